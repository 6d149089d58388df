"""Damaged review sheets and profiles: each is read, or refused with a message that names it."""

import io
import zipfile
from functools import cache
from pathlib import Path

import pytest
from hypothesis import strategies as st

from marcal.formats.messages.errors import UsageError
from marcal.formats.sheets.review_sheet import WIDTHS
from marcal.formats.sheets.spreadsheet import read_tables, write_xlsx
from marcal.mappings.corrections import sheet
from marcal.mappings.profiles.loading import load_profile
from support.fuzzing import damaged, fuzz
from support.sources import zipped

KEPT = Path(__file__).parents[1] / "compatibility" / "format-1"
SHEET = (KEPT / "corrections.csv").read_bytes()


@cache
def workbook():
    file = io.BytesIO()
    write_xlsx(file, next(read_tables(SHEET)).rows, WIDTHS)
    return file.getvalue()


@cache
def members():
    archive = zipfile.ZipFile(io.BytesIO(workbook()))
    return {name: archive.read(name) for name in archive.namelist()}


@st.composite
def workbooks_damaged_within(draw):
    name = draw(st.sampled_from([name for name in members() if "theme" not in name]))
    return zipped(members() | {name: draw(damaged([members()[name]], most=2))})


def read_corrections(name, data):
    return list(sheet.read_corrections(name, data))


def check_sheet(data):
    try:
        corrections = read_corrections("hoja", data)
    except UsageError as error:
        assert str(error).startswith("hoja")
    else:
        assert all(each.row.record_key and ascii(each).encode() for each in corrections)


def test_the_undamaged_sheets_have_their_corrections():
    assert [len(read_corrections("hoja", data)) for data in (SHEET, workbook())] == [3, 3]


def test_a_damaged_csv():
    text = SHEET.decode("utf-8-sig")
    fuzz(check_sheet, damaged([SHEET, text.encode("utf-16"), text.replace(",", ";").encode("cp1252")]))


@pytest.mark.filterwarnings("ignore::UserWarning")  # openpyxl's, of the parts that it passes over
def test_a_damaged_workbook():
    fuzz(check_sheet, damaged([workbook()]) | workbooks_damaged_within())


@pytest.mark.parametrize(
    ("name", "sound", "spoilt"),
    [
        ("xl/worksheets/sheet1.xml", b'<row r="3"', b'<row r="3000000000"'),
        ("xl/worksheets/sheet1.xml", b' s="1"', b' s="x"'),
        ("xl/workbook.xml", b"sheetId=", b"sheetI="),
    ],
)
def test_a_workbook_that_openpyxl_trips_on_is_refused_by_name(name, sound, spoilt):
    with pytest.raises(UsageError, match="hoja cannot be read: it is not a readable xlsx"):
        read_corrections("hoja", zipped(members() | {name: members()[name].replace(sound, spoilt)}))


def test_a_workbook_whose_compressed_bytes_are_damaged_is_refused_by_name():
    at = workbook().index(b"xl/theme/theme1.xml") + 40
    with pytest.raises(UsageError, match="hoja cannot be read: it is not a readable xlsx"):
        read_corrections("hoja", workbook()[:at] + bytes(200) + workbook()[at + 200 :])


def test_a_damaged_profile(tmp_path):
    path = tmp_path / "own.toml"
    (tmp_path / "rules.py").write_bytes((KEPT / "rules.py").read_bytes())

    def check(data):
        path.write_bytes(data)
        try:
            assert load_profile(str(path)).settings()["name"]
        except UsageError as error:
            assert "profile" in str(error).lower()

    fuzz(check, damaged([(KEPT / "profile.toml").read_bytes()], most=2))
