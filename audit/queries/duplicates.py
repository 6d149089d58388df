"""Finds the control numbers that repeat in a run."""

from collections.abc import Iterable, Iterator
from typing import Any

from ...storage.scratch import scratch_database

_REPEATED = """
    SELECT number, copies, key
    FROM (SELECT number, count(*) AS copies FROM records GROUP BY number HAVING copies > 1)
    JOIN records USING (number)
    ORDER BY number, records.rowid
"""
_GROUP_ROWS = 20_000


def duplicate_groups(numbers_and_keys: Iterable[tuple[Any, ...]]) -> Iterator[list[tuple[str, int, str]]]:
    """Rows in the order of DuplicateRow, a row group at a time."""
    with scratch_database() as database:
        database.execute("CREATE TABLE records (number TEXT, key TEXT)")
        database.executemany("INSERT INTO records VALUES (?, ?)", numbers_and_keys)
        database.execute("DELETE FROM records WHERE number IS NULL")
        database.execute("CREATE INDEX numbers ON records (number)")
        repeated = database.execute(_REPEATED)
        while rows := repeated.fetchmany(_GROUP_ROWS):
            yield rows
