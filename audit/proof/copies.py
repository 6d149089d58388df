"""Proves the account of copies: each row is as it was written, and all add up."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain, groupby, zip_longest

from ...formats.charsets.plain_text import folded
from .. import names
from ..queries.barcodes import barcode_groups
from ..run import Run
from ..tables import CopyRow, seal


class CopiesOfPart:
    """Read beside the part's records, in their order."""

    def __init__(self, run: Run, name: str, counts: Counter[str]) -> None:
        self._name, self._counts = name, counts
        self._groups = groupby(map(CopyRow._make, run.rows(name, "copies")), lambda row: row.record_key)
        self._next = self._advance()

    def take(self, key: str | None) -> list[CopyRow]:
        if not self._next or self._next[0].record_key != key:
            return []
        rows, self._next = self._next, self._advance()
        for row in rows:
            count_copy(self._counts, row)
        return rows

    def end_faults(self) -> Iterator[str]:
        if self._next:
            yield f"{self._name} has a copy out of its place, of the record {self._next[0].record_key}"

    def _advance(self) -> list[CopyRow]:
        return list(next(self._groups, (None, ()))[1])


def count_copy(counts: Counter[str], row: CopyRow) -> None:
    counts.update(["read", row.status] + ["rows"] * (row.row is not None))


def is_sealed(row: CopyRow) -> bool:
    return row.seal == seal(row[:-1], ())


def account_faults(run: Run, counts: Counter[str]) -> Iterator[str]:
    """`counts` are those of the parts."""
    for row in map(CopyRow._make, run.rows(names.UNJOINED_COPIES, "copies")):
        count_copy(counts, row)
        if not is_sealed(row):
            yield f"row {row.row} of {row.origin}: its row in the copies table is not as the run wrote it"
            return
    stated = run.manifest.get("copies") or {}
    for key in ("read", "written", "reported"):
        if stated.get(key, 0) != counts[key]:
            yield f"the manifest has {stated.get(key, 0)} copies {key}, and the copies table has {counts[key]}"
    sheet = run.manifest["settings"].get("copy_sheet")
    if sheet and not run.manifest["settings"]["limit"] and sheet["rows"] != counts["rows"]:
        yield f"the sheet of copies had {sheet['rows']} rows, and the copies table has {counts['rows']}"


def barcode_faults(run: Run) -> Iterator[str]:
    count, previous = 0, None
    for due, listed in zip_longest(chain.from_iterable(barcode_groups(run)), run.repeated_barcodes()):
        if due != listed:
            yield f"barcode {(due or listed)[0]}: its row in the barcodes table is wrong or missing"
            return
        count, previous = count + (folded(due[0]) != previous), folded(due[0])
    if (stated := (run.manifest.get("copies") or {}).get("repeated_barcodes", 0)) != count:
        yield f"the manifest has {stated} repeated barcodes, and the copies table has {count}"
