"""Reads the cells of an xlsx workbook as text: a date as YYYY-MM-DD, a formula as its stored value."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..parsing.spans import excerpt
from ..streams.limits import MAX_WORKBOOK

XLSX_ROWS = 1_048_576
_COLUMNS_READ = 256
_ESCAPE = re.compile("_x((?![Dd][89A-Fa-f])[0-9A-Fa-f]{4})_")  # of any character, in Office Open XML
_FIXED_DIGITS = re.compile(r"(0+)(?:\.(0+))?")


class Number(str):
    """A cell that held a number: a point in it is the decimal mark."""


class Formula(str):
    """A cell whose formula has no stored value, or an error for one."""


def read_sheets(data: bytes) -> Iterator[tuple[str, Iterator[list[str]]]]:
    """The title and the rows of each. Raises ValueError, at any row."""
    return ((sheet.title, _rows(sheet)) for sheet in _sheets(data))


@contextmanager
def _reading_workbook() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # openpyxl lets through whatever zipfile, zlib or its XML parser raises
        cause = excerpt(str(error), 80) or type(error).__name__
        raise ValueError(f"it is not a readable xlsx workbook ({cause})") from error


def _sheets(data: bytes) -> list[Any]:
    from lxml.etree import iterparse
    from openpyxl.cell.text import Text  # slow to import
    from openpyxl.reader.excel import ExcelReader
    from openpyxl.xml.constants import SHARED_STRINGS

    class Reader(ExcelReader):
        def read_strings(self) -> None:
            """As they are stored. openpyxl drops the escape of an underscore, and undoes no other."""
            if part := next(self.package.findall(SHARED_STRINGS), None):
                with self.archive.open(part.PartName[1:]) as stored:
                    for _, node in iterparse(stored, tag="{*}si", resolve_entities=False):
                        self.shared_strings.append(getattr(Text.from_tree(node), "content", ""))
                        node.clear()

    with _reading_workbook(), warnings.catch_warnings(action="ignore"):  # they are about its looks
        if sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_WORKBOOK:
            raise ValueError(f"it unpacks to more than {MAX_WORKBOOK >> 20} MiB")
        reader = Reader(io.BytesIO(data), read_only=True)
        reader.read()
        return list(reader.wb.worksheets)


def _rows(sheet: Any) -> Iterator[list[str]]:
    """openpyxl's own loop gives a cell's formula or its value, and here the cell decides."""
    from lxml.etree import iterparse
    from openpyxl.cell.read_only import ReadOnlyCell
    from openpyxl.worksheet._reader import WorkSheetParser

    book, last = sheet.parent, 0
    with _reading_workbook(), sheet._get_source() as source:
        parser = WorkSheetParser(source, sheet._shared_strings, True, book.epoch, book._date_formats)
        for _, node in iterparse(source, tag="{*}row", resolve_entities=False):
            number, cells = parser.parse_row(node)
            if not last < number <= XLSX_ROWS:
                raise ValueError(f"a sheet has a row numbered {number:,}")
            yield from ([] for _ in range(last + 1, number))
            row, last = list[str](), number
            for cell, element in zip(cells, node, strict=True):
                if len(row) < cell["column"] <= _COLUMNS_READ:
                    row += [""] * (cell["column"] - 1 - len(row))
                    row.append(_unworked(element) or _text(ReadOnlyCell(sheet, **cell)))
            yield row
            node.clear()
            while node.getprevious() is not None:
                del node.getparent()[0]


def _unworked(element: Any) -> Formula | None:
    if not len(element) or not element[0].tag.endswith("}f"):
        return None
    kind = element.get("t")
    is_worked = kind == "str" or (kind != "e" and element.findtext("{*}v"))
    return None if is_worked else Formula(f"={element[0].text or ''}")


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, str):
        return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), value) if "_x" in value else value
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ", "seconds").removesuffix(" 00:00:00")
    if type(value) in (int, float):
        return Number(_digits(value, cell.number_format))
    return "" if value is None else str(value)


def _digits(value: float, number_format: str) -> str:
    """With the zeros that a format such as 00000 or 000.00 shows, and without a float's noise."""
    digits = f"{value:.0f}" if isinstance(value, float) and value.is_integer() else str(value)
    whole, _, fraction = (f"{value:.15g}" if "." in digits else digits).partition(".")
    if fixed := _FIXED_DIGITS.fullmatch(number_format):
        whole, fraction = whole.zfill(len(fixed[1])), fraction.ljust(len(fixed[2] or ""), "0")
    return f"{whole}.{fraction}" if fraction else whole
