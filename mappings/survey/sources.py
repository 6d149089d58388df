"""Draws the sample of each source, and surveys it."""

from collections.abc import Sequence
from itertools import islice

from ...formats.reading import read_source
from ...formats.source import Ledger, Opener, Reading, Source
from ..profiles.profile import Profile
from .conventions import Conventions, Dialect
from .decisions import survey

SURVEY_RECORDS = 500


def sample_of(source: Source, opener: Opener) -> list[Reading]:
    return list(islice(read_source(source, opener, Ledger()), SURVEY_RECORDS))


def survey_sample(
    sample: Sequence[Reading], profile: Profile, dialect: Dialect | None, language: str | None
) -> Conventions:
    records = [reading.record for reading in sample if reading.record]
    noticed = [reading.findings for reading in sample if reading.record]
    return survey(records, profile, dialect=dialect, language=language, noticed=noticed)


def survey_conventions(
    sources: Sequence[Source], opener: Opener, profile: Profile, dialect: Dialect | None, language: str | None
) -> dict[str, Conventions]:
    """By the name of each source that is not refused."""
    return {
        source.name: survey_sample(sample_of(source, opener), profile, dialect, language)
        for source in sources
        if not source.refusal
    }
