"""Weighs two descriptions, by the table of weights."""

from collections.abc import Callable, Collection, Iterable
from typing import Any, NamedTuple

from ..tables import table
from .carriers import compare_carriers
from .description import Description
from .identifiers import compare_identifiers
from .names import compare_authors, compare_names
from .publication import compare_dates, compare_editions, compare_extents, compare_series
from .titles import compare_parts, compare_titles
from .volumes import compare_volumes

SAME, REVIEW, DIFFERENT = "same", "review", "different"
_WEIGHTS = table("matching/weights")
POINTS_NEEDED: dict[str, int] = _WEIGHTS["points_needed"]
OUTCOMES: dict[str, dict[str, Any]] = {
    f"{element}.{name}": outcome
    for element, own in _WEIGHTS["outcomes"].items()
    for name, outcome in own.items()
}


_COMPARISONS: dict[str, Callable[[Any, Any], str | None]] = {
    "title": compare_titles,
    "part": compare_parts,
    "volume": compare_volumes,
    "author": compare_authors,
    "edition": compare_editions,
    "date": compare_dates,
    "publisher": compare_names,
    "place": compare_names,
    "country": lambda one, other: "same" if one and one == other else None,
    "extent": compare_extents,
    "series": compare_series,
    "language": lambda one, other: "differs" if one and other and one != other else None,
    "carrier": compare_carriers,
    "identifier": compare_identifiers,
}


class Judgement(NamedTuple):
    verdict: str
    points: int
    outcomes: tuple[str, ...]

    def doubted(self, outcome: str) -> "Judgement":
        return Judgement(REVIEW, self.points, (*self.outcomes, outcome))


def outcome_of(element: str, one: Any, other: Any) -> str | None:
    """None where either record is silent. Which is given first makes no difference."""
    name = _COMPARISONS[element](one, other) if one <= other else _COMPARISONS[element](other, one)
    return name and f"{element}.{name}"


def judge(one: Description, other: Description) -> Judgement:
    outcomes = tuple(filter(None, map(outcome_of, Description._fields, one, other)))
    points = sum(OUTCOMES[outcome]["points"] for outcome in outcomes)
    if points < POINTS_NEEDED[REVIEW] or any(map(bars, outcomes)):
        return Judgement(DIFFERENT, points, outcomes)
    if objections(outcomes):
        return Judgement(REVIEW, points, outcomes)
    if points < POINTS_NEEDED[SAME] or not any(anchor in outcomes for anchor in _WEIGHTS["anchors"]):
        return Judgement(REVIEW, points, (*outcomes, "pair.thin"))
    return Judgement(SAME, points, outcomes)


def bars(outcome: str | None) -> bool:
    return outcome is not None and OUTCOMES[outcome].get("effect") == "bars"


def objections(outcomes: Collection[str]) -> list[str]:
    """Those that stand in the way of a merge."""
    return [
        outcome
        for outcome in outcomes
        if "effect" in OUTCOMES[outcome]
        and not any(
            all(each in outcomes for each in excuse.split()) for excuse in OUTCOMES[outcome].get("unless", ())
        )
    ]


def in_words(outcomes: Iterable[str], language: str) -> list[str]:
    return [
        OUTCOMES[name][language] + (f" ({points:+})" if (points := OUTCOMES[name]["points"]) else "")
        for name in outcomes
    ]
