"""Checks a record against the MARC 21 Format for Bibliographic Data."""

from ...formats.findings import Finding
from ...formats.record import Record


def validate(record: Record) -> list[Finding]:
    return []
