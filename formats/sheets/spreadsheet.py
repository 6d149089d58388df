"""Reads and writes a plain table as xlsx or CSV. No cell that is written is ever a formula."""

import codecs
import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from datetime import datetime
from itertools import islice
from typing import IO, Any, BinaryIO, NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from ..charsets.oddness import oddness
from ..charsets.plain_text import decode_text
from ..messages.errors import MarcalError
from .workbook import XLSX_ROWS, read_sheets

CUT_MARK = " […cut / recortado…]"
_CELL_UNITS = 32_767
_NO_DATE = datetime(1980, 1, 1)  # the earliest that a zip file can have
# Office Open XML writes any character as _xHHHH_, and so the underscore of such a text too.
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_FORMULA_START = re.compile(r"\s*[=+\-@]|[\t\r]")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_DELIMITERS = ",;\t|"
# What a spreadsheet saves as CSV for Windows, MS-DOS and Macintosh, and how much better each must read.
_CODE_PAGES = {"cp1252": 0, "cp850": 3, "mac_roman": 3}
_ACCENTED_WORD, _WORDS_WEIGHED = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][A-Za-z\x80-\xff]{0,20}"), 200
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def write_csv(file: BinaryIO, rows: Iterable[Sequence[str]]) -> None:
    """With a byte-order mark, without which Excel takes UTF-8 for the local code page."""
    text = codecs.getwriter("utf-8-sig")(file)
    # Quoted throughout, so that a spreadsheet set to semicolons does not start a cell inside our text.
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(
        [f"'{cell}" if _FORMULA_START.match(cell) else cell for cell in row] for row in rows
    )


def write_xlsx(file: BinaryIO, rows: Iterable[Sequence[str]], widths: Sequence[int]) -> int:
    """The first row is the header. Cells are formatted as text, so that what is typed in them stays text.

    Returns how many were too long for the format, and end in CUT_MARK.
    """
    from openpyxl import Workbook  # slow to import
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter
    from openpyxl.writer.excel import ExcelWriter

    book = Workbook(write_only=True)
    sheet = book.create_sheet("marcal")
    sheet.freeze_panes = "A2"
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    wrapped, cut = Alignment(wrap_text=True, vertical="top"), 0
    with closing(sheet):  # left open by a failure, it would print a traceback when collected
        for number, row in enumerate(rows, 1):
            if number > XLSX_ROWS:
                raise MarcalError(
                    f"An xlsx sheet holds {XLSX_ROWS:,} rows, and there are more. Write a .csv file."
                )
            texts = list(map(_as_cell, row))
            cut += sum(text.endswith(CUT_MARK) for text in texts)
            cells = [WriteOnlyCell(sheet, text or None) for text in texts]
            for cell in cells:
                cell.data_type, cell.number_format, cell.alignment = "s", "@", wrapped
                if number == 1:
                    cell.font = Font(bold=True)
            sheet.append(cells)
    book.properties.created = book.properties.modified = _NO_DATE
    with _UndatedZip(file, "w", ZIP_DEFLATED) as archive:
        ExcelWriter(book, archive).save()
    return cut


class _UndatedZip(ZipFile):
    """So that the same rows give the same bytes."""

    def open(self, name: str | ZipInfo, *others: Any, **named: Any) -> IO[bytes]:
        if isinstance(name, ZipInfo):
            name.date_time = _NO_DATE.timetuple()[:6]
        return super().open(name, *others, **named)


def _as_cell(text: str) -> str:
    """A cell's length is counted in units of UTF-16, and by openpyxl after escaping."""
    text = _LIKE_AN_ESCAPE.sub("_x005F_", _NOT_IN_XML.sub("\ufffd", text))
    if len(text) * 2 <= _CELL_UNITS or len(units := text.encode("utf-16-le")) <= _CELL_UNITS * 2:
        return text
    kept = units[: (_CELL_UNITS - len(CUT_MARK)) * 2].decode("utf-16-le", "ignore")
    return re.sub("_(x(0(0(5F?)?)?)?)?$", "", kept) + CUT_MARK


class Table(NamedTuple):
    rows: Iterator[list[str]]
    title: str = ""  # of a workbook's sheet
    delimiter: str = ""  # of text


def read_tables(data: bytes) -> Iterator[Table]:
    """Each table that the file may be: the sheets of a workbook, or text cut at each delimiter.

    The caller knows its table by the header. Raises ValueError, at any row, for a file that is neither.
    """
    if data.startswith(_OLD_EXCEL):
        raise ValueError("it is an Excel 97-2003 workbook")
    if data.startswith(b"PK\x03\x04"):
        yield from (Table(rows, title) for title, rows in read_sheets(data))
        return
    text = decode_text(data, _code_page(data))
    csv.field_size_limit(max(csv.field_size_limit(), min(len(text), 2**31 - 1)))  # its own is 131,072
    for delimiter in _DELIMITERS:
        lines = (line[0] for line in re.finditer(".*\n|.+", text))
        yield Table(csv.reader(lines, delimiter=delimiter, skipinitialspace=True), delimiter=delimiter)


def _code_page(data: bytes) -> str:
    """Of text that turns out not to be Unicode."""
    found = () if data.isascii() else islice(_ACCENTED_WORD.finditer(data), _WORDS_WEIGHED)
    words = {word[0] for word in found}
    return min(
        _CODE_PAGES,
        key=lambda page: _CODE_PAGES[page] + sum(oddness(word.decode(page, "replace")) for word in words),
    )
