"""Converts one pymarc record. The types here are public, so they hold plain values only."""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from os import PathLike, fspath
from os.path import getmtime

import pymarc

from ..formats.messages.findings import Finding, status_of
from ..formats.record import Field, Record
from ..formats.text.notation import to_line
from .copies.sheet import CopySheet
from .engine.converter import Converter
from .engine.pymarc_bridge import from_pymarc, to_pymarc
from .engine.run_date import default_date
from .profiles.loading import load_profile
from .profiles.profile import Copies
from .survey.conventions import Dialect
from .survey.decisions import survey


@dataclass(frozen=True)
class FieldChange:
    """As a row of the `changes` table: whole fields in MarcEdit's notation."""

    rule: str
    before: str | None
    after: str | None


@dataclass(frozen=True)
class Note:
    """As a row of the `findings` table."""

    code: str
    severity: str
    tag: str | None
    message: str
    value: str | None


@dataclass(frozen=True)
class ConvertedRecord:
    record: pymarc.Record | None  # None if it was rejected
    status: str
    changes: list[FieldChange]
    findings: list[Note]


def convert_record(
    record: pymarc.Record,
    *,
    profile: str | PathLike[str] = "default",
    dialect: Dialect | None = None,
    language: str | None = None,
    date: datetime.date | None = None,
) -> ConvertedRecord:
    """Convert a record, which is left as it is. What is not given is told from this record alone."""
    source, chosen = from_pymarc(record), load_profile(fspath(profile))
    conventions = survey([source], chosen, dialect=dialect, language=language)
    sheet = (
        _sheet(chosen.copies, getmtime(chosen.copies.path)) if chosen.copies and chosen.copies.sheet else None
    )
    return converted(
        Converter(chosen, conventions, date or default_date(), sheet.rows_of if sheet else None), source, ()
    )


@lru_cache(maxsize=4)
def _sheet(copies: Copies, _modified: float) -> CopySheet | None:
    """Read once, for all the records that a program converts."""
    return CopySheet.of(copies)


def converted(converter: Converter, record: Record | None, noticed: Sequence[Finding]) -> ConvertedRecord:
    if record is None:
        return ConvertedRecord(None, "rejected", [], notes_of(noticed))
    result = converter.convert(record, noticed)
    return ConvertedRecord(
        to_pymarc(result.record) if result.record else None,
        status_of(result.findings),
        [FieldChange(change.rule, _line(change.before), _line(change.after)) for change in result.changes],
        notes_of(result.findings),
    )


def _line(field: Field | None) -> str | None:
    return to_line(field) if field else None


def notes_of(findings: Iterable[Finding]) -> list[Note]:
    return [
        Note(each.kind.code, each.kind.severity, each.tag, each.kind.message.en, each.value)
        for each in findings
    ]
