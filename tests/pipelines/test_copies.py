"""A run with a sheet of copies, from the migration to the corrected barcode."""

import csv
import datetime
import json
import shutil
from pathlib import Path

import apache_beam as beam
import pymarc
import pytest
from openpyxl import Workbook

from marcal.mappings import convert_record
from marcal.transforms import ConvertToMarc21, ReadFromLegacy
from support.records import record
from support.runs import (
    DATE,
    manifest,
    marc_bytes,
    marcal,
    migrate,
    output_records,
    rewrite_table,
    table,
    write_records,
)

PROFILE = """
[copies]
from = "ejemplares.xlsx"
record = "Ficha"
library = "CEN"
type = { from = "Tipo", table = { Libro = "BK" }, default = "BK" }
barcode = { from = "Código" }
acquired = { from = "Fecha" }
price = { from = "Precio", decimal = "," }
"""
ROWS = [
    ["Inventario"],
    ["Ficha", "Código", "Fecha", "Precio", "Tipo"],
    [1, "a1", datetime.date(1998, 3, 5), 12.346, "Libro"],
    ["007", "A1"],
    [],
    ["1,0", "5,519", None, "1.250", "Mapa"],
    [7, "c"],
    ["07", "d"],  # fits both 007 and 7
    [99, "e"],
    ["sin título", "f"],
    [7, "c"],
]
ITEMS = {
    "001": [r"\\$aCEN$bCEN$d1998-03-05$g12.35$pa1$yBK", r"\\$aCEN$bCEN$g1250.00$p5519$yBK"],
    "007": [r"\\$aCEN$bCEN$pA1$yBK"],
    "7": [r"\\$aCEN$bCEN$pc$yBK"] * 2,
    "8": [],
}


def items(records):
    return {each["001"].data: [str(field)[6:] for field in each.get_fields("952")] for each in records}


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    folder = tmp_path_factory.mktemp("copies")
    untitled = record("=001  sin título", without=["245"])
    write_records(folder / "old.mrc", *(record(f"=001  {number}") for number in ITEMS), untitled)
    (folder / "p.toml").write_text(PROFILE, encoding="utf-8")
    book = Workbook()
    for row in ROWS:
        book.active.append(row)
    book.save(folder / "ejemplares.xlsx")
    options = ("--profile", folder / "p.toml", "--shard-size", "300", "--workers", "2")
    done = marcal("migrate", folder / "old.mrc", "-o", folder / "run", *DATE, *options)
    assert done.code == 3, done.err
    (folder / "summary.txt").write_text(done.out, encoding="utf-8")
    return folder


def test_each_row_goes_to_one_record_or_is_reported(library):
    run = library / "run"
    assert len(manifest(run)["parts"]) > 1
    assert items(output_records(run)) == ITEMS
    assert manifest(run)["copies"] == {"read": 8, "written": 5, "reported": 3, "repeated_barcodes": 2}
    assert [row["row"] for row in table(run, "copies") if row["status"] == "reported"] == [10, 8, 9]
    assert {(row["code"], row["value"]) for row in table(run, "findings") if "copies" in row["code"]} == {
        ("copies.default-taken", "ejemplares.xlsx, row 6: type = Mapa"),
        ("copies.number-formatted", "ejemplares.xlsx, row 6: barcode = 5,519"),
        ("copies.row-ambiguous", "ejemplares.xlsx, row 8: 07"),
        ("copies.row-unmatched", "ejemplares.xlsx, row 9: 99"),
    }
    assert "8  copies read" in (library / "summary.txt").read_text("utf-8")
    assert [Path(file["path"]).name for file in manifest(run)["own_files"]] == ["ejemplares.xlsx"]
    assert "8  copies read are all" in marcal("verify", run).out


