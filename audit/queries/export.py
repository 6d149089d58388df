"""Writes the files that a library system loads, and lists every record that they leave out."""

import sqlite3
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain

from ...formats.sheets.spreadsheet import write_csv
from ...storage.pending import Batch
from ...storage.scratch import scratch_database
from ..outputs import OutputReader, form_of, parse_output
from ..run import Run
from ..tables import RecordRow
from ..writing.load_files import LoadFiles, LoadNames

_LEFT_OUT_HEADER = ("record_key", "control_number", "title", "reason", "superseded_by")


@dataclass(frozen=True)
class ExportOptions:
    names: LoadNames
    with_review: bool = True
    latest: bool = False


@dataclass
class Exported:
    files: dict[str, int] = field(default_factory=dict)  # records, by name
    left_out: Counter[str] = field(default_factory=Counter)  # by reason
    left_out_list: str | None = None


def export(run: Run, batch: Batch, options: ExportOptions) -> Exported:
    for name in run.files:
        if name.startswith(("marc/", "audit/records/")):
            run.check_file(name)
    result = Exported()
    with scratch_database() as database, LoadFiles(batch, options.names) as files:
        if options.latest:
            _index_latest(run, database)
        left_out = _sort_out(run, database, options, files, result.left_out)
        if first := next(left_out, None):
            result.left_out_list = f"{options.names.stem}.left-out.csv"
            write_csv(batch.stream(result.left_out_list), chain([_LEFT_OUT_HEADER, first], left_out))
        result.files = files.counts()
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
    run: Run, database: sqlite3.Connection, options: ExportOptions, files: LoadFiles, reasons: Counter[str]
) -> Iterator[tuple[str, ...]]:
    """Adds each record to the files, or yields its row of the list of those left out."""
    for part in run.parts:
        with OutputReader(run, part) as outputs:
            for row in run.record_rows(part):
                output = outputs.read(row)
                later = _later_version(database, row) if options.latest else ""
                if reason := _reason(row, later, options):
                    reasons[reason] += 1
                    yield row.record_key, row.control_number or "", row.title or "", reason, later
                elif form_of(run, row.oversize) == options.names.form:
                    files.add_encoded(output)
                else:
                    files.add(parse_output(run, row, output))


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
