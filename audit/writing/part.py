"""Writes one part of a run: its MARC 21, its rejects and its rows of the audit tables."""

from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from functools import cached_property
from typing import Any

import numpy
import pyarrow as pa
from msgspec import Struct

from ...formats.messages.findings import Finding, status_of
from ...formats.record import Change, Record
from ...formats.source import Reading
from ...formats.text.notation import to_line
from ...formats.writing import OUTPUT_FORMS
from ...storage.pending import Batch, PendingFile
from .. import names
from ..tables import SCHEMAS, record_key, seal
from .copies import Copy, copy_row
from .files import RecordsWriter, TableWriter
from .tally import Tally

# A row group is all that is held in memory. Parquet keeps a note of each until the file ends, so few is best.
_GROUP_RECORDS, _GROUP_BYTES = 2000, 8 << 20
_COPY_BYTES = 800  # what a copy counts for, since one from a sheet is not among its record's bytes


class Outcome(Struct, frozen=True, gc=False):
    """What became of one record."""

    record: Record | None
    changes: Sequence[Change]
    findings: Sequence[Finding]
    language: str | None = None
    period: tuple[int | None, int | None] = (None, None)
    output: bytes = b""
    oversize: bool = False
    copies: Sequence[Copy] = ()


def finding_rows(key: str | None, source: str | None, findings: Iterable[Finding]) -> list[tuple[Any, ...]]:
    return [_finding_row(key, source, finding) for finding in findings]


def _finding_row(key: str | None, source: str | None, finding: Finding) -> tuple[Any, ...]:
    """In the order of FindingRow."""
    kind = finding.kind
    line = to_line(finding.field) if finding.field and kind.severity == "review" else None
    return key, source, kind.code, kind.severity, finding.tag, kind.message.en, finding.value, line


def _description(record: Record | None) -> tuple[str | None, str | None, bool, int | None]:
    """A record's control number, title, whether it is deleted, and year."""
    if record is None:
        return None, None, False, None
    number, fixed, title = record.first("001"), record.first("008"), record.first("245")
    year = fixed.data[7:11] if fixed else ""
    return (
        (number and number.data.strip()) or None,
        (title and title.get("a").rstrip(" /:;=,")) or None,
        record.leader[5] == "d",
        int(year) if len(year) == 4 and year.isdecimal() and "0000" < year < "9999" else None,
    )


def _keys_and_steps(records: pa.RecordBatch) -> tuple[Any, Any]:
    """Of the changes to these records."""
    counts = records["change_count"].to_numpy()
    owners = numpy.arange(len(counts)).repeat(counts)
    firsts = counts.cumsum() - counts
    return records["record_key"].take(owners), numpy.arange(len(owners)) - firsts.take(owners) + 1


class PartWriter(ExitStack):
    """A file is made only when there is something to put in it."""

    def __init__(self, batch: Batch, part: str, source_form: str, output_form: str) -> None:
        super().__init__()
        self.tally = Tally()
        self._batch, self._part, self._source_form = batch, part, source_form
        self._form = OUTPUT_FORMS[output_form]
        self._tables: dict[str, TableWriter] = {}
        self._start_row_group()

    def add(self, source: str, readings: Sequence[Reading], outcomes: Sequence[Outcome]) -> None:
        # Changes are many, and so are made into columns without ever being rows.
        changes = [change for outcome in outcomes for change in outcome.changes]
        rules, tags, befores, afters = self._changes
        start = len(rules)
        rules += [change.rule for change in changes]
        tags += [change.tag for change in changes]
        befores += [to_line(change.before) if change.before else None for change in changes]
        afters += [to_line(change.after) if change.after else None for change in changes]
        for reading, outcome in zip(readings, outcomes, strict=True):
            own = slice(start, start := start + len(outcome.changes))
            self._add_record(source, reading, outcome, [*rules[own], *tags[own], *befores[own], *afters[own]])
        pairs = zip(readings, outcomes, strict=True)
        self.tally.count_tags([old.record for old, new in pairs if old.record and new.record])
        if len(self._records) >= _GROUP_RECORDS or self._held >= _GROUP_BYTES:
            self.flush()

    def _add_record(self, source: str, reading: Reading, outcome: Outcome, sealed: list[str | None]) -> None:
        """`sealed` holds the texts of its changes."""
        key = record_key(source, reading.offset)
        raw, output, findings = reading.raw, outcome.output, outcome.findings
        number, title, deleted, year = _description(outcome.record or reading.record)
        first_year, last_year = outcome.period
        cells = (  # in the order of RecordRow
            key, source, reading.offset, number, title, reading.encoding, status_of(findings), outcome.language,
            deleted, year, first_year, last_year, len(outcome.changes), len(findings), len(output), outcome.oversize,
        )  # fmt: skip
        for finding in findings:
            self._findings.append(row := _finding_row(key, source, finding))
            sealed += row
            self.tally.count_finding(finding, (key, number, title), reading.record, outcome.record)
        self._records.append((*cells, raw, seal(cells, sealed, raw, output)))
        if outcome.copies:
            self._copies += [copy_row(key, copy) for copy in outcome.copies]
        if outcome.record is None:
            self._rejects.write(raw)
        elif outcome.oversize:
            self._oversize.add([output])
        else:
            self._outputs.append(output)
        self._held += len(raw) + len(outcome.copies) * _COPY_BYTES

    def flush(self) -> None:
        if self._outputs:
            self._output.add(self._outputs)
        if self._records:
            self.tally.count_records(records := self._table("records").add_rows(self._records))
            if self._changes[0]:
                changes = self._table("changes").add_columns([*_keys_and_steps(records), *self._changes])
                self.tally.count_changes(changes, records)
        if self._findings:
            self._table("findings").add_rows(self._findings)
        if self._copies:
            self.tally.count_copies(self._table("copies").add_rows(self._copies))
        self._start_row_group()

    def _table(self, name: str) -> TableWriter:
        if name not in self._tables:
            file = self._batch.file(names.table(name, self._part))
            self._tables[name] = self.enter_context(TableWriter(file, SCHEMAS[name]))
        return self._tables[name]

    def _start_row_group(self) -> None:
        self._records: list[tuple[Any, ...]] = []
        self._changes: list[list[Any]] = [[], [], [], []]  # the columns from `rule` on
        self._findings: list[tuple[Any, ...]] = []
        self._copies: list[tuple[Any, ...]] = []
        self._outputs: list[bytes] = []
        self._held = 0

    @cached_property
    def _output(self) -> RecordsWriter:
        file = self._batch.file(names.output(self._part, self._form.suffix))
        return self.enter_context(RecordsWriter(file, self._form))

    @cached_property
    def _oversize(self) -> RecordsWriter:
        file = self._batch.file(names.oversize(self._part))
        return self.enter_context(RecordsWriter(file, OUTPUT_FORMS["xml"]))

    @cached_property
    def _rejects(self) -> PendingFile:
        return self._batch.file(names.rejects(self._part, self._source_form))
