"""Writes the files that a library system loads, and lists every record that they leave out."""

import sqlite3
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain

from ...formats.sheets.spreadsheet import write_csv
from ...formats.text.notation import to_line
from ...storage.pending import Batch
from ...storage.scratch import scratch_database
from ..matches.members import Members, Merging
from ..outputs import OutputReader, form_of, parse_output
from ..run import Run
from ..tables import RecordRow
from ..writing.load_files import LoadFiles, LoadNames

_LEFT_OUT_HEADER = ("record_key", "control_number", "title", "reason", "superseded_by")
_CARRIED_HEADER = ("record_key", "from_record_key", "from_control_number", "field")


@dataclass(frozen=True)
class ExportOptions:
    names: LoadNames
    with_review: bool = True
    latest: bool = False
    merging: Merging | None = None


@dataclass
class Exported:
    files: dict[str, int] = field(default_factory=dict)  # records, by name
    left_out: Counter[str] = field(default_factory=Counter)  # by reason
    left_out_list: str | None = None
    carried_list: str | None = None


def export(run: Run, batch: Batch, options: ExportOptions) -> Exported:
    run.check_record_files()
    result = Exported()
    with scratch_database() as database, LoadFiles(batch, options.names) as files:
        if options.latest:
            _index_latest(run, database)
        members = Members(run, options.merging, database) if options.merging else None
        if members:
            members.gather(
                (row, output) for row, output, reason, _ in _sorted_out(run, database, options) if not reason
            )
        database.execute("CREATE TABLE carried (to_key, from_key, from_number, field)")
        left_out = _add_records(run, database, options, members, files, result.left_out)
        result.left_out_list = _write_list(
            batch, f"{options.names.stem}.left-out.csv", _LEFT_OUT_HEADER, left_out
        )
        carried = database.execute("SELECT * FROM carried ORDER BY rowid")
        result.carried_list = _write_list(
            batch, f"{options.names.stem}.carried.csv", _CARRIED_HEADER, carried
        )
        result.files = files.counts()
    return result


def _write_list(batch: Batch, name: str, header: Sequence[str], rows: Iterator[Sequence[str]]) -> str | None:
    if first := next(rows, None):
        write_csv(batch.stream(name), chain([header, first], rows))
    return name if first else None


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


def _sorted_out(
    run: Run, database: sqlite3.Connection, options: ExportOptions
) -> Iterator[tuple[RecordRow, bytes, str | None, str]]:
    """Each record, with the reason to leave it out and the version that supersedes it."""
    for part in run.parts:
        with OutputReader(run, part) as outputs:
            for row in run.record_rows(part):
                later = _later_version(database, row) if options.latest else ""
                yield row, outputs.read(row), _reason(row, later, options), later


def _add_records(
    run: Run,
    database: sqlite3.Connection,
    options: ExportOptions,
    members: Members | None,
    files: LoadFiles,
    reasons: Counter[str],
) -> Iterator[tuple[str, ...]]:
    """Adds each record to the files, or yields its row of the list of those left out."""
    for row, output, reason, later in _sorted_out(run, database, options):
        keeper = members.keeper_of(row.record_key) if members else None
        if keeper and keeper != row.record_key:
            reason, later = "merged", keeper
        if reason:
            reasons[reason] += 1
            yield row.record_key, row.control_number or "", row.title or "", reason, later
        elif members and keeper:
            record, carried = members.merged(keeper)
            files.add(record)
            lines = ((*each[:3], to_line(each.field).removeprefix("=")) for each in carried)
            database.executemany("INSERT INTO carried VALUES (?, ?, ?, ?)", lines)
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
