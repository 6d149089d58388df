import csv
import io
from pathlib import Path

import openpyxl
import pytest

from support.records import record
from support.runs import (
    finish,
    marc_bytes,
    marcal,
    migrate,
    output_records,
    start_marcal,
    table,
    write_records,
)

RECORDS = (
    record("=001  0001", r"=045  \\$ax5w2", "=245  00$a=SUMA(A1) de años."),
    record("=001  0002", r"=651  \4$aMéxico.$bSecretaría de Hacienda."),
    record("=001  0003", r"=100  1\$aNadie, Juan.", without=["245"]),
    record("=001  0004"),
)
ANSWERS = {"0001": r"045  \\$aw2x5", "0002": "Aceptar", "0003": "=245  10$aEl título que faltaba."}


@pytest.fixture
def source(tmp_path):
    return write_records(tmp_path / "old.mrc", *RECORDS)


def sheet_rows(source, *options, answers=ANSWERS):
    """The header and rows of the source's review sheet, filled in."""
    sheet = source.parent / "review.csv"
    run = migrate(source, source.parent / "first", "--overwrite")
    assert marcal("review", run, "-o", sheet, "--overwrite", *options).code == 0
    header, *rows = csv.reader(io.StringIO(sheet.read_text("utf-8-sig")))
    for row in rows:
        row[7] = answers.get(row[1], "")
    return [header, *rows]


