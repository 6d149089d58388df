"""Reads a sheet of copies, and tells which record each row is for."""

import hashlib
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from msgspec import msgpack

from ...formats.messages.errors import UsageError
from ...formats.record import Record
from ...formats.sheets.columns import read_columns
from ...formats.sheets.workbook import Formula, Number
from ...storage.lookup import Lookup
from ...storage.workspace import Workspace
from ..profiles.profile import Copies
from .model import SheetRow
from .numbers import bare_digits

_ROW = msgpack.Decoder(SheetRow)


def sheet_bytes(copies: Copies) -> bytes:
    try:
        return Path(copies.path).read_bytes()
    except OSError as error:
        raise UsageError(f"{copies.path} cannot be read: {error.strerror}. Check its permissions.") from None


def read_rows(copies: Copies, data: bytes) -> Iterator[SheetRow]:
    sources = {part.name: [each for each in part.sources if isinstance(each, str)] for part in copies.parts}
    columns = list(dict.fromkeys([copies.record, *(name for names in sources.values() for name in names)]))
    for position, (origin, number, cells) in enumerate(read_columns(copies.sheet, data, columns)):
        for column, cell in cells.items():
            if isinstance(cell, Formula):
                raise UsageError(
                    f"{origin}, row {number}: the formula under {column!r} has no stored value. "
                    "Open the file in a spreadsheet, mend any error there, and save it."
                )
            if isinstance(cell, Number) and column in sources.get("price", ()):
                cells[column] = f"{float(cell):.2f}"
        texts = {column: str(cell) for column, cell in cells.items()}
        yield SheetRow(position, origin, number, texts.get(copies.record, ""), texts)


def control_number(record: Record) -> str:
    """The 001 as read, less any subfield code."""
    field = record.first("001")
    return " ".join(re.sub("^.{0,2}\x1f.|\x1f.", " ", field.data).split()) if field else ""


def join_key(number: str) -> str:
    """What is left of a control number once a spreadsheet has taken it for a number."""
    digits = re.fullmatch("0*([0-9]+)", bare_digits(number))
    return digits[1] if digits else number.casefold()


def owners(row: SheetRow, numbers: Sequence[str]) -> Sequence[str]:
    """Of the control numbers that have the row's key, those that it fits best. It goes to one, or to none."""
    return [number for number in numbers if number == row.record] or numbers


class CopySheet:
    """The rows by their record, and the control numbers of a run. Both stay on disk."""

    def __init__(self, rows: Lookup, sha256: str, numbers: Lookup | None = None) -> None:
        self._rows, self._sha256, self._numbers = rows, sha256, numbers

    @classmethod
    def of(cls, copies: Copies | None) -> "CopySheet | None":
        if copies is None or not copies.sheet:
            return None
        data = sheet_bytes(copies)
        rows = (([join_key(row.record)], msgpack.encode(row)) for row in read_rows(copies, data))
        return cls(Lookup.of(rows), hashlib.sha256(data).hexdigest())

    def shared(self, workspace: Workspace, numbers: Iterable[str]) -> "CopySheet":
        """For the workers of a run whose records have these control numbers."""
        known = Lookup.of(([join_key(number)], number.encode()) for number in numbers if number)
        rows = self._rows.shared(workspace, "copies")
        return CopySheet(rows, self._sha256, known.shared(workspace, "control-numbers"))

    def as_json(self) -> dict[str, object]:
        return {"rows": len(self._rows), "sha256": self._sha256}

    def rows_of(self, record: Record) -> list[SheetRow]:
        """Until it is shared, it takes the record to be the only one."""
        number = control_number(record)
        rows = [_ROW.decode(value) for _, value in self._rows.find(join_key(number))] if number else []
        rivals = self._rivals(number) if rows and self._numbers is not None else [number]
        return [row for row in rows if owners(row, rivals) == [number]]

    def left_over(self) -> Iterator[tuple[SheetRow, int]]:
        """Each row that no record takes, and how many it fits."""
        for _, value in self._rows:
            row = _ROW.decode(value)
            if (count := len(owners(row, self._rivals(row.record)))) != 1:
                yield row, count

    def _rivals(self, number: str) -> list[str]:
        assert self._numbers is not None
        return [value.decode() for _, value in self._numbers.find(join_key(number))]
