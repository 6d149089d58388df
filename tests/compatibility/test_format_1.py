"""What users stored with the first release. Every later one must open it: never rebuild these files."""

import csv
from pathlib import Path

import pymarc

from support.runs import marc_bytes, marcal, migrate, table

STORED = Path(__file__).parent / "format-1"
RUN = STORED / "run"


def test_the_run_is_proved_and_explained():
    assert marcal("verify", RUN).code == 0
    assert r"+ =648  \4$a1820-1859" in marcal("explain", RUN, "MX000001").out
    assert "series.440" in marcal("patterns", RUN).out


def test_the_run_is_reviewed_and_exported(tmp_path):
    assert marcal("review", RUN, "-o", tmp_path / "review.csv").code == 0
    with (tmp_path / "review.csv").open(encoding="utf-8-sig", newline="") as sheet:
        assert [row["code"] for row in csv.DictReader(sheet)] == [
            "chronology.code-invalid",
            "record.unreadable",
        ]
    assert marcal("export", RUN, "-o", tmp_path / "load.mrc").code == 0
    assert (tmp_path / "load.mrc").read_bytes() == marc_bytes(RUN)


def test_the_profile_and_the_corrections_still_apply(tmp_path):
    stored = ("--profile", STORED / "profile.toml", "--corrections", STORED / "corrections.csv")
    run = migrate(STORED / "old.mrc", tmp_path / "run", *stored)
    codes = [row["code"] for row in table(run, "findings") if row["code"].startswith("correction.")]
    assert codes == ["correction.settled"] * 3
    assert [row["record_key"] for row in table(run, "records")] == [
        row["record_key"] for row in table(RUN, "records")
    ]
    first = next(pymarc.MARCReader(marc_bytes(run)))
    assert (first["040"]["d"], first["952"]["a"], first["980"]["a"]) == ("MX-XxBM", "CENTRAL", "SERIE")
    assert "Apuntes sin portada." in marc_bytes(run).decode()
    assert marcal("diff", RUN, run).code == 0