def as_csv(rows, delimiter=",", encoding="utf-8"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue().encode(encoding, "replace")


def as_xlsx(rows):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Notas de la jefa"])
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(file)
    return file.getvalue()


def corrected(source, sheet_bytes, *options):
    sheet = source.parent / "filled"
    sheet.write_bytes(sheet_bytes)
    return migrate(source, source.parent / "second", "--corrections", sheet, "--overwrite", *options)


def statuses(run):
    return [row["status"] for row in table(run, "records")]


def codes(run):
    return [row["code"] for row in table(run, "findings")]


def test_review_correct_and_run_again(source, tmp_path):
    run = corrected(source, as_csv(sheet_rows(source)))
    assert statuses(tmp_path / "first") == ["review", "review", "rejected", "converted"]
    assert statuses(run) == ["converted"] * 4
    first, second, third, _ = output_records(run)
    assert (first["045"]["a"], first["648"]["a"]) == ("w2x5", "1820-1959")
    assert second.as_marc() == output_records(tmp_path / "first")[1].as_marc()
    assert third["245"]["a"] == "El título que faltaba."
    assert [
        (row["before"], row["after"]) for row in table(run, "changes") if row["rule"] == "correction.manual"
    ] == [
        (r"=045  \\$ax5w2", r"=045  \\$aw2x5"),
        (None, "=245  10$aEl título que faltaba."),
    ]
    assert codes(run).count("correction.settled") == 3
    assert marcal("verify", run).code == 0
    assert marc_bytes(migrate(run, tmp_path / "third")) == marc_bytes(run)


SAVED = {
    "semicolons in cp1252": lambda rows: as_csv(rows, ";", "cp1252"),
    "tabs in UTF-16": lambda rows: as_csv(rows, "\t", "utf-16"),
    "a separator line": lambda rows: b"sep=;\r\n" + as_csv(rows, ";"),
    "columns reordered and added": lambda rows: as_csv([["nota", *row[::-1]] for row in rows]),
    "a title and empty rows": lambda rows: as_csv([["Revisión"], [], rows[0], [""] * 10, *rows[1:], []]),
    "numbers without their zeros": lambda rows: as_csv(
        [[row[0], row[1].lstrip("0"), *row[2:]] for row in rows]
    ),
    "only the needed columns": lambda rows: as_csv([[row[0], *row[6:9]] for row in rows]),
    "a workbook's second sheet": as_xlsx,
}


@pytest.mark.parametrize("saved", SAVED)
def test_however_the_sheet_was_saved(source, saved):
    expected = marc_bytes(corrected(source, as_csv(sheet_rows(source))))
    run = corrected(source, SAVED[saved](sheet_rows(source, "--lang", "es")))
    assert (marc_bytes(run), statuses(run)) == (expected, ["converted"] * 4)


def test_no_cell_is_a_formula(source, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = sheet_rows(source, answers={})
    assert rows[1][2] == "'=SUMA(A1) de años."
    assert not any(cell.startswith(("=", "+", "-", "@")) for row in rows for cell in row)
    assert marcal("review", "first").code == 0
    sheet = openpyxl.load_workbook("first-review.xlsx").active
    assert sheet["C2"].value == "=SUMA(A1) de años."
    assert {cell.data_type for row in sheet for cell in row if cell.value} == {"s"}
    assert sheet["H2"].number_format == "@"


def test_a_filled_sheet_is_not_overwritten(source, tmp_path):
    sheet_rows(source)
    (tmp_path / "review.csv").write_text("a week of work")
    assert marcal("review", tmp_path / "first", "-o", tmp_path / "review.csv").code == 1
    assert (tmp_path / "review.csv").read_text() == "a week of work"


def test_corrections_follow_a_record_that_has_moved(source):
    rows = sheet_rows(source)
    moved = write_records(source.with_name("renamed.mrc"), *RECORDS[::-1])
    assert statuses(corrected(moved, as_csv(rows))) == ["converted"] * 4


def test_a_correction_for_a_record_that_changed_is_reported_and_not_applied(source):
    rows = sheet_rows(source, answers={"0001": ANSWERS["0001"]})
    write_records(source, record("=001  0001", r"=045  \\$ax6w2"))
    run = corrected(source, as_csv(rows))
    assert output_records(run)[0]["045"]["a"] == "x6w2"
    assert "correction.unmatched" in codes(run)
    assert marcal("verify", run).code == 0


def test_a_correction_for_a_field_that_now_comes_out_otherwise_is_reported(source):
    rows = sheet_rows(source, answers={"0001": ANSWERS["0001"]})
    rows[1][6] = r"045  \\$ax7w2"
    run = corrected(source, as_csv(rows))
    assert output_records(run)[0]["045"]["a"] == "x5w2"
    assert "correction.stale" in codes(run)


def test_an_acceptance_whose_finding_is_gone_leaves_nothing_to_review(source):
    rows = sheet_rows(source, answers={"0001": "accept"})
    profile = source.with_name("mine.toml")
    profile.write_text('disable = ["chronology.*"]')
    run = corrected(source, as_csv(rows), "--profile", profile)
    assert (statuses(run)[0], "correction.stale" in codes(run)) == ("converted", True)


@pytest.mark.parametrize(
    ("answer", "tags"),
    [("delete", []), (r"651  \4$aMéxico$zHacienda", ["651"]), (r"500  \\$aNota.", ["500", "610"])],
)
def test_a_correction_deletes_retags_or_adds(source, answer, tags):
    run = corrected(source, as_csv(sheet_rows(source, answers={"0002": answer})))
    assert [field.tag for field in output_records(run)[1].get_fields("500", "610", "651")] == tags


@pytest.mark.parametrize(
    ("typed", "status"), [("accept", "converted"), ("610  14$aPolska.$b?ód?.", "review")]
)
def test_letters_lost_by_saving_as_cp1252_do_not_reach_the_record(tmp_path, typed, status):
    source = write_records(tmp_path / "old.mrc", record(r"=651  \4$aPolska.$bŁódź."))
    run = corrected(source, as_csv(sheet_rows(source, answers={"T1": typed}), encoding="cp1252"))
    assert statuses(run) == [status]
    assert "Łódź" in marc_bytes(run).decode()


def test_a_long_field_in_another_script_that_no_longer_matches_is_stale(tmp_path):
    source = write_records(tmp_path / "old.mrc", record(rf"=651  \4$aPolska.$b{'Москва ' * 30}1."))
    rows = [
        [cell.replace(" 1.", " 2.") for cell in row] for row in sheet_rows(source, answers={"T1": "accept"})
    ]
    assert statuses(corrected(source, as_csv(rows))) == ["review"]


@pytest.mark.parametrize(
    ("spoil", "said"),
    [
        (lambda rows: [rows[0], [*rows[1][:7], "tal vez", *rows[1][8:]]], "filled.csv, row 2"),
        (lambda rows: [row[:7] for row in rows], "no column code, correction"),
    ],
)
def test_a_sheet_that_cannot_be_understood_stops_the_run_before_it_starts(source, tmp_path, spoil, said):
    Path(tmp_path / "filled.csv").write_bytes(as_csv(spoil(sheet_rows(source))))
    done = marcal("migrate", source, "-o", tmp_path / "second", "--corrections", tmp_path / "filled.csv")
    assert done.code == 2
    assert said in done.err
    assert not (tmp_path / "second").exists()


@pytest.mark.parametrize("name", ["review.xlsx", "review.csv"])
def test_a_sheet_that_fails_half_way_leaves_one_message_and_no_file(own_run, tmp_path, name):
    (own_run / "audit" / "findings" / "part-00000.parquet").write_bytes(b"spoilt")
    done = finish(start_marcal("review", own_run, "-o", tmp_path / name))
    assert (done.code, done.err.count("\n")) == (1, 1)
    assert [path.name for path in tmp_path.iterdir()] == [own_run.name]
