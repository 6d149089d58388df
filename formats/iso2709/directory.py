"""The directory of a sound record, built and taken apart quickly."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import accumulate
from operator import itemgetter

LEADER_SIZE = 24
ENTRY_SIZE = 12
MAX_FIELD_LENGTH = 9_999
MAX_RECORD_LENGTH = 99_999

# Looking a number up is several times quicker than formatting it. A field's length counts its terminator.
_TABLED = 4096
_LENGTHS = [f"{size + 1:04}" for size in range(_TABLED)]
_OFFSETS = [f"{offset:05}" for offset in range(_TABLED)]


def directory_of(tags: Sequence[str], sizes: Sequence[int]) -> str:
    """The directory of fields that follow one another. `sizes` leave out the terminators."""
    entries = []
    offset = 0
    if sum(sizes) + len(sizes) < _TABLED:
        for tag, size in zip(tags, sizes, strict=True):
            entries.append(f"{tag}{_LENGTHS[size]}{_OFFSETS[offset]}")
            offset += size + 1
        return "".join(entries)
    offsets = accumulate((size + 1 for size in sizes), initial=0)
    return "".join(
        [f"{tag}{size + 1:04}{at:05}" for tag, size, at in zip(tags, sizes, offsets, strict=False)]
    )


def tags_of(directory: str) -> Sequence[str]:
    count = len(directory) // ENTRY_SIZE
    if 1 < count < 200:
        return _tag_cutter(count)(directory)
    return [directory[at : at + 3] for at in range(0, count * ENTRY_SIZE, ENTRY_SIZE)]


@lru_cache(maxsize=200)
def _tag_cutter(count: int) -> Callable[[str], Sequence[str]]:
    return itemgetter(*[slice(at, at + 3) for at in range(0, count * ENTRY_SIZE, ENTRY_SIZE)])
