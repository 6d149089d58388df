"""Reads and writes a plain table as xlsx or CSV. No cell that is written is ever a formula."""

import codecs
import csv
import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any, BinaryIO

from ..charsets.plain_text import decode_text
from ..messages.errors import MarcalError
from ..parsing.spans import excerpt
from ..streams.limits import MAX_WORKBOOK

XLSX_ROWS = 1_048_576
CUT_MARK = " […cut / recortado…]"
_CELL_UNITS, _COLUMNS_READ = 32_767, 256
# Office Open XML writes any character as _xHHHH_, and so the underscore of such a text too.
_ESCAPE, _LIKE_AN_ESCAPE = (
    re.compile("_x((?![Dd][89A-Fa-f])[0-9A-Fa-f]{4})_"),
    re.compile("_(?=x[0-9A-Fa-f]{4}_)"),
)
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


def write_xlsx(file: BinaryIO, rows: Iterable[Sequence[str]], widths: Sequence[int]) -> int:
    """The first row is the header. Cells are formatted as text, so that what is typed in them stays text.

    Returns how many were too long for the format, and end in CUT_MARK.
    """
    from openpyxl import Workbook  # slow to import
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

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
    book.save(file)
    return cut


def _as_cell(text: str) -> str:
    """A cell's length is counted in units of UTF-16, and by openpyxl after escaping."""
    text = _LIKE_AN_ESCAPE.sub("_x005F_", _NOT_IN_XML.sub("\ufffd", text))
    if len(text) * 2 <= _CELL_UNITS or len(units := text.encode("utf-16-le")) <= _CELL_UNITS * 2:
        return text
    kept = units[: (_CELL_UNITS - len(CUT_MARK)) * 2].decode("utf-16-le", "ignore")
    return re.sub("_(x(0(0(5F?)?)?)?)?$", "", kept) + CUT_MARK


def read_tables(data: bytes) -> Iterator[Iterator[list[str]]]:
    """The rows of each table that the file may be: the sheets of a workbook, or text cut at each delimiter.

    The caller knows its table by the header. Raises ValueError, at any row, for a file that is neither.
    """
    if data.startswith(_OLD_EXCEL):
        raise ValueError("it is an Excel 97-2003 workbook")
    if data.startswith(b"PK\x03\x04"):
        yield from map(_sheet_rows, _sheets(data))
        return
    text = decode_text(data)
    csv.field_size_limit(max(csv.field_size_limit(), min(len(text), 2**31 - 1)))  # its own is 131,072
    for delimiter in _DELIMITERS:
        lines = (line[0] for line in re.finditer(".*\n|.+", text))
        yield csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


@contextmanager
def _reading_workbook() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # openpyxl lets through whatever zipfile, zlib or its XML parser raises
        cause = excerpt(str(error), 80) or type(error).__name__
        raise ValueError(f"it is not a readable xlsx workbook ({cause})") from error


def _sheets(data: bytes) -> list[Any]:
    from lxml.etree import iterparse
    from openpyxl.cell.text import Text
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

    with _reading_workbook():
        if sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_WORKBOOK:
            raise ValueError(f"it unpacks to more than {MAX_WORKBOOK >> 20} MiB")
        reader = Reader(io.BytesIO(data), read_only=True)
        reader.read()
        return list(reader.wb.worksheets)


def _sheet_rows(sheet: Any) -> Iterator[list[str]]:
    with _reading_workbook():
        sheet.reset_dimensions()  # some programs store wrong ones
        for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
            if number > XLSX_ROWS:  # openpyxl makes up every row below a damaged row number
                raise ValueError(f"a sheet has more than {XLSX_ROWS:,} rows")
            yield ["" if cell is None else _unescaped(str(cell)) for cell in row[:_COLUMNS_READ]]


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text
