"""Writes one part of a run: its MARC 21, its rejects and its rows of the audit tables."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from operator import itemgetter
from typing import Any, NamedTuple

from ..formats.findings import Finding, status_of
from ..formats.notation import to_line
from ..formats.record import Change, Record
from ..formats.source import Reading, Source
from ..formats.writing import OUTPUT_FORMS
from . import names
from .pending import Batch, PendingFile, PendingRecords, PendingTable
from .tables import record_key, seal
from .tally import Tally

# Source bytes to a row group, which is all that is held in memory. A short record counts as longer.
_GROUP_BYTES = 2 << 20
_LEAST_RECORD_BYTES = 400
_TAG = itemgetter(0)


class Outcome(NamedTuple):
    """What became of one record."""

    record: Record | None
    changes: Sequence[Change]
    findings: Sequence[Finding]
    language: str | None = None
    period: tuple[int | None, int | None] = (None, None)
    output: bytes = b""
    oversize: bool = False


def finding_rows(key: str | None, source: str | None, findings: Iterable[Finding]) -> list[tuple[Any, ...]]:
    """Rows in the order of FindingRow."""
    return [
        (
            key,
            source,
            kind.code,
            kind.severity,
            tag,
            kind.message.en,
            value,
            to_line(field) if field and kind.severity == "review" else None,
        )
        for kind, tag, value, field in findings
    ]


def change_rows(key: str, changes: Iterable[Change]) -> list[tuple[Any, ...]]:
    """Rows in the order of ChangeRow. Plain tuples are several times quicker to make."""
    return [
        (key, step, rule, (before or after or "")[0], before and to_line(before), after and to_line(after))
        for step, (rule, before, after) in enumerate(changes, 1)
    ]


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


class PartWriter:
    """A file is made only when there is something to put in it."""

    def __init__(self, batch: Batch, part: str, source: Source, output_form: str) -> None:
        self.tally = Tally()
        self._batch, self._part, self._source = batch, part, source
        self._form = OUTPUT_FORMS[output_form]
        self._tables: dict[str, PendingTable] = {}
        self._records: list[tuple[Any, ...]] = []
        self._changes: list[tuple[Any, ...]] = []
        self._findings: list[tuple[Any, ...]] = []
        self._outputs: list[bytes] = []
        self._held = 0

    def add(self, reading: Reading, outcome: Outcome) -> None:
        record, changes, findings, language, period, output, oversize = outcome
        source, raw = self._source.name, reading.raw
        key = record_key(source, reading.offset)
        change_cells, finding_cells = change_rows(key, changes), finding_rows(key, source, findings)
        number, title, deleted, year = _description(record or reading.record)
        cells = (  # in the order of RecordRow
            *(key, source, reading.offset, number, title, reading.encoding, status_of(findings), language),
            *(deleted, year, *period, len(changes), len(findings), len(output), oversize),
        )
        self._records.append((*cells, raw, seal(cells, change_cells + finding_cells, raw, output)))
        self._changes += change_cells
        self._findings += finding_cells
        if record is None or reading.record is None:
            self._rejects.write(raw)
        else:
            self.tally.tags_before.update(map(_TAG, reading.record.fields))
            self.tally.tags_after.update(map(_TAG, record.fields))
            if oversize:
                self._oversize.add([output])
            else:
                self._outputs.append(output)
        self._held += max(len(raw), _LEAST_RECORD_BYTES)
        if self._held >= _GROUP_BYTES:
            self.flush()

    def flush(self) -> None:
        if self._outputs:
            self._output.add(self._outputs)
        if self._records:
            self.tally.count_records(self._write("records", self._records))
        if self._changes:
            self.tally.count_changes(self._write("changes", self._changes))
        if self._findings:
            self.tally.count_findings(self._write("findings", self._findings))
        self._records, self._changes, self._findings, self._outputs, self._held = [], [], [], [], 0

    def _write(self, table: str, rows: list[tuple[Any, ...]]) -> list[tuple[Any, ...]]:
        if table not in self._tables:
            self._tables[table] = self._batch.table(names.table(table, self._part), table)
        columns = list(zip(*rows, strict=True))
        self._tables[table].add_columns(columns)
        return columns

    @cached_property
    def _output(self) -> PendingRecords:
        return self._batch.records(names.output(self._part, self._form.suffix), self._form)

    @cached_property
    def _oversize(self) -> PendingRecords:
        return self._batch.records(names.oversize(self._part), OUTPUT_FORMS["xml"])

    @cached_property
    def _rejects(self) -> PendingFile:
        return self._batch.file(names.rejects(self._part, self._source.layout.form))
