"""A run with copies, and its profiles. Every later release must open them: never rebuild these files."""

import csv
import json
from pathlib import Path

from support.runs import manifest, marc_bytes, marcal, migrate, output_records

STORED = Path(__file__).parent / "format-2"
RUN, PROFILE = STORED / "run", ("--profile", STORED / "profile.toml")
ONE_WORKER = ("--workers", 1)


def fields(run, *tags):
    return [str(field) for record in output_records(run) for field in record.get_fields(*tags)]


def test_the_run_is_proved_and_explained():
    proof = marcal("verify", RUN, *ONE_WORKER)
    assert (proof.code, "4  copies read are all" in proof.out) == (0, True)
    assert "$d1994-03-07$g1250.50$o920 BER$p21001" in marcal("explain", RUN, "000102").out
    assert "copies.items" in marcal("patterns", RUN).out
    assert marcal("inspect", RUN).code == 0
    found = json.loads(marcal("validate", RUN, "--for", "koha", *PROFILE, *ONE_WORKER, "--json").out)
    assert "load.koha-barcode-repeated" in [each["code"] for each in found["findings"]]


def test_the_run_is_reviewed_matched_and_exported(tmp_path):
    assert marcal("review", RUN, "-o", tmp_path / "review.csv").code == 0
    with (tmp_path / "review.csv").open(encoding="utf-8-sig", newline="") as sheet:
        rows = [row for row in csv.DictReader(sheet) if row["code"] == "copies.repeated-barcode"]
    assert [row["control_number"] for row in rows] == ["000102", "000107"]
    assert marcal("match", RUN, "-o", tmp_path / "matches", *ONE_WORKER).code == 0
    assert marcal("export", RUN, "--merge", tmp_path / "matches", "-o", tmp_path / "load.mrc").code == 0
    assert (tmp_path / "load.mrc").read_bytes() == marc_bytes(RUN)


def test_the_profile_and_the_corrected_barcode_still_apply(tmp_path):
    corrections = ("--corrections", STORED / "corrections.csv")
    run = migrate(STORED / "old.mrk", tmp_path / "run", *PROFILE, *corrections, *ONE_WORKER)
    *others, repeated = fields(RUN, "952")
    assert fields(run, "952") == [*others, repeated.replace("$p21002", "$p21004")]
    assert manifest(run)["copies"] == manifest(RUN)["copies"] | {"repeated_barcodes": 0}
    assert marcal("diff", RUN, run).code == 0


def test_the_runs_items_are_not_made_twice(tmp_path):
    assert fields(migrate(RUN, tmp_path / "run", *PROFILE, *ONE_WORKER), "952") == fields(RUN, "952")


def test_a_profile_that_extends_catalis_still_applies(tmp_path):
    run = migrate(STORED / "old.mrk", tmp_path / "run", "--profile", STORED / "catalis.toml", *ONE_WORKER)
    assert fields(run, "852", "876") == [
        r"=852  \\$81$aNOR$h641.5$p7",
        r"=876  \\$81$a7$c1250.00$d1996-08-19$jPerdido$p7$9BK",
    ]
