"""Groups a run's changes by rule and shape, in flat memory."""

from collections.abc import Collection, Iterator
from itertools import groupby, starmap
from operator import itemgetter
from typing import NamedTuple

from ...storage.scratch import scratch_database
from .. import names
from ..run import Run
from .shapes import shapes


class Pattern(NamedTuple):
    rule: str
    changes: int
    shape_before: str
    shape_after: str
    before: str  # of the first change of this shape
    after: str
    record_key: str


_TABLE = """
    CREATE TABLE patterns (
        rule, changes DEFAULT 1, shape_before, shape_after, before, after, record_key,
        UNIQUE (rule, shape_before, shape_after)
    )
"""
_COUNT = """
    INSERT INTO patterns (rule, shape_before, shape_after, before, after, record_key) VALUES (?, ?, ?, ?, ?, ?)
    ON CONFLICT (rule, shape_before, shape_after) DO UPDATE SET changes = changes + 1
"""


def patterns(run: Run, rules: Collection[str] = ()) -> Iterator[Pattern]:
    """Of these rules, or of all: by rule, and the commonest shape first."""
    with scratch_database() as database:
        database.execute(_TABLE)
        database.executemany(_COUNT, _shaped(run, rules))
        yield from starmap(Pattern, database.execute("SELECT * FROM patterns ORDER BY 1, 2 DESC, rowid"))


def _shaped(run: Run, rules: Collection[str]) -> Iterator[tuple[str, ...]]:
    for part in run.parts:
        rows = run.rows(
            names.table("changes", part.name), "changes", ("record_key", "rule", "before", "after")
        )
        for (key, rule), group in groupby(rows, itemgetter(0, 1)):
            if rule in rules or not rules:
                changes = [(before, after) for _, _, before, after in group]
                for shape, (before, after) in zip(shapes(changes), changes, strict=True):
                    yield rule, *shape, before or "", after or "", key
