"""Finds the barcodes that repeat in a run."""

from collections.abc import Iterator
from typing import Any

from ...formats.charsets.plain_text import folded
from ...storage.scratch import scratch_database
from ..run import Run

_REPEATED = """
    SELECT barcode, copies, key, field
    FROM (SELECT folded, count(*) AS copies FROM items GROUP BY folded HAVING copies > 1)
    JOIN items USING (folded)
    ORDER BY folded, items.rowid
"""
_GROUP_ROWS = 20_000


def barcode_groups(run: Run) -> Iterator[list[tuple[Any, ...]]]:
    """Rows in the order of BarcodeRow, a row group at a time. Letter case and accents do not count."""
    items = run.copy_columns("barcode", "record_key", "field")
    with scratch_database() as database:
        database.execute("CREATE TABLE items (folded TEXT, barcode TEXT, key TEXT, field TEXT)")
        rows = ((folded(barcode), barcode, key, field) for barcode, key, field in items if barcode and field)
        database.executemany("INSERT INTO items VALUES (?, ?, ?, ?)", rows)
        database.execute("CREATE INDEX barcodes ON items (folded)")
        repeated = database.execute(_REPEATED)
        while group := repeated.fetchmany(_GROUP_ROWS):
            yield group
