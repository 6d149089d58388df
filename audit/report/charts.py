"""The report's charts: their figures, drawn as bars of plain HTML."""

from collections import Counter
from typing import NamedTuple

from ..writing.tally import Tally
from .markup import Html, number, say, tag

_WHEN = ("before", "after")
_TAGS_SHOWN, _MOST_COLUMNS = 18, 24
# A miskeyed year must not stretch the axis: this share of the records may be gathered at each end.
_TAIL = 0.005
_YEAR_STEPS = (1, 2, 5, 10, 20, 25, 50, 100, 500)
# The 045 table goes back past 3000 B.C. Its centuries before this one share a column.
_FIRST_CENTURY, _LAST_CENTURY = -5, 21


class Column(NamedTuple):
    label: str
    records: int


def charts(tally: Tally) -> list[Html]:
    drawn = {
        "tags": _tag_chart(tag_rows(tally)),
        "years": _column_chart(year_columns(tally)),
        "periods": _column_chart(period_columns(tally)),
    }
    return [
        tag("figure", tag("h3", say(name)), tag("p.note", say(f"{name}_note")), chart)
        for name, chart in drawn.items()
        if chart
    ]


def bar(kind: str, share: float, label: str) -> Html:
    return tag("div.bar", tag(f"i.{kind}", style=f"--share:{share:.3f}"), label)


def _tag_chart(rows: list[tuple[str, int, int]]) -> list[Html]:
    if not rows:
        return []
    most = max(max(before, after) for _, before, after in rows)
    pairs = []
    for name, *counts in rows:
        bars = [bar(when, count / most, number(count)) for when, count in zip(_WHEN, counts, strict=True)]
        pairs.append(tag("div.pair", tag("b", name), tag("div", bars)))
    return [tag("p.key", [[tag(f"i.{when}"), say(when)] for when in _WHEN]), tag("div.tags", pairs)]


def _column_chart(columns: list[Column]) -> list[Html]:
    if not columns:
        return []
    most = max(column.records for column in columns)
    drawn = [
        tag("div", tag("small", label), bar("after", count / most, number(count) if count else ""))
        for label, count in columns
    ]
    return [tag("div.columns", drawn)]


def tag_rows(tally: Tally) -> list[tuple[str, int, int]]:
    """Tag, fields before and fields after, for the tags whose numbers moved most."""
    before, after = tally.tags_before, tally.tags_after
    moved = sorted(name for name in before | after if before[name] != after[name])
    most = sorted(moved, key=lambda name: -abs(before[name] - after[name]))[:_TAGS_SHOWN]
    return [(name, before[name], after[name]) for name in sorted(most)]


def year_columns(tally: Tally) -> list[Column]:
    years = sorted((int(year), count) for year, count in tally.years.items())
    if not years:
        return []
    spare = int(tally.years.total() * _TAIL)
    first, last = _past(years, spare), _past(years[::-1], spare)
    step = next(step for step in _YEAR_STEPS if last // step - first // step < _MOST_COLUMNS)
    counts: Counter[int] = Counter()
    for year, count in years:
        counts[min(max(year, first), last) // step] += count
    columns = [Column(str(at * step), counts[at]) for at in range(first // step, last // step + 1)]
    if years[0][0] // step < first // step:
        columns[0] = Column(f"≤{columns[0].label}", columns[0].records)
    if years[-1][0] // step > last // step:
        columns[-1] = Column(f"≥{columns[-1].label}", columns[-1].records)
    return columns


def _past(years: list[tuple[int, int]], spare: int) -> int:
    for year, count in years:
        spare -= count
        if spare < 0:
            return year
    return years[-1][0]


def period_columns(tally: Tally) -> list[Column]:
    """Records by each century that their period touches. Centuries B.C. are negative."""
    counts: Counter[int] = Counter()
    for period, count in tally.periods.items():
        start, end = period.split(" ")
        for century in range(_century(int(start)) if start else _FIRST_CENTURY, _century(int(end)) + 1):
            counts[century] += count
    centuries = [century for century in range(min(counts), max(counts) + 1) if century] if counts else []
    return [Column(f"{'≤' * (at == _FIRST_CENTURY)}{at}".replace("-", "−"), counts[at]) for at in centuries]


def _century(year: int) -> int:
    """As the 045 table counts them: 1900-1999 is the 20th, and 499-400 B.C. the 5th."""
    century = abs(year) // 100 + 1
    return min(century, _LAST_CENTURY) if year > 0 else max(-century, _FIRST_CENTURY)
