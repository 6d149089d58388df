"""Finds each record's bytes in `marc/`, from the lengths in the records table."""

from collections.abc import Iterator
from contextlib import ExitStack
from typing import BinaryIO

from ..formats.reading import parse_raw
from ..formats.record import Record
from ..formats.source import SYNONYMS, Layout
from ..formats.writing import OUTPUT_FORMS
from . import names
from .run import DamagedRun, Part, Run
from .tables import RecordRow


def form_of(run: Run, oversize: bool) -> str:
    return "xml" if oversize else run.output_form


def file_of(run: Run, part: Part, oversize: bool) -> str:
    return (
        names.oversize(part.name)
        if oversize
        else names.output(part.name, OUTPUT_FORMS[run.output_form].suffix)
    )


def parse_output(run: Run, row: RecordRow, output: bytes) -> Record:
    return parse_encoded(run, row.record_key, row.oversize, output)


def parse_encoded(run: Run, key: str, oversize: bool, output: bytes) -> Record:
    form = form_of(run, oversize)
    layout = Layout(form=SYNONYMS["form"].get(form, form), encoding="utf-8", encoding_forced=True)
    record = parse_raw(output, layout)
    if record is None:
        raise DamagedRun(run.folder, "marc/", f"holds no readable record for {key}")
    return record


def written_outputs(run: Run, part: Part) -> Iterator[tuple[RecordRow, bytes]]:
    with OutputReader(run, part) as outputs:
        yield from ((row, outputs.read(row)) for row in run.record_rows(part) if row.status != "rejected")


class OutputReader(ExitStack):
    """Reads the records of a part, in the order of its rows."""

    def __init__(self, run: Run, part: Part) -> None:
        super().__init__()
        self._run, self._part = run, part
        self._files: dict[bool, BinaryIO] = {}

    def read(self, row: RecordRow) -> bytes:
        if row.status == "rejected":
            return b""
        form = OUTPUT_FORMS[form_of(self._run, row.oversize)]
        lead = form.separator if row.oversize in self._files else form.header
        if row.oversize not in self._files:
            name = file_of(self._run, self._part, row.oversize)
            if name not in self._run.files:
                raise DamagedRun(
                    self._run.folder, name, f"should hold the record {row.record_key}, and is not there"
                )
            self._files[row.oversize] = self.enter_context(self._run.open(name))
        self._expect(row.oversize, len(lead), lead, f"before the record {row.record_key}")
        return self._files[row.oversize].read(max(row.output_length, 0))

    def check_end(self) -> None:
        for oversize in (False, True):
            name = file_of(self._run, self._part, oversize)
            if oversize in self._files:
                footer = OUTPUT_FORMS[form_of(self._run, oversize)].footer
                self._expect(oversize, len(footer) + 1, footer, "after its last record")
            elif name in self._run.files:
                raise DamagedRun(self._run.folder, name, "holds records that the audit does not have")

    def _expect(self, oversize: bool, size: int, expected: bytes, place: str) -> None:
        if self._files[oversize].read(size) != expected:
            raise DamagedRun(
                self._run.folder, file_of(self._run, self._part, oversize), f"was altered {place}"
            )
