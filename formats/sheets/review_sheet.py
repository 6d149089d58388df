"""The review sheet: what `marcal review` writes, and `--corrections` reads back."""

import hashlib
import re
import unicodedata
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ..messages.errors import UsageError
from .spreadsheet import read_tables


class ReviewRow(NamedTuple):
    record_key: str = ""
    control_number: str = ""
    title: str = ""
    reason: str = ""
    value: str = ""
    advice: str = ""
    field: str = ""  # in MarcEdit's notation, less the = that would make it a formula
    correction: str = ""
    code: str = ""
    fingerprint: str = ""


HEADERS = {
    "en": ReviewRow(*ReviewRow._fields),
    "es": ReviewRow(
        *("clave", "número de control", "título", "motivo", "valor"),
        *("qué hacer", "campo", "corrección", "código", "huella"),
    ),
}
WIDTHS = (26, 14, 32, 40, 18, 40, 50, 50, 22, 16)
_REQUIRED = ("record_key", "code", "field", "correction")
_LAST_HEADER_ROW = 30


def fingerprint(raw: bytes) -> str:
    """Knows a record again by its bytes, wherever it has moved. The letter keeps it from being a number."""
    return "r" + hashlib.sha256(raw).hexdigest()[:12]


def _plain(header: str) -> str:
    return re.sub("[^a-z]", "", unicodedata.normalize("NFD", header).lower())


_COLUMNS = {
    _plain(header): column
    for headers in HEADERS.values()
    for column, header in zip(ReviewRow._fields, headers, strict=True)
}


def read_review_sheet(name: str, data: bytes) -> Iterator[tuple[int, ReviewRow]]:
    """Each row below the header, with the number that a spreadsheet shows for it."""
    missing = list(_REQUIRED)
    try:
        for table, _, _ in read_tables(data):
            for at, header in enumerate(islice(table, _LAST_HEADER_ROW)):
                columns = [_COLUMNS.get(_plain(cell)) for cell in header]
                missing = min(missing, [column for column in _REQUIRED if column not in columns], key=len)
                if not missing:
                    yield from _rows(table, columns, at + 2)
                    return
    except ValueError as error:
        raise UsageError(f"{name} cannot be read: {error}. Save it again, as .xlsx or .csv.") from error
    raise UsageError(
        f"{name} is not a review sheet: it has no column {', '.join(missing)}. "
        "Start from the file that `marcal review` writes, and keep its header row."
    )


def _rows(
    table: Iterator[list[str]], columns: list[str | None], first: int
) -> Iterator[tuple[int, ReviewRow]]:
    for number, cells in enumerate(table, first):
        pairs = zip(columns, cells, strict=False)
        named = {column: _cell_text(cell) for column, cell in pairs if column}
        if _plain(named.get("correction", "")) not in _COLUMNS:  # a header again, where sheets were joined
            yield number, ReviewRow(**named)


def _cell_text(cell: str) -> str:
    """Less the apostrophe that kept it from being a formula."""
    return unicodedata.normalize("NFC", re.sub(r"^'(?=\s*[=+\-@])", "", cell.strip()))
