import json
import os
import subprocess
import sys

import pymarc
import pytest

from support.outside import shared
from support.records import record
from support.runs import (
    DATE,
    SAMPLE,
    SAMPLE_TAPE,
    TABLES,
    all_files,
    manifest,
    marc_bytes,
    marcal,
    migrate,
    output_records,
    table,
    write_records,
)


def test_the_run_folder_and_the_summary(tmp_path):
    run, before = tmp_path / "run", SAMPLE.read_bytes()
    done = marcal("migrate", SAMPLE, "-o", run, *DATE)
    counts, rows = manifest(run)["counts"], table(run, "records")
    assert (done.code, done.err) == (3, "")
    assert counts["read"] == len(rows) == before.count(b"\x1d")
    assert counts["converted"] + counts["review"] == len(output_records(run)) == counts["read"] - 1
    assert b"".join(row["raw"] for row in rows) == before == SAMPLE.read_bytes()
    assert [path.read_bytes() for path in (run / "rejects").iterdir()] == [
        row["raw"] for row in rows if row["status"] == "rejected"
    ]
    assert {path.as_posix() for path in all_files(run)} == {"manifest.json", *manifest(run)["files"]}
    for said in (
        f"{counts['read']}  read",
        "Commonest changes",
        "title.missing",
        "report.html",
        "dialect marcal",
    ):
        assert said in done.out


def test_the_tape_gives_the_records_of_the_file(sample_run, tmp_path):
    run = migrate(SAMPLE_TAPE, tmp_path / "run")
    (source,) = table(run, "sources")
    assert marc_bytes(run) == marc_bytes(sample_run)
    assert (source["container"], source["labels"], source["blocking"]) == ("simh", "ansi", "lc-1977")
    assert marcal("verify", run).code == 0


def test_the_period_of_045_is_in_the_records_table(sample_run):
    first = table(sample_run, "records")[0]
    assert (first["control_number"], first["period_start"], first["period_end"]) == ("MX000001", 1820, 1859)


@pytest.mark.parametrize("profile", ["default", "rnbp", "pjf"])
def test_a_second_pass_changes_nothing_and_every_table_still_has_a_file(tmp_path, profile):
    first = migrate(SAMPLE, tmp_path / "first", "--profile", profile)
    second = tmp_path / "second"
    assert marcal("migrate", first, "-o", second, "--profile", profile, "--date", "2030-01-01").code == 0
    assert marc_bytes(second) == marc_bytes(first)
    assert table(second, "changes") == []
    assert all(list((second / "audit" / name).glob("*.parquet")) for name in TABLES)
    assert marcal("verify", second).code == 0


@pytest.mark.parametrize("form", ["xml", "json", "mrk"])
def test_other_output_forms_hold_the_same_records(sample_run, tmp_path, form):
    run = migrate(SAMPLE, tmp_path / "run", "--to", form)
    assert [path.suffix for path in (run / "marc").iterdir()] == [f".{form}"]
    assert marcal("verify", run).code == 0
    assert marc_bytes(migrate(run, tmp_path / "back")) == marc_bytes(sample_run)


def test_limit_counts_across_inputs(tmp_path):
    small = write_records(tmp_path / "small.mrc", record("=001  A"), record("=001  B"))
    done = marcal("migrate", small, SAMPLE, SAMPLE_TAPE, "-o", tmp_path / "run", "--limit", 3)
    assert done.code == 0
    assert [each["001"].data for each in output_records(tmp_path / "run")] == ["A", "B", "MX000001"]
    assert [row["read_to_end"] for row in table(tmp_path / "run", "sources")] == [True, False, False]
    assert marcal("verify", tmp_path / "run").code == 0