@pytest.mark.parametrize(
    ("name", "alter", "fault"),
    [
        ("copies", lambda rows: rows[0].update(price="1.00"), "copies table is not as the run wrote it"),
        ("copies", lambda rows: rows[0].update(field=r"=952  \\$pz"), "an item that its output lacks"),
        ("copies", lambda rows: rows.pop(1), "the sheet of copies had 8 rows"),
        ("barcodes", lambda rows: rows.pop(), "barcodes table is wrong or missing"),
    ],
)
def test_verify_proves_the_account(library, tmp_path, name, alter, fault):
    rewrite_table(run := shutil.copytree(library / "run", tmp_path / "run"), name, alter)
    done = marcal("verify", run)
    assert done.code == 1
    assert fault in done.out


def test_a_cataloguer_corrects_the_repeated_barcodes(library, tmp_path):
    sheet, profile = tmp_path / "review.csv", ("--profile", library / "p.toml", "--workers", "1")
    assert "barcodes that repeat: 2." in marcal("review", library / "run", "-o", sheet).out
    with sheet.open(encoding="utf-8-sig", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["code"] == "copies.repeated-barcode"]
    assert [(row["control_number"], row["value"]) for row in rows] == [
        ("001", "a1"),
        ("007", "A1"),
        *[("7", "c")] * 2,
    ]
    for row, typed in zip(rows, ["accept", rows[1]["field"].replace("A1", "A2"), "", "delete"], strict=True):
        row["correction"] = typed
    with sheet.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([rows[0], *(row.values() for row in rows)])
    run = migrate(library / "old.mrc", tmp_path / "run", *profile, "--corrections", sheet)
    assert items(output_records(run)) == ITEMS | {"007": [r"\\$aCEN$bCEN$pA2$yBK"], "7": ITEMS["7"][:1]}
    assert manifest(run)["copies"] == {"read": 8, "written": 4, "reported": 4, "repeated_barcodes": 0}
    assert manifest(run)["findings_by_code"]["info correction.settled"] == 3
    assert (4, "A2") in [(row["row"], row["barcode"]) for row in table(run, "copies")]
    assert marcal("verify", run).code == 0
    assert marc_bytes(migrate(run, tmp_path / "again", *profile)) == marc_bytes(run)


def test_validate_tells_what_koha_drops(library):
    command = ("validate", library / "run" / "marc", "--for", "koha")
    found = json.loads(marcal(*command, "--json").out)["findings"]
    lost = [(each["code"], each["count"]) for each in found if each["loading"] == "lost"]
    assert lost == [("load.koha-barcode-repeated", 2)]
    assert "2  findings that Koha will lose or alter" in marcal(*command).out


def test_a_changed_sheet_is_not_resumed_and_a_missing_column_stops_the_run(library, tmp_path):
    folder = shutil.copytree(library, tmp_path / "library")
    command = ("migrate", folder / "old.mrc", "--profile", folder / "p.toml", "-o")
    (folder / "ejemplares.xlsx").write_text("Ficha,Código,Fecha,Precio,Tipo\n1,z,,,\n", encoding="utf-8")
    assert "differs in: copy_sheet." in marcal(*command, folder / "run", "--resume").err
    (folder / "ejemplares.xlsx").write_text("Ficha,Código,Fecha,Precios,Tipo\n", encoding="utf-8")
    done = marcal(*command, folder / "new")
    assert (done.code, "Did you mean 'Precios'" in done.err, (folder / "new").exists()) == (2, True, False)


def test_the_api_and_the_transform_give_the_same_items(library, tmp_path):
    first = next(pymarc.MARCReader((library / "old.mrc").read_bytes()))
    assert items([convert_record(first, profile=library / "p.toml").record]) == {"001": ITEMS["001"]}
    with beam.Pipeline("FnApiRunner") as pipeline:
        (
            pipeline
            | ReadFromLegacy(library / "old.mrc")
            | ConvertToMarc21(library / "p.toml")
            | beam.FlatMapTuple(lambda _, result: [result.record.as_json()] if result.record else [])
            | beam.io.WriteToText(str(tmp_path / "out"), shard_name_template="")
        )
    lines = (tmp_path / "out").read_text("utf-8").splitlines()
    assert items(pymarc.JSONReader(f"[{','.join(lines)}]")) == ITEMS
