"""Divides sources into pieces of about one size, which can be read apart."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import BinaryIO, NamedTuple

from msgspec import msgpack

from .source import Frame, Source

# Small enough to share out evenly and to lose little when killed; not so small that files abound.
_LEAST_SHARD_BYTES, _MOST_SHARD_BYTES, _SHARDS_AIMED_AT = 4 << 20, 64 << 20, 1024
# With a count that two or four workers divide, none waits while another converts the odd shard.
_SHARED_AMONG = 4
_USUAL_COMPRESSION = 5
_SPOOLED_GROUP = msgpack.Decoder(list[Frame])


class Piece(NamedTuple):
    """The records of a source that begin in a range of its bytes, or that a first pass put in a spool."""

    source: Source
    size: int  # about, in bytes unpacked
    start: int = 0
    stop: int | None = None
    limit: int | None = None  # of records
    spool: str | None = None


def unpacked_size(source: Source) -> int:
    """An estimate, which only decides how work is divided."""
    is_packed = source.layout.compression != "none" or source.layout.container == "het"
    return source.size * (_USUAL_COMPRESSION if is_packed else 1)


def usual_shard_size(sources: Sequence[Source]) -> int:
    total = sum(map(unpacked_size, sources))
    return min(max(total // _SHARDS_AIMED_AT, _LEAST_SHARD_BYTES), _MOST_SHARD_BYTES)


def byte_ranges(source: Source, size: int) -> list[Piece]:
    """One piece, for a source that can only be read from its start."""
    count = max(1, math.ceil(source.size / size)) if source.splittable else 1
    if count > _SHARED_AMONG:
        count += -count % _SHARED_AMONG
    starts = [source.size * number // count for number in range(count)]
    share = unpacked_size(source) // count
    return [Piece(source, share, *range_) for range_ in zip(starts, [*starts[1:], None], strict=True)]


def spooled(frames: Iterable[Frame]) -> bytes:
    """A group of frames. A spool is such groups, end to end."""
    packed = msgpack.encode(frames)
    return len(packed).to_bytes(4) + packed


def unspooled(file: BinaryIO) -> Iterator[Frame]:
    with file:
        while size := file.read(4):
            yield from _SPOOLED_GROUP.decode(file.read(int.from_bytes(size)))
