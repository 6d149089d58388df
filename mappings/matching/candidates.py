"""Which descriptions are compared: those that share a key, and of a crowd only the neighbours."""

from collections.abc import Iterator, Sequence
from typing import Any

from .decision import DIFFERENT, Judgement, bars, judge, outcome_of
from .description import Description
from .words import MINOR

# Under one key, up to CROWD descriptions are all compared. Of more, each meets the next NEIGHBOURS.
CROWD, NEIGHBOURS = 24, 8
_TITLE_WORDS = 3


def keys_of(description: Description) -> list[str]:
    """Two records of one edition seldom differ in all of these."""
    title, year, pages = description.title, description.date.year, description.extent.pages
    proper = [word for word in title.words[: title.proper] if word not in MINOR] or title.words
    if not proper:
        return []
    author, start = "".join(description.author.main[:1]), proper[0][:3]
    whole = [
        word for word in title.words if word not in MINOR
    ] or proper  # not all mark where a subtitle begins
    keys = sorted({f"title {' '.join(words[:_TITLE_WORDS])}" for words in (proper, whole)})
    keys += description.identifier
    if author:
        keys.append(f"author {author}, {year or 'no year'}, {start}…")
    if pages:
        keys.append(f"pages {pages}, {max(proper, key=len)[:6]}…")
    return keys


def shelf_order(description: Description) -> tuple[Any, ...]:
    """Puts the likeliest matches side by side, whatever order they came in."""
    each = description
    return each.author.main[:1], each.date.year, each.extent.pages, each.publisher.words[:1], each


def likely_pairs(shelf: Sequence[Description]) -> Iterator[tuple[Description, Description, Judgement]]:
    """Each two that are the same or doubtful."""
    reach = CROWD if len(shelf) <= CROWD else NEIGHBOURS
    for at, one in enumerate(shelf):
        for other in shelf[at + 1 : at + 1 + reach]:
            if one.title == other.title or not bars(outcome_of("title", one.title, other.title)):
                judgement = judge(one, other)
                if judgement.verdict != DIFFERENT:
                    yield one, other, judgement


def pairs_passed_over(count: int) -> int:
    return 0 if count <= CROWD else (count - NEIGHBOURS) * (count - NEIGHBOURS - 1) // 2
