"""Reads and writes a plain table as xlsx or CSV. No cell that is written is ever a formula."""

import codecs
import csv
import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from itertools import islice
from typing import Any, BinaryIO

from ..charsets.plain_text import decode_text
from ..messages.errors import MarcalError
from ..parsing.spans import excerpt
from ..streams.limits import MAX_WORKBOOK

XLSX_ROWS = 1_048_576
_COLUMNS_READ = 256
_FORMULA_START = re.compile(r"\s*[=+\-@]|[\t\r]")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_DELIMITERS = ",;\t|"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def write_csv(file: BinaryIO, rows: Iterable[Sequence[str]]) -> None:
    """With a byte-order mark, without which Excel takes UTF-8 for the local code page."""
    text = codecs.getwriter("utf-8-sig")(file)
    # Quoted throughout, so that a spreadsheet set to semicolons does not start a cell inside our text.
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(
        [f"'{cell}" if _FORMULA_START.match(cell) else cell for cell in row] for row in rows
    )


def write_xlsx(file: BinaryIO, rows: Iterable[Sequence[str]], widths: Sequence[int]) -> None:
    """The first row is the header. Cells are formatted as text, so that what is typed in them stays text."""
    from openpyxl import Workbook  # slow to import
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet("marcal")
    sheet.freeze_panes = "A2"
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    wrapped = Alignment(wrap_text=True, vertical="top")
    with closing(sheet):  # left open by a failure, it would print a traceback when collected
        for number, row in enumerate(rows, 1):
            if number > XLSX_ROWS:
                raise MarcalError(
                    f"An xlsx sheet holds {XLSX_ROWS:,} rows, and there are more. Write a .csv file."
                )
            cells = [WriteOnlyCell(sheet, _NOT_IN_XML.sub("\ufffd", text) or None) for text in row]
            for cell in cells:
                cell.data_type, cell.number_format, cell.alignment = "s", "@", wrapped
                if number == 1:
                    cell.font = Font(bold=True)
            sheet.append(cells)
    book.save(file)


def read_tables(data: bytes) -> Iterator[list[list[str]]]:
    """Each table that the file may be: the sheets of a workbook, or text cut at each usual delimiter.

    The caller knows its table by the header. Raises ValueError for a file that is neither.
    """
    if data.startswith(_OLD_EXCEL):
        raise ValueError("it is an Excel 97-2003 workbook")
    if data.startswith(b"PK\x03\x04"):
        yield from _sheets(data)
        return
    text = decode_text(data)
    for delimiter in _DELIMITERS:
        try:
            yield list(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            continue


def _sheets(data: bytes) -> list[list[list[str]]]:
    from openpyxl import load_workbook

    try:
        if sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_WORKBOOK:
            raise ValueError(f"it unpacks to more than {MAX_WORKBOOK >> 20} MiB")
        return list(map(_cells, load_workbook(io.BytesIO(data), read_only=True).worksheets))
    except Exception as error:  # openpyxl lets through whatever zipfile, zlib or its XML parser raises
        cause = excerpt(str(error), 80) or type(error).__name__
        raise ValueError(f"it is not a readable xlsx workbook ({cause})") from error


def _cells(sheet: Any) -> list[list[str]]:
    sheet.reset_dimensions()  # some programs store wrong ones
    rows = sheet.iter_rows(values_only=True)
    table = [
        ["" if cell is None else str(cell) for cell in row[:_COLUMNS_READ]] for row in islice(rows, XLSX_ROWS)
    ]
    if next(rows, None) is not None:  # openpyxl makes up every row below a damaged row number
        raise ValueError(f"a sheet has more than {XLSX_ROWS:,} rows")
    return table
