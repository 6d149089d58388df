import csv
from collections import Counter

from openpyxl import load_workbook

from support.runs import marcal, table


def test_every_change_is_counted_under_a_shape_with_a_true_example(sample_run, tmp_path):
    assert marcal("patterns", sample_run, "-o", tmp_path / "shapes.csv").code == 0
    rows = list(csv.DictReader((tmp_path / "shapes.csv").read_text(encoding="utf-8-sig").splitlines()))
    changes = table(sample_run, "changes")
    counted = Counter()
    for row in rows:
        counted[row["rule"]] += int(row["count"])
    assert counted == Counter(change["rule"] for change in changes)
    assert len(rows) < len(changes) / 5
    made = {(each["record_key"], (each["before"] or "")[1:], (each["after"] or "")[1:]) for each in changes}
    assert {(row["record key"], row["example before"], row["example after"]) for row in rows} <= made


def test_one_rule_at_the_terminal(sample_run):
    lines = marcal("patterns", sample_run, "--rule", "note.503", "--lang", "es").out.splitlines()
    assert lines[0].startswith("note.503: La nota de historial")
    assert lines[1].split() == ["1", "503", "→", "500"]
    assert [line.split()[:2] for line in lines[2:4]] == [["-", "=503"], ["+", "=500"]]


def test_a_family_a_rule_that_did_nothing_and_a_misspelt_one(sample_run):
    listed = marcal("patterns", sample_run, "--rule", "series").out
    assert "series.440" in listed and "note.503" not in listed
    assert marcal("patterns", sample_run, "--rule", "chronology.dates").out == "No change to list.\n"
    done = marcal("patterns", sample_run, "--rule", "serie.440")
    assert done.code == 2 and "series.440" in done.err


def test_a_workbook_is_replaced_only_when_asked(sample_run, tmp_path):
    command = ("patterns", sample_run, "--rule", "note.503", "--lang", "es", "-o", tmp_path / "formas.xlsx")
    assert [marcal(*command, *flag).code for flag in ((), (), ("--overwrite",))] == [0, 1, 0]
    header, row = load_workbook(tmp_path / "formas.xlsx").active.values
    assert (header[0], row[0]) == ("regla", "note.503")
