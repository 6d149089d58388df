"""The files that a library system loads: one, or pieces, and a MARCXML file for what ISO 2709 cannot hold."""

import re
from contextlib import ExitStack
from pathlib import PurePath
from typing import NamedTuple

from ...formats.record import Record
from ...formats.writing import OUTPUT_FORMS, TooLong
from ...storage.outputs import Family
from ...storage.pending import Batch
from .files import RecordsWriter

_FORM_OF_SUFFIX = {form.suffix: name for name, form in OUTPUT_FORMS.items()}


def form_of_name(name: str) -> str | None:
    return _FORM_OF_SUFFIX.get(PurePath(name).suffix.lower())


class LoadNames(NamedTuple):
    stem: str
    form: str
    suffix: str  # as the user spelt it
    piece_size: int | None = None

    def family(self) -> Family:
        """All that an export of this name and form may write, its lists too."""
        endings = rf"(-\d{{4,}})?{re.escape(self.suffix)}|\.oversize\.xml|\.[a-z-]+\.csv"
        names = re.compile(f"{re.escape(self.stem)}({endings})")
        return Family(self.stem, lambda name: bool(names.fullmatch(name)))


class LoadFiles(ExitStack):
    def __init__(self, batch: Batch, names: LoadNames) -> None:
        super().__init__()
        self._batch, self._names, self._form = batch, names, OUTPUT_FORMS[names.form]
        self._pieces: list[RecordsWriter] = []
        self._oversize: list[RecordsWriter] = []
        self._open_piece = self.enter_context(ExitStack())

    def add(self, record: Record) -> None:
        try:
            self.add_encoded(self._form.encode(record))
        except TooLong:
            xml = OUTPUT_FORMS["xml"]
            if not self._oversize:
                file = self._batch.file(f"{self._names.stem}.oversize.xml")
                self._oversize.append(self.enter_context(RecordsWriter(file, xml)))
            self._oversize[0].add([xml.encode(record)])

    def add_encoded(self, output: bytes) -> None:
        if not self._pieces or self._pieces[-1].count == self._names.piece_size:
            self.start_piece()
        self._pieces[-1].add([output])

    def start_piece(self) -> None:
        self._open_piece.close()  # or a large export would run out of file handles
        number = f"-{len(self._pieces) + 1:04}" if self._names.piece_size else ""
        file = self._batch.file(f"{self._names.stem}{number}{self._names.suffix}")
        self._pieces.append(self._open_piece.enter_context(RecordsWriter(file, self._form)))

    def counts(self) -> dict[str, int]:
        return {file.name: file.count for file in self._pieces + self._oversize}
