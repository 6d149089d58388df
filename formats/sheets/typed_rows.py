"""Reads back a sheet that marcal wrote and a person filled in, by the names of its columns."""

import csv
import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ..messages.errors import UsageError
from .spreadsheet import read_tables

_LAST_HEADER_ROW = 30


class SheetKind(NamedTuple):
    noun: str
    command: str  # that writes it
    headers: Sequence[Sequence[str]]  # in each language. The first are the columns' own names
    required: Sequence[str]
    typed_in: str


class OtherSheet(UsageError):
    """It has none of the columns."""


def read_typed_rows(name: str, data: bytes, kind: SheetKind) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row below a header, with the number that a spreadsheet shows for it."""
    known = {
        _plain(said): own for row in kind.headers for own, said in zip(kind.headers[0], row, strict=True)
    }
    fewest_missing = list(kind.required)
    try:
        for table, _, _ in read_tables(data):
            for at, header in enumerate(islice(table, _LAST_HEADER_ROW)):
                columns = [known.get(_plain(cell)) for cell in header]
                missing = [column for column in kind.required if column not in columns]
                fewest_missing = min(fewest_missing, missing, key=len)
                for number, cells in enumerate(() if missing else table, at + 2):
                    named = {own: _cell_text(cell) for own, cell in zip(columns, cells, strict=False) if own}
                    is_header = _plain(named.get(kind.typed_in, "")) in known  # where sheets were joined
                    if not is_header:
                        yield number, named
    except (ValueError, csv.Error) as error:
        raise UsageError(f"{name} cannot be read: {error}. Save it again, as .xlsx or .csv.") from error
    if fewest_missing:
        raise (OtherSheet if len(fewest_missing) == len(kind.required) else UsageError)(
            f"{name} is not {kind.noun}: it has no column {', '.join(fewest_missing)}. "
            f"Start from the file that `marcal {kind.command}` writes, and keep its header row."
        )


def _plain(header: str) -> str:
    return re.sub("[^a-z]", "", unicodedata.normalize("NFD", header).lower())


def _cell_text(cell: str) -> str:
    """Less the apostrophe that kept it from being a formula."""
    return unicodedata.normalize("NFC", re.sub(r"^'(?=\s*[=+\-@])", "", cell.strip()))
