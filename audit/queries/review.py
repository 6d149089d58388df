"""The rows of the review sheet: a row per finding that needs a person."""

from collections.abc import Iterator

from ...formats.sheets.review_sheet import ReviewRow, fingerprint
from ..run import Run


def review_rows(run: Run, language: str) -> Iterator[ReviewRow]:
    for part in run.parts:
        for row, _, findings in run.entries(part, with_changes=False):
            for finding in findings:
                if finding.severity != "info":
                    yield ReviewRow(
                        record_key=row.record_key,
                        control_number=row.control_number or "",
                        title=row.title or "",
                        reason=run.describe("findings", finding.code, language),
                        value=finding.value or "",
                        advice=run.describe("findings", finding.code, language, "advice"),
                        field=(finding.field or "").removeprefix("="),
                        code=finding.code,
                        fingerprint=fingerprint(row.raw),
                    )
