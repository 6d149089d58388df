"""Writes the files that a library system loads, and lists every record that they leave out."""

import io
import re
import sqlite3
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain

from ...formats.sheets.spreadsheet import write_csv
from ...formats.writing import OUTPUT_FORMS, TooLong
from ...storage.folder import Folder
from ...storage.scratch import scratch_database
from ..outputs import OutputReader, form_of, parse_output
from ..run import Run
from ..tables import RecordRow
from ..writing.files import Batch, PendingRecords

_LEFT_OUT_HEADER = ("record_key", "control_number", "title", "reason", "superseded_by")


@dataclass(frozen=True)
class ExportOptions:
    stem: str  # of the files' names
    form: str
    piece_size: int | None = None
    with_review: bool = True
    latest: bool = False

    def is_own(self, name: str) -> bool:
        """Whether an export of this stem and form could have written this name."""
        suffix = re.escape(OUTPUT_FORMS[self.form].suffix)
        return bool(
            re.fullmatch(
                rf"{re.escape(self.stem)}((-\d{{4,}})?{suffix}|\.oversize\.xml|\.left-out\.csv)", name
            )
        )


@dataclass
class Exported:
    files: dict[str, int] = field(default_factory=dict)  # records, by name
    left_out: Counter[str] = field(default_factory=Counter)  # by reason
    left_out_list: str | None = None


class _Pieces:
    """Records into one file or several. One too long for ISO 2709 goes to a MARCXML file beside them."""

    def __init__(self, batch: Batch, run: Run, options: ExportOptions) -> None:
        self._batch, self._run, self._options = batch, run, options
        self._pieces: list[PendingRecords] = []
        self._oversize: list[PendingRecords] = []

    def add(self, row: RecordRow, output: bytes) -> None:
        options, form = self._options, OUTPUT_FORMS[self._options.form]
        if form_of(self._run, row.oversize) != options.form:
            record = parse_output(self._run, row, output)
            try:
                output = form.encode(record)
            except TooLong:
                self._add_oversize(OUTPUT_FORMS["xml"].encode(record))
                return
        if not self._pieces or self._pieces[-1].count == options.piece_size:
            if self._pieces:
                self._pieces[-1].finish()  # or a large export would run out of file handles
            number = f"-{len(self._pieces) + 1:04}" if options.piece_size else ""
            self._pieces.append(self._batch.records(f"{options.stem}{number}{form.suffix}", form))
        self._pieces[-1].add([output])

    def _add_oversize(self, output: bytes) -> None:
        if not self._oversize:
            self._oversize.append(
                self._batch.records(f"{self._options.stem}.oversize.xml", OUTPUT_FORMS["xml"])
            )
        self._oversize[0].add([output])

    def counts(self) -> dict[str, int]:
        return {file.name: file.count for file in self._pieces + self._oversize}


def export(run: Run, target: Folder, options: ExportOptions) -> Exported:
    for name in run.files:
        if name.startswith(("marc/", "audit/records/")):
            run.check_file(name)
    result = Exported()
    with scratch_database() as database, Batch(target, ".") as batch:
        if options.latest:
            _index_latest(run, database)
        pieces = _Pieces(batch, run, options)
        left_out = _sort_out(run, database, options, pieces, result.left_out)
        if first := next(left_out, None):
            result.left_out_list = f"{options.stem}.left-out.csv"
            with io.BufferedWriter(batch.file(result.left_out_list)) as listing:
                write_csv(listing, chain([_LEFT_OUT_HEADER, first], left_out))
        result.files = pieces.counts()
        batch.commit()
    return result


def _index_latest(run: Run, database: sqlite3.Connection) -> None:
    """A rejected version supersedes nothing, unless it is a deletion, which often has no title."""
    database.execute("CREATE TABLE latest (number TEXT PRIMARY KEY, key TEXT) WITHOUT ROWID")
    versions = run.record_columns("control_number", "record_key", "status", "deleted")
    database.executemany(
        "INSERT OR REPLACE INTO latest VALUES (?, ?)",
        (
            (number, key)
            for number, key, status, deleted in versions
            if number and (deleted or status != "rejected")
        ),
    )


def _sort_out(
    run: Run, database: sqlite3.Connection, options: ExportOptions, pieces: _Pieces, reasons: Counter[str]
) -> Iterator[tuple[str, ...]]:
    """Adds each record to the pieces, or yields its row of the list of those left out."""
    for part in run.parts:
        with OutputReader(run, part) as outputs:
            for row in run.record_rows(part):
                output = outputs.read(row)
                later = _later_version(database, row) if options.latest else ""
                if reason := _reason(row, later, options):
                    reasons[reason] += 1
                    yield row.record_key, row.control_number or "", row.title or "", reason, later
                else:
                    pieces.add(row, output)


def _later_version(database: sqlite3.Connection, row: RecordRow) -> str:
    found = database.execute("SELECT key FROM latest WHERE number = ?", [row.control_number]).fetchone()
    return found[0] if found and found[0] != row.record_key and row.status != "rejected" else ""


def _reason(row: RecordRow, later: str, options: ExportOptions) -> str | None:
    reasons = {
        "superseded": bool(later),
        "deleted": options.latest and row.deleted,
        "rejected": row.status == "rejected",
        "under review": row.status == "review" and not options.with_review,
    }
    return next((reason for reason, holds in reasons.items() if holds), None)
