"""Large inputs, made by repeating the records of a small one."""

import csv
import gzip
import sys
import zipfile
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path

import pyarrow.parquet as pq

from marcal.formats.reading import read_source
from marcal.formats.source import Ledger, Overrides, Reading
from marcal.formats.writing import OUTPUT_FORMS, to_iso2709
from marcal.pipelines.inputs import survey_inputs
from marcal.storage.file_systems import Storage

SAMPLES = Path(__file__).resolve().parents[1] / "data-samples"
sys.path.append(str(SAMPLES))

from builder.media import tape  # noqa: E402


class Catalogue:
    """The readable records of a file in any form that marcal reads."""

    def __init__(self, path: Path, most: int) -> None:
        storage = Storage()
        source, *_ = survey_inputs([str(path)], storage, Overrides()).sources
        if source.refusal:
            raise SystemExit(f"{path}: {source.refusal}")
        readings = (each for each in read_source(source, storage.open, Ledger()) if each.record)
        self._readings = list(islice(readings, most))
        self._is_iso2709 = source.layout.form == "iso2709"

    def _iso2709(self, count: int) -> Iterator[bytes]:
        return islice(cycle(map(self._as_iso2709, self._readings)), count)

    def _as_iso2709(self, reading: Reading) -> bytes:
        """Its own bytes, in their own character set, where the peers can read them."""
        return reading.raw if self._is_iso2709 and reading.raw[:5].isdigit() else to_iso2709(reading.record)

    def write_file(self, path: Path, count: int) -> None:
        with path.open("wb") as file:
            file.writelines(self._iso2709(count))

    def write_tape(self, path: Path, count: int) -> None:
        path.write_bytes(tape(list(self._iso2709(count))))

    def write_gzip(self, path: Path, count: int) -> None:
        with gzip.open(path, "wb", compresslevel=6) as file:
            file.writelines(self._iso2709(count))

    def write_xml(self, path: Path, count: int) -> None:
        self._write_text(path, count, "xml")

    def write_mrk(self, path: Path, count: int) -> None:
        self._write_text(path, count, "mrk")

    def _write_text(self, path: Path, count: int, name: str) -> None:
        form = OUTPUT_FORMS[name]
        records = cycle(form.encode(reading.record) + form.separator for reading in self._readings)
        with path.open("wb") as file:
            file.write(form.header)
            file.writelines(islice(records, count))
            file.write(form.footer)

    def write_zip(self, path: Path, count: int) -> None:
        """A member for each record."""
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            for number, record in enumerate(self._iso2709(count)):
                archive.writestr(f"{number}.mrc", record)

    def write_folder(self, path: Path, count: int) -> None:
        """A file for each record."""
        path.mkdir()
        for number, record in enumerate(self._iso2709(count)):
            (path / f"{number}.mrc").write_bytes(record)


def write_corrections(path: Path, run: Path) -> None:
    """A review sheet that adds a note to every record of a run."""
    with path.open("w", newline="", encoding="utf-8") as file:
        sheet = csv.writer(file)
        sheet.writerow(["record_key", "code", "field", "correction"])
        for key in pq.read_table(run / "audit" / "records", columns=["record_key"])["record_key"]:
            sheet.writerow([key, "note", "", rf"500  \\$aRevisado: {key}."])


def write_copies(folder: Path, rows: int) -> None:
    """Short records in old.mrk, a sheet with fifty copies of each, and profile.toml."""
    records = rows // 50
    with (folder / "old.mrk").open("w", encoding="utf-8") as file:
        for number in range(1, records + 1):
            file.write(f"=LDR  00000nam a2200000 a 4500\n=001  {number:07}\n=245  00$aTítulo {number}.\n\n")
    with (folder / "copies.csv").open("w", encoding="utf-8") as file:
        file.write("record;barcode;call-number;acquired;price\n")
        for row in range(rows):
            file.write(
                f"{row % records + 1};{row};972.08 R{row % 999};{row % 28 + 1}/03/98;$ {row % 900},50\n"
            )
    parts = [f'{part}.from = "{part}"' for part in ("barcode", "call-number", "acquired", "price")]
    keys = ['from = "copies.csv"', 'record = "record"', 'library = "CEN"', 'type = "BK"', *parts]
    (folder / "profile.toml").write_text("\n".join(["[copies]", *keys]), encoding="utf-8")
