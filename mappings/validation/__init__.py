"""Checks a record against the MARC 21 Format for Bibliographic Data."""

from collections.abc import Sequence

from ...formats.findings import Finding
from ...formats.record import Record
from . import kinds, systems
from .content import check_content
from .positions import check_leader
from .structure import check_designators, check_text

__all__ = ["SYSTEMS", "is_error", "validate", "validate_all", "validate_for"]

SYSTEMS = tuple(systems.NEEDS)


def validate(record: Record) -> list[Finding]:
    """What is not current MARC 21 in a converted record. No finding rejects it."""
    return validate_all([record])[0]


def validate_all(records: Sequence[Record]) -> list[list[Finding]]:
    """The same for each of several records, which is quicker than one by one."""
    return [
        check_leader(record.leader) + designators + check_content(record)
        for record, designators in zip(records, check_designators(records), strict=True)
    ]


def validate_for(record: Record, *, system: str | None = None) -> list[Finding]:
    """The same for a record from anywhere, with what one of `SYSTEMS` needs in order to load it."""
    needs = systems.NEEDS[system](record) if system else ()
    return [*validate(record), *check_text(record.fields), *needs]


def is_error(finding: Finding) -> bool:
    """Whether the finding makes its record invalid or unloadable, as against being a warning."""
    return kinds.is_invalid(finding) or finding.kind.code in systems.UNLOADABLE