def test_source_date_epoch_fixes_the_date(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1000000000")
    marcal("migrate", SAMPLE, "-o", tmp_path / "run", "--limit", 1)
    assert output_records(tmp_path / "run")[0]["005"].data.startswith("20010909")


def test_folders_and_patterns_in_natural_order_with_names_told_apart(tmp_path):
    for name in ("in/tape10.mrc", "in/tape2.mrc", "in/old/tape2.mrc", "in/.hidden", "more/x.mrc"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        write_records(tmp_path / name, record())
    run = tmp_path / "in" / "run"
    for _ in range(2):  # the second time, the run lies among the inputs
        assert marcal("migrate", tmp_path / "in", tmp_path / "mo*/*.mrc", "-o", run, "--overwrite").code == 0
        assert [row["source"] for row in table(run, "records")] == [
            "old/tape2.mrc",
            "in/tape2.mrc",
            "tape10.mrc",
            "x.mrc",
        ]


def test_a_record_too_long_for_iso_2709_is_written_whole_as_xml(tmp_path):
    notes = [rf"=500  \\$aNota {number}. {'texto ' * 900}" for number in range(20)]
    source = tmp_path / "long.mrk"
    head = "=LDR  00000nam\\a2200000\\a\\4500\n=001  {}\n=245  00$aLarga.\n"
    source.write_text(
        "\n".join([head.format("A"), head.format("B") + "\n".join(notes) + "\n", head.format("C")])
    )
    run = migrate(source, tmp_path / "run")
    (long,) = pymarc.parse_xml_to_array(str(run / "marc" / "part-00000.oversize.xml"))
    assert len(long.get_fields("500")) == 20
    assert [each["001"].data for each in output_records(run)] == ["A", "C"]
    assert [row["status"] for row in table(run, "records")][1] == "review"
    assert marcal("verify", run).code == 0
    assert "Nota 19" in marcal("explain", run, "B").out
    assert marcal("export", run, "-o", tmp_path / "all.xml").code == 0
    assert len(pymarc.parse_xml_to_array(str(tmp_path / "all.xml"))) == 3


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (None, "no such file"),
        (b"", "empty"),
        (b"%PDF-1.4\n" + bytes(200), "PDF"),
        (b"Dear librarian,\n" * 50, "MARC"),
    ],
)
def test_an_input_that_is_no_catalogue_gets_one_message(tmp_path, content, said):
    source = tmp_path / "input.mrc"
    if content is not None:
        source.write_bytes(content)
    done = marcal("migrate", source, "-o", tmp_path / "run")
    assert (done.code, done.out, done.err.count("\n")) == (1, "", 1)
    assert "input.mrc" in done.err
    assert said in done.err
    assert not (tmp_path / "run").exists()


def test_one_refused_input_does_not_stop_the_others(tmp_path):
    (tmp_path / "letter.pdf").write_bytes(b"%PDF-1.4\n" + bytes(200))
    good = write_records(tmp_path / "good.mrc", record())
    done = marcal("migrate", tmp_path / "letter.pdf", good, "-o", tmp_path / "run")
    assert done.code == 3
    assert "letter.pdf: NOT READ" in done.out
    assert len(output_records(tmp_path / "run")) == 1
    assert marcal("verify", tmp_path / "run").code == 0


def test_nothing_converted_is_a_failure_that_keeps_the_audit(tmp_path):
    untitled = write_records(tmp_path / "old.mrc", record(r"=100  1\$aNadie, Juan.", without=["245"]))
    done = marcal("migrate", untitled, "-o", tmp_path / "run")
    assert done.code == 1
    assert "No record could be converted" in done.err
    assert [row["status"] for row in table(tmp_path / "run", "records")] == ["rejected"]


def test_a_folder_that_cannot_be_made_gets_one_message(tmp_path):
    (tmp_path / "file").write_text("x")
    for output in (tmp_path / "file", tmp_path / "file" / "run"):
        done = marcal("migrate", SAMPLE, "-o", output)
        assert (done.code, done.err.count("\n")) == (1, 1)
        assert str(tmp_path / "file") in done.err


def test_a_run_is_not_replaced_without_overwrite(own_run):
    before = all_files(own_run)
    done = marcal("migrate", SAMPLE, "-o", own_run)
    assert (done.code, all_files(own_run)) == (1, before)
    assert "--overwrite" in done.err


def test_overwrite_deletes_only_the_runs_own_files(tmp_path):
    run = migrate(SAMPLE, tmp_path / "run", "--shard-size", 20000)
    mine = [run / "notes.txt", run / "marc" / "mine.mrc", run / "audit" / "records" / "query.sql"]
    for path in mine:
        path.write_text("mine")
    migrate(SAMPLE, run, "--overwrite", "--limit", 1)
    assert [path.read_text() for path in mine] == ["mine"] * 3
    assert sorted(path.name for path in (run / "marc").iterdir()) == ["mine.mrc", "part-00000.mrc"]
    assert list((run / "rejects").iterdir()) == []


@pytest.mark.parametrize("name", ["manifest.json", "report.html"])
def test_overwrite_spares_another_programs_file_of_the_same_name(tmp_path, name):
    (tmp_path / name).write_text(json.dumps({"name": "my web site"}))
    done = marcal("migrate", SAMPLE, "-o", tmp_path, "--overwrite")
    assert (done.code, os.listdir(tmp_path)) == (1, [name])


def test_overwrite_never_deletes_an_input(own_run):
    before = all_files(own_run)
    for source in (own_run, own_run / "marc" / "part-00000.mrc"):
        done = marcal("migrate", source, "-o", own_run, "--overwrite")
        assert (done.code, all_files(own_run)) == (1, before)
        assert "is an input" in done.err


@pytest.mark.parametrize(
    ("name", "written"), [("uva-marc8.mrc", 2000), ("public-library.mrc", 2645), ("mixed-encodings.mrc", 366)]
)
def test_real_catalogues_keep_the_contract(tmp_path, name, written):
    run = migrate(shared(f"corpus/{name}"), tmp_path / "run")
    checked = subprocess.run(
        [sys.executable, shared("tools/check_run.py"), run], capture_output=True, text=True
    )
    assert checked.stdout == "0 faults\n"
    assert manifest(run)["counts"]["read"] - manifest(run)["counts"]["rejected"] >= written
    assert marcal("verify", run).code == 0
