"""A library's own sheet, however it was saved."""

import datetime
import io
import zipfile

import pytest
from openpyxl import Workbook

from marcal.formats.messages.errors import UsageError
from marcal.formats.sheets.columns import read_columns
from marcal.formats.sheets.workbook import Formula, Number

COLUMNS = ["ficha", "Ubicacion"]
TEXT = 'Inventario de 1998\n\nFicha ; Otra; UBICACIÓN\n7;x;Depósito\n;;\n="008";;"Sala; niños"\n'


def rows(data, columns=COLUMNS):
    return list(read_columns("hoja", data, columns))


def workbook(*sheets, formats=()):
    book = Workbook()
    for lines in sheets:
        sheet = book.create_sheet()
        for line in lines:
            sheet.append(line)
    for cell, number_format in formats:
        sheet[cell].number_format = number_format
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252", "cp850", "mac_roman"])
@pytest.mark.parametrize("delimiter", ";,\t|")
def test_text(encoding, delimiter):
    assert rows(TEXT.replace(";", delimiter).encode(encoding)) == [
        ("hoja", 4, {"ficha": "7", "Ubicacion": "Depósito"}),
        ("hoja", 6, {"ficha": "008", "Ubicacion": " ".join(f"Sala{delimiter} niños".split())}),
    ]


def test_a_workbooks_own_values():
    values = [datetime.date(1998, 3, 5), 21000000000123.0, 0.1 + 0.2, 480, 530.1, True, "=1+1"]
    data = workbook([["Valor"], *([value] for value in values)], formats=[("A5", "00000"), ("A6", "000.00")])
    cells = [cells["Valor"] for _, _, cells in rows(data, ["Valor"])]
    assert cells == ["1998-03-05", "21000000000123", "0.3", "00480", "530.10", "True", "=1+1"]
    assert (type(cells[2]), type(cells[-1])) == (Number, Formula)


def test_a_formula_gives_its_stored_value():
    source, saved = zipfile.ZipFile(io.BytesIO(workbook([["Valor"], ["=1+1"]]))), io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        for name in source.namelist():
            archive.writestr(
                name, source.read(name).replace(b"</f><v>", b"</f><v>2").replace(b"<v/>", b"<v>2</v>")
            )
    assert rows(saved.getvalue(), ["Valor"]) == [("hoja", 2, {"Valor": "2"})]


def test_every_sheet_with_the_columns_is_read():
    data = workbook([COLUMNS, [1, "A"]], [["Resumen"]], [[], COLUMNS[::-1], ["B", 2], COLUMNS[::-1]])
    assert rows(data) == [
        ("hoja", 2, {"ficha": "1", "Ubicacion": "A"}),
        ("hoja [Sheet3]", 3, {"ficha": "2", "Ubicacion": "B"}),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Ficha;Uvicación;Otra\n", "no column 'Ubicacion'. Did you mean 'Uvicación'"),
        ("", "It is empty"),
        ("Ficha,Ubicación,ficha\n", "two columns called 'ficha'"),
        ("Ficha,Ubicación\n1,A\n2,12,50\n", "row 3 has more cells than the header"),
        ('Ficha,Ubicación\n1,"A\n2,B\n3,C\n', "row 2 opens a quotation mark"),
    ],
)
def test_a_fault_is_named(text, message):
    with pytest.raises(UsageError, match=message):
        rows(text.encode())
