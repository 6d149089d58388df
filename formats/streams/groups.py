"""Records are read, converted and written about a hundred at a time."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

Item = TypeVar("Item")
# Enough to share the cost of each step; few enough to stay in the processor's cache.
_MOST_ITEMS, _MOST_BYTES = 128, 1 << 19


def in_groups(items: Iterable[Item], size_of: Callable[[Item], int]) -> Iterator[list[Item]]:
    """The list is emptied after each yield, so that the next group takes the same, still cached, memory."""
    group, size = [], 0
    for item in items:
        group.append(item)
        size += size_of(item)
        if size >= _MOST_BYTES or len(group) >= _MOST_ITEMS:
            yield group
            group.clear()
            size = 0
    if group:
        yield group
