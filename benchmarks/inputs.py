"""Large inputs, made by repeating the records of a small one."""

import sys
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path

from marcal.formats.reading import read_source, survey_sources
from marcal.formats.source import Ledger, Overrides, Reading
from marcal.formats.writing import OUTPUT_FORMS, to_iso2709
from marcal.storage.file_systems import Storage
from marcal.transforms.inputs import find_inputs

SAMPLES = Path(__file__).resolve().parents[1] / "data-samples"
sys.path.append(str(SAMPLES))

from builder.media import tape  # noqa: E402


class Catalogue:
    """The readable records of a file in any form that marcal reads."""

    def __init__(self, path: Path, most: int) -> None:
        storage = Storage()
        source, *_ = survey_sources(find_inputs([str(path)], storage), storage.open, Overrides())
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

    def write_xml(self, path: Path, count: int) -> None:
        xml = OUTPUT_FORMS["xml"]
        with path.open("wb") as file:
            file.write(xml.header)
            file.writelines(islice(cycle(xml.encode(reading.record) for reading in self._readings), count))
            file.write(xml.footer)
