import io
import zipfile

import pytest

from marcal.formats.sheets.spreadsheet import CUT_MARK, read_tables, write_csv, write_xlsx


def cells(file):
    return list(next(read_tables(file.getvalue())).rows)


@pytest.mark.parametrize("text", ["a" * 40_000, "𝄞" * 20_000, "_x0041_" * 5_000], ids=len)
def test_a_cell_too_long_for_xlsx_says_that_it_is_cut(text):
    file = io.BytesIO()
    assert write_xlsx(file, [["a" * 32_767, text]], [9, 9]) == 1
    [[whole, cut]] = cells(file)
    assert (len(whole), cut.endswith(CUT_MARK)) == (32_767, True)
    assert text.startswith(cut.removesuffix(CUT_MARK))


def test_text_that_looks_like_an_escape_stays_text_in_xlsx():
    write_xlsx(file := io.BytesIO(), [["_x0041_", "_x005F_"]], [9, 9])
    with zipfile.ZipFile(file) as book:
        assert b">_x005F_x0041_<" in b"".join(map(book.read, book.namelist()))
    assert cells(file) == [["_x0041_", "_x005F_"]]


def test_a_very_long_cell_of_our_own_csv_is_read_back():
    write_csv(file := io.BytesIO(), [["ñ" * 200_000, "b"]])
    assert cells(file) == [["ñ" * 200_000, "b"]]
