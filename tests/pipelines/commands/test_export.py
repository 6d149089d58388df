import csv

import pymarc
import pytest

from support.records import record
from support.runs import SAMPLE, all_files, manifest, marc_bytes, marcal, migrate, write_records

DELETED = r"=LDR  00000dam\a2200000\a\4500"


def left_out(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return [(row["control_number"], row["reason"]) for row in csv.DictReader(file)]


def test_one_file_beside_the_run_by_default(sample_run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    done = marcal("export", migrate(SAMPLE, tmp_path / "run", "--shard-size", 30000))
    assert done.code == 0
    assert (tmp_path / "run-export" / "records.mrc").read_bytes() == marc_bytes(sample_run)
    assert [reason for _, reason in left_out(tmp_path / "run-export" / "records.left-out.csv")] == [
        "rejected"
    ]


def test_pieces_without_the_records_under_review(sample_run, tmp_path):
    counts = manifest(sample_run)["counts"]
    assert (
        marcal("export", sample_run, "-o", tmp_path / "load.xml", "--split", 100, "--without-review").code
        == 0
    )
    sizes = [len(pymarc.parse_xml_to_array(str(path))) for path in sorted(tmp_path.glob("load-*.xml"))]
    assert sizes == [100, 100, counts["converted"] - 200]
    assert len(left_out(tmp_path / "load.left-out.csv")) == counts["review"] + counts["rejected"]


@pytest.mark.parametrize("form", ["xml", "json", "mrk"])
def test_from_and_to_any_form(sample_run, tmp_path, form):
    run = migrate(SAMPLE, tmp_path / "run", "--to", form)
    marcal("export", run, "-o", tmp_path / "back.mrc")
    marcal("export", sample_run, "-o", tmp_path / "out", "--to", form)
    assert (tmp_path / "back.mrc").read_bytes() == marc_bytes(sample_run)
    assert (tmp_path / "out" / f"records.{form}").read_bytes() == (
        run / "marc" / f"part-00000.{form}"
    ).read_bytes()


def test_latest_merges_update_tapes(tmp_path):
    (tmp_path / "in").mkdir()
    old = [record(f"=001  {number}", "=245  00$aViejo.") for number in "ABCDE"]
    write_records(tmp_path / "in" / "update2.mrc", *old, record("=001  F", DELETED))
    write_records(
        tmp_path / "in" / "update10.mrc",
        record("=001  A", "=245  00$aNuevo."),
        record("=001  B", DELETED),
        record("=001  C", DELETED, without=["245"]),
        record("=001  D", without=["245"]),
        record("=001  F", "=245  00$aDe vuelta."),
    )
    run = migrate(tmp_path / "in", tmp_path / "run")
    assert marcal("export", run, "-o", tmp_path / "load.mrc", "--latest").code == 0
    kept = [
        (each["001"].data, each.title) for each in pymarc.MARCReader((tmp_path / "load.mrc").read_bytes())
    ]
    assert kept == [("D", "Viejo."), ("E", "Viejo."), ("A", "Nuevo."), ("F", "De vuelta.")]
    assert left_out(tmp_path / "load.left-out.csv") == [
        *((number, "superseded") for number in "ABCF"),
        *((number, "deleted") for number in "BC"),
        ("D", "rejected"),
    ]


def test_an_earlier_export_is_replaced_only_when_asked_and_then_whole(sample_run, tmp_path):
    marcal("export", sample_run, "-o", tmp_path, "--split", 50)
    assert marcal("export", sample_run, "-o", tmp_path).code == 1
    assert marcal("export", sample_run, "-o", tmp_path, "--overwrite").code == 0
    assert sorted(path.name for path in tmp_path.glob("[!.]*")) == ["records.left-out.csv", "records.mrc"]


def test_neither_an_input_nor_the_run_is_ever_overwritten(tmp_path):
    source = write_records(tmp_path / "old.mrc", record())
    run = migrate(source, tmp_path / "run")
    before = all_files(tmp_path)
    for target in (source, run / "marc" / "part-00000.mrc", run / "marc"):
        assert marcal("export", run, "-o", target, "--overwrite").code == 1
    assert all_files(tmp_path) == before


def test_a_damaged_part_is_not_handed_over(own_run, tmp_path):
    part = own_run / "marc" / "part-00000.mrc"
    part.write_bytes(part.read_bytes().replace(b"Amalia", b"Amelia"))
    assert marcal("export", own_run, "-o", tmp_path / "load.mrc").code == 1
    assert not (tmp_path / "load.mrc").exists()
