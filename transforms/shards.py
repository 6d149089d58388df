"""Surveys each source, and divides it into the pieces that workers convert."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from ..audit import names
from ..formats.reading import read_source
from ..formats.source import Ledger, Opener, Source
from ..mappings.profiles.profile import Profile
from ..mappings.survey.conventions import Conventions, Dialect
from ..mappings.survey.decisions import survey

SURVEY_RECORDS = 500
# Small enough to share out evenly and to lose little when killed; not so small that files abound.
_LEAST_SHARD_BYTES, _MOST_SHARD_BYTES, _SHARDS_AIMED_AT = 4 << 20, 64 << 20, 1024
# With a count that two or four workers divide, none waits while another converts the odd shard.
_SHARED_AMONG = 4


@dataclass(frozen=True)
class Shard:
    """The records that begin in a range of bytes, or all of a source that cannot be split."""

    part: str
    source: Source
    conventions: Conventions
    start: int
    stop: int | None
    limit: int | None = None

    @property
    def size(self) -> int:
        return (self.source.size if self.stop is None else self.stop) - self.start


def survey_conventions(
    sources: Sequence[Source], opener: Opener, profile: Profile, dialect: Dialect | None, language: str | None
) -> dict[str, Conventions]:
    """By the name of each source that is not refused."""
    conventions = {}
    for source in sources:
        if not source.refusal:
            sample = list(islice(read_source(source, opener, Ledger()), SURVEY_RECORDS))
            records = [reading.record for reading in sample if reading.record]
            noticed = [reading.findings for reading in sample if reading.record]
            conventions[source.name] = survey(
                records, profile, dialect=dialect, language=language, noticed=noticed
            )
    return conventions


def usual_shard_size(sources: Sequence[Source]) -> int:
    total = sum(source.size for source in sources)
    return min(max(total // _SHARDS_AIMED_AT, _LEAST_SHARD_BYTES), _MOST_SHARD_BYTES)


def split(sources: Sequence[Source], conventions: dict[str, Conventions], shard_size: int) -> list[Shard]:
    ranges = [
        (source, start, stop)
        for source in sources
        if not source.refusal
        for start, stop in _ranges(source, shard_size)
    ]
    return [
        Shard(names.part(number, len(ranges)), source, conventions[source.name], start, stop)
        for number, (source, start, stop) in enumerate(ranges)
    ]


def _ranges(source: Source, shard_size: int) -> list[tuple[int, int | None]]:
    count = max(1, math.ceil(source.size / shard_size)) if source.splittable else 1
    if count > _SHARED_AMONG:
        count += -count % _SHARED_AMONG
    starts = [source.size * number // count for number in range(count)]
    return list(zip(starts, [*starts[1:], None], strict=True))


def first_records(
    sources: Sequence[Source], conventions: dict[str, Conventions], opener: Opener, limit: int
) -> list[Shard]:
    """Shards that hold the first `limit` records of the sources taken together."""
    shards: list[Shard] = []
    for source in sources:
        if limit and not source.refusal:
            count = sum(1 for _ in islice(read_source(source, opener, Ledger()), limit + 1))
            part = names.part(len(shards), len(sources))
            shards.append(
                Shard(part, source, conventions[source.name], 0, None, limit if count > limit else None)
            )
            limit -= min(count, limit)
    return shards
