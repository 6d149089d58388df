"""The directory of a sound record, built and taken apart quickly."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import accumulate
from operator import itemgetter

LEADER_SIZE = 24
ENTRY_SIZE = 12
MAX_FIELD_LENGTH = 9_999
MAX_RECORD_LENGTH = 99_999

# Looking numbers up, all in one call, is several times quicker than formatting each.
_TABLED = 8192
_WITH_TERMINATOR = list(range(1, _TABLED + 1))
_OFFSETS = [f"{offset:05}" for offset in range(_TABLED + 1)]
_LENGTHS = [offset[1:] for offset in _OFFSETS[1:]]


def directory_of(tags: Sequence[str], sizes: Sequence[int]) -> str:
    """The directory of fields that follow one another. `sizes` leave out the terminators."""
    if len(sizes) < 2 or sum(sizes) + len(sizes) > _TABLED:
        offsets = accumulate((size + 1 for size in sizes), initial=0)
        return "".join(
            [f"{tag}{size + 1:04}{at:05}" for tag, size, at in zip(tags, sizes, offsets, strict=False)]
        )
    by_size = itemgetter(*sizes)
    parts = [""] * (3 * len(sizes))
    parts[0::3] = tags
    parts[1::3] = by_size(_LENGTHS)
    parts[2::3] = itemgetter(0, *accumulate(by_size(_WITH_TERMINATOR)[:-1]))(_OFFSETS)
    return "".join(parts)


def tags_of(directory: str) -> Sequence[str]:
    count = len(directory) // ENTRY_SIZE
    if 1 < count < 200:
        return _tag_cutter(count)(directory)
    return [directory[at : at + 3] for at in range(0, count * ENTRY_SIZE, ENTRY_SIZE)]


@lru_cache(maxsize=200)
def _tag_cutter(count: int) -> Callable[[str], Sequence[str]]:
    return itemgetter(*[slice(at, at + 3) for at in range(0, count * ENTRY_SIZE, ENTRY_SIZE)])
