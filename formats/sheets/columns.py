"""Reads named columns of a library's own sheet, however it was saved."""

import csv
import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import islice

from ..charsets.plain_text import folded
from ..messages.errors import UsageError, nearest_hint
from .spreadsheet import Table, read_tables

_LAST_HEADER_ROW = 100
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\ufffe\uffff]")
_INVISIBLE = re.compile("[\u200b\ufeff]")
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'([0-9]+|[=+\-@].*)""")  # how a spreadsheet is told to leave it alone

Row = tuple[str, int, dict[str, str]]


def read_columns(name: str, data: bytes, columns: Sequence[str]) -> Iterator[Row]:
    """Each row that has one of these columns filled: its sheet, its number there, and those cells.

    Every sheet of a workbook that has the columns is read.
    """
    nearest: list[str] = []
    wanted, found = set(map(folded, columns)), 0
    try:
        for table in read_tables(data):
            for number, row in enumerate(islice(table.rows, _LAST_HEADER_ROW), 1):
                cells = list(map(_clean, row))
                if wanted.issubset(map(folded, cells)):
                    origin = f"{name} [{table.title}]" if found else name
                    yield from _rows(origin, table, number, cells, columns)
                    found += 1
                    break
                nearest = max(nearest, cells, key=lambda each: _likeness(each, wanted))
            if found and table.delimiter:
                return
    except (ValueError, csv.Error) as error:
        raise UsageError(f"{name} cannot be read: {error}. Save it again, as .xlsx or .csv.") from error
    if not found:
        spare = [cell for cell in nearest if cell and folded(cell) not in wanted]
        missing = next(column for column in columns if folded(column) not in map(folded, nearest))
        header = ", ".join(filter(None, nearest))[:300]
        hints = [
            nearest_hint(missing, spare),
            f"Its header seems to be: {header}." if header else "It is empty.",
        ]
        raise UsageError(" ".join(filter(None, [f"{name} has no column {missing!r}.", *hints])))


def _likeness(cells: list[str], wanted: set[str]) -> tuple[int, int]:
    return len(wanted.intersection(map(folded, cells))), sum(map(bool, cells))


def _rows(
    origin: str, table: Table, header_row: int, header: list[str], columns: Sequence[str]
) -> Iterator[Row]:
    names = list(map(folded, header))
    if twice := [column for column in columns if names.count(folded(column)) > 1]:
        raise UsageError(f"{origin} has two columns called {twice[0]!r}. Rename one.")
    places = {column: names.index(folded(column)) for column in columns}
    for number, row in enumerate(table.rows, header_row + 1):
        if table.delimiter and (fault := _text_fault(row, len(header), table.delimiter)):
            raise UsageError(f"{origin}, row {number} {fault}, or save the sheet as .xlsx.")
        cells = {column: text for column, at in places.items() if at < len(row) and (text := _clean(row[at]))}
        is_header = len(cells) == len(columns) and all(folded(a) == folded(b) for a, b in cells.items())
        if cells and not is_header:
            yield origin, number, cells


def _text_fault(row: list[str], width: int, delimiter: str) -> str | None:
    """What would put a value under another column, or hide the rows that follow."""
    if any(map(str.strip, row[width:])):
        return f'has more cells than the header. Put a value that holds {delimiter!r} between "quotes"'
    for cell in row:
        if "\n" in cell and cell.partition("\n")[2].count(delimiter) >= max(width - 1, 2):
            return "opens a quotation mark that runs on into the next rows. Close it"
    return None


def _clean(cell: str) -> str:
    """A cell that needs nothing keeps its class, which tells a number or a formula."""
    text = " ".join(_CONTROLS.sub(" ", _INVISIBLE.sub("", cell)).split())
    if kept := _KEPT_AS_TEXT.fullmatch(text):
        text = kept[1] or kept[2] or ""
    text = unicodedata.normalize("NFC", text)
    return cell if text == cell else text
