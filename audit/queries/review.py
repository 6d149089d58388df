"""The rows of the review sheet: a row per finding that needs a person."""

from collections.abc import Iterator

from ...formats.sheets.review_sheet import ReviewRow, fingerprint
from ...storage.scratch import scratch_database
from ..run import Run
from ..tables import RecordRow

_REPEATED_BARCODE = "copies.repeated-barcode"


def review_rows(run: Run, language: str) -> Iterator[ReviewRow]:
    for part in run.parts:
        for row, _, findings in run.entries(part, with_changes=False):
            for finding in findings:
                if finding.severity != "info":
                    yield _row(run, language, _of_record(row), finding.code, finding.value, finding.field)
    if run.manifest.get("copies", {}).get("repeated_barcodes"):
        yield from _barcode_rows(run, language)


def _barcode_rows(run: Run, language: str) -> Iterator[ReviewRow]:
    """Copies that share a barcode stand together."""
    with scratch_database() as database:
        database.execute("CREATE TABLE records (key TEXT PRIMARY KEY, number TEXT, title TEXT, mark TEXT)")
        records = (_of_record(row) for part in run.parts for row in run.record_rows(part))
        database.executemany("INSERT OR IGNORE INTO records VALUES (?, ?, ?, ?)", records)
        for copy in run.repeated_barcodes():
            for record in database.execute("SELECT * FROM records WHERE key = ?", [copy.record_key]):
                yield _row(run, language, record, _REPEATED_BARCODE, copy.barcode, copy.field)


def _of_record(row: RecordRow) -> tuple[str, ...]:
    return row.record_key, row.control_number or "", row.title or "", fingerprint(row.raw)


def _row(
    run: Run, language: str, record: tuple[str, ...], code: str, value: str | None, field: str | None
) -> ReviewRow:
    key, number, title, mark = record
    return ReviewRow(
        record_key=key,
        control_number=number,
        title=title,
        reason=run.describe("findings", code, language),
        value=value or "",
        advice=run.describe("findings", code, language, "advice"),
        field=(field or "").removeprefix("="),
        code=code,
        fingerprint=mark,
    )
