"""Draws the sample of each source, and surveys it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from os.path import dirname
from typing import NamedTuple

from ...formats.reading import read_source
from ...formats.source import Ledger, Opener, Reading, Source
from ..profiles.profile import Profile
from .conventions import Conventions, Dialect, because
from .decisions import survey

SURVEY_RECORDS = 500
# So many files of so few records each, side by side, are one catalogue. Each alone is little evidence.
FILES_OF_A_CATALOGUE, FEW_RECORDS = 20, 4


class Sample(NamedTuple):
    sources: list[str]  # the names of those that it stands for
    readings: list[Reading]

    def survey(self, profile: Profile, dialect: Dialect | None, language: str | None) -> Conventions:
        records = [reading.record for reading in self.readings if reading.record]
        noticed = [reading.findings for reading in self.readings if reading.record]
        found = survey(records, profile, dialect=dialect, language=language, noticed=noticed)
        if len(self.sources) == 1:
            return found
        evidence = {
            name: because("together", seen=seen, files=len(self.sources))
            for name, seen in found.evidence.items()
        }
        return replace(found, evidence=evidence, habits=())  # each file has its own records' findings


def samples(sources: Sequence[Source], opener: Opener) -> Iterator[Sample]:
    """Each source that is not refused is in one."""
    small: dict[tuple[str, str], list[Sample]] = defaultdict(list)
    for source in (source for source in sources if not source.refusal):
        readings = list(islice(read_source(source, opener, Ledger()), SURVEY_RECORDS))
        if not 0 < len(readings) <= FEW_RECORDS:
            yield Sample([source.name], readings)
            continue
        file = source.files[0]
        neighbours = small[file.archive or dirname(file.path), source.layout.form]
        neighbours.append(Sample([source.name], readings if len(neighbours) < SURVEY_RECORDS else []))
    for neighbours in small.values():
        if len(neighbours) < FILES_OF_A_CATALOGUE:
            yield from neighbours
        else:
            pooled = [reading for each in neighbours for reading in each.readings]
            yield Sample([each.sources[0] for each in neighbours], pooled[:SURVEY_RECORDS])


def survey_conventions(
    sources: Sequence[Source], opener: Opener, profile: Profile, dialect: Dialect | None, language: str | None
) -> dict[str, Conventions]:
    """By the name of each source that is not refused."""
    conventions: dict[str, Conventions] = {}
    for sample in samples(sources, opener):
        conventions |= dict.fromkeys(sample.sources, sample.survey(profile, dialect, language))
    return conventions
