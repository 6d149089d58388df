"""Validates whole files, and counts what it finds by code."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date

from ..audit.tables import record_key
from ..formats.messages.findings import Finding, declare
from ..formats.reading import read_source
from ..formats.source import Ledger, Opener, Reading, Source
from ..mappings.engine.converter import Converter
from ..mappings.profiles.profile import Profile
from ..mappings.survey.conventions import Conventions
from ..mappings.validation import is_error, validate_for
from ..storage.scratch import scratch_database

REPEATED_NUMBER = declare(
    "file.repeated-001",
    "info",
    en="An earlier record has the same control number",
    es="Un registro anterior tiene el mismo número de control",
    do_en="If they are versions of one record, use `marcal export --latest`. Otherwise renumber one.",
    do_es="Si son versiones de un mismo registro, use `marcal export --latest`. Si no, renumere uno.",
)
NOT_UTF8 = declare(
    "file.not-utf-8",
    "info",
    en="The record is not in UTF-8, which the library system needs",
    es="El registro no está en UTF-8, que el sistema de biblioteca requiere",
    do_en="Convert the file with `marcal migrate`.",
    do_es="Convierta el archivo con `marcal migrate`.",
)
_EXAMPLES = 3


@dataclass
class Counted:
    code: str
    level: str  # error or warning
    message: str
    count: int = 0
    examples: list[dict[str, str | None]] = field(default_factory=list)


@dataclass
class Validation:
    records: int = 0
    records_with_errors: int = 0
    errors: int = 0
    warnings: int = 0
    findings: list[Counted] = field(default_factory=list)


def validate_sources(
    sources: Sequence[Source], opener: Opener, profile: Profile, system: str | None, language: str
) -> Validation:
    result, counted = Validation(), dict[tuple[str, bool], Counted]()
    converter = Converter(profile, Conventions(language=profile.language), date.today())

    def count(place: str, number: str | None, finding: Finding, is_fault: bool) -> None:
        kind, level = finding.kind, "error" if is_fault else "warning"
        entry = counted.setdefault(
            (kind.code, is_fault), Counted(kind.code, level, getattr(kind.message, language))
        )
        entry.count += 1
        result.errors += is_fault
        result.warnings += not is_fault
        if len(entry.examples) < _EXAMPLES:
            entry.examples.append(
                {"record": place, "control_number": number, "tag": finding.tag, "value": finding.value}
            )

    with scratch_database() as database:
        database.execute("CREATE TABLE seen (number TEXT PRIMARY KEY) WITHOUT ROWID")
        for source in sources:
            ledger = Ledger(findings=source.survey_findings())
            for reading in () if source.refusal else read_source(source, opener, ledger):
                control = reading.record.first("001") if reading.record else None
                number = control.data.strip() if control else None
                judged = list(_judged(reading, converter, system))
                if (
                    number
                    and not database.execute("INSERT OR IGNORE INTO seen VALUES (?)", [number]).rowcount
                ):
                    judged.append((REPEATED_NUMBER.at("001", number), system is not None))
                for finding, is_fault in judged:
                    count(record_key(source.name, reading.offset), number, finding, is_fault)
                result.records += 1
                result.records_with_errors += any(is_fault for _, is_fault in judged)
            for finding in ledger.findings:
                count(source.name, None, finding, finding.kind.severity == "error")
    result.findings = sorted(counted.values(), key=lambda entry: (entry.level, -entry.count))
    return result


def _judged(reading: Reading, converter: Converter, system: str | None) -> Iterator[tuple[Finding, bool]]:
    """Each finding, and whether it is an error. What our reader mends, a library system's may not."""
    for finding in reading.findings:
        yield finding, finding.kind.severity != "info" or system is not None
    if reading.record is None:
        return
    if system and reading.encoding not in ("ascii", "utf-8"):
        yield NOT_UTF8.at(None, reading.encoding), True
    for finding in validate_for(reading.record, system=system):
        yield finding, is_error(finding)
    for finding in (*converter.check(reading.record), *converter.unapplied(reading.record)):
        yield finding, finding.kind.severity != "info"
