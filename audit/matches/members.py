"""The clusters of several records, gathered for an export."""

import sqlite3
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from ...formats.record import Field, Record
from ..outputs import parse_encoded
from ..run import Run
from ..tables import RecordRow
from .folder import Matches

# From the kept record, and the others with their sources: the merged one, and what each of the others gave.
Merge = Callable[[Record, Sequence[tuple[Record, str]]], tuple[Record, list[list[Field]]]]


class Merging(NamedTuple):
    matches: Matches
    merge: Merge
    preferred: Sequence[str] = ()  # sources, the best first


class Carried(NamedTuple):
    to_key: str
    from_key: str
    from_number: str
    field: Field


class Members:
    """Only records that the export takes are members: one that it leaves out is not kept, and gives nothing."""

    def __init__(self, run: Run, merging: Merging, database: sqlite3.Connection) -> None:
        self._run, self._merge, self._database = run, merging.merge, database
        ranks = {source: rank for rank, source in enumerate(dict.fromkeys(merging.preferred))}
        database.execute(
            "CREATE TABLE clusters (key TEXT PRIMARY KEY, cluster, rank, kept, fullness) WITHOUT ROWID"
        )
        database.executemany(
            "INSERT INTO clusters VALUES (?, ?, ?, ?, ?)",
            (
                (row.record_key, row.cluster, ranks.get(row.source, len(ranks)), row.kept, row.fullness)
                for row in merging.matches.rows("clusters")
            ),
        )
        database.execute(
            "DELETE FROM clusters WHERE cluster NOT IN (SELECT cluster FROM clusters WHERE NOT kept)"
        )

    def gather(self, records: Iterable[tuple[RecordRow, bytes]]) -> None:
        self._database.execute(
            "CREATE TABLE members (key TEXT PRIMARY KEY, number, source, oversize, output)"
        )
        self._database.executemany(
            "INSERT INTO members SELECT key, ?, ?, ?, ? FROM clusters WHERE key = ?",
            (
                (row.control_number, row.source, row.oversize, output, row.record_key)
                for row, output in records
            ),
        )
        self._database.executescript("""
            CREATE TABLE keepers AS SELECT key, first_value(key) OVER (
                PARTITION BY cluster ORDER BY rank, kept DESC, fullness DESC, key
            ) AS keeper FROM clusters JOIN members USING (key);
            CREATE INDEX keeper_of ON keepers (key);
            CREATE INDEX kept_by ON keepers (keeper, key);
        """)

    def keeper_of(self, key: str) -> str | None:
        """The record that stands for this one, which may be itself. None if it is in no cluster."""
        found = self._database.execute("SELECT keeper FROM keepers WHERE key = ?", [key]).fetchone()
        return found[0] if found else None

    def merged(self, key: str) -> tuple[Record, Iterator[Carried]]:
        query = """SELECT key, number, source, oversize, output FROM keepers JOIN members USING (key)
            WHERE keeper = ? ORDER BY key != keeper, key"""
        rows = self._database.execute(query, [key]).fetchall()
        (kept, _), *others = [
            (parse_encoded(self._run, own, oversize, output), source)
            for own, _, source, oversize, output in rows
        ]
        record, given = self._merge(kept, others)
        return record, (
            Carried(key, row[0], row[1] or "", field)
            for row, fields in zip(rows[1:], given, strict=True)
            for field in fields
        )
