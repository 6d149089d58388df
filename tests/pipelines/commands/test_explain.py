import pytest

from support.records import record
from support.runs import SAMPLE, marcal, migrate, table, write_records


def test_by_control_number_or_key(sample_run):
    done = marcal("explain", sample_run, "MX000001")
    assert done == marcal("explain", sample_run, "catalogue.mrc:0000000000")
    lines = done.out.splitlines()
    assert r"- =503  \\$aPublicado antes con el título: Recuas y mesones." in lines
    assert r"+ =648  \4$a1820-1859" in lines
    assert r"  =045  \\$aw2w5" in lines
    assert any(line.startswith("  series.440: ") for line in lines)


@pytest.mark.parametrize("form", ["marc", "xml", "json", "mrk"])
def test_a_late_record_of_a_late_part_in_any_form(sample_run, tmp_path, form):
    number = table(sample_run, "records")[-2]["control_number"]
    run = migrate(SAMPLE, tmp_path / "run", "--to", form, "--shard-size", 50000)
    assert marcal("explain", run, number) == marcal("explain", sample_run, number)


def test_a_rejected_record_and_what_to_do_in_spanish(sample_run):
    rejected = next(row for row in table(sample_run, "records") if row["status"] == "rejected")
    done = marcal("explain", sample_run, rejected["record_key"], "--lang", "es")
    assert "error title.missing" in done.out
    assert "título" in done.out


def test_a_repeated_control_number_shows_each_record(sample_run):
    keys = [row["record_key"] for row in table(sample_run, "duplicates")]
    done = marcal("explain", sample_run, "MX000120")
    assert len(keys) == 2
    assert all(f"{key}: converted" in done.out for key in keys)


def test_an_unknown_id(sample_run):
    done = marcal("explain", sample_run, "nothing")
    assert (done.code, done.out) == (1, "")
    assert "'nothing'" in done.err


def test_a_records_control_characters_do_not_reach_the_terminal(tmp_path):
    source = write_records(tmp_path / "old.mrc", record("=245  00$aAño \x07 nuevo."))
    assert "Año \\x07 nuevo" in marcal("explain", migrate(source, tmp_path / "run"), "T1").out
