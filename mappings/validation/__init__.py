"""Checks a record against the MARC 21 Format for Bibliographic Data."""

from collections.abc import Sequence

from ...formats.iso2709.packed import Packed
from ...formats.messages.findings import Finding
from ...formats.record import Record
from ..profiles.profile import Copies
from . import kinds, systems
from .content import check_content
from .positions import check_leader
from .screen import screen
from .structure import check_designators, check_repeats, check_text

__all__ = ["SYSTEMS", "is_error", "validate", "validate_all", "validate_for"]

SYSTEMS = tuple(systems.NEEDS)


def validate(record: Record) -> list[Finding]:
    """What is not current MARC 21 in a converted record. No finding rejects it."""
    designators = [finding for field in record.fields for finding in check_designators(field)]
    return [*check_leader(record.leader), *designators, *check_repeats(record.fields), *check_content(record)]


def validate_all(records: Sequence[Record], packed: Packed | None = None) -> list[list[Finding]]:
    """The same for each of several records. Given them packed too, it looks at suspect fields only."""
    if packed is None:
        return list(map(validate, records))
    suspects = screen(packed)
    findings = [check_leader(record.leader) for record in records]
    for at, field in suspects.fields:
        findings[at] += check_designators(field)
    for at in suspects.repeating:
        findings[at] += check_repeats(records[at].fields)
    for record, found in zip(records, findings, strict=True):
        found += check_content(record)
    return findings


def validate_for(record: Record, *, system: str | None = None, copies: Copies | None = None) -> list[Finding]:
    """The same for a record from anywhere, with what one of `SYSTEMS` needs in order to load it."""
    needs = systems.NEEDS[system](record, copies) if system else ()
    return [*validate(record), *check_text(record.fields), *needs]


def is_error(finding: Finding) -> bool:
    """Whether the finding makes its record invalid or unloadable, as against being a warning."""
    return kinds.is_invalid(finding) or finding.kind.code in systems.UNLOADABLE
