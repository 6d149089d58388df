"""What was noticed about a record or a source. Findings are counted by code, never by sentence."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from msgspec import Struct

from ..record import Field

# `review` writes the record and lists it for a cataloguer; `error` rejects it.
Severity = Literal["info", "review", "error"]


class Text(NamedTuple):
    """A sentence that cataloguers read, in English and Spanish."""

    en: str
    es: str

    def __str__(self) -> str:
        return self.en

    def said_in(self, language: str) -> str:
        return self.es if language == "es" else self.en


@dataclass(frozen=True)
class FindingKind:
    """A stable code, with what it means and what to do about it. Make one with `declare`."""

    code: str
    severity: Severity
    message: Text
    advice: Text

    def at(self, tag: str | None = None, value: str | None = None) -> Finding:
        """A finding about a record or a source, or about a field that is not there."""
        return Finding(self, tag, value, None)

    def on(self, field: Field, value: str | None = None) -> Finding:
        """A finding about one field, which the review sheet then offers for correction."""
        return Finding(self, field.tag, value, field)


class Finding(Struct, frozen=True, gc=False):
    kind: FindingKind
    tag: str | None
    value: str | None
    field: Field | None

    def gist(self) -> tuple[FindingKind, str | None, str | None]:
        """What stays the same while rules and corrections rewrite its field."""
        return self.kind, self.tag, self.value


def status_of(findings: Iterable[Finding]) -> str:
    status = "converted"
    for finding in findings:
        if finding.kind.severity == "error":
            return "rejected"
        if finding.kind.severity == "review":
            status = "review"
    return status


DECLARED: dict[str, FindingKind] = {}


def declare(code: str, severity: Severity, *, en: str, es: str, do_en: str, do_es: str) -> FindingKind:
    """Add a kind of finding to the catalogue. `do_en` and `do_es` say what to do about it."""
    kind = FindingKind(code, severity, Text(en, es), Text(do_en, do_es))
    if DECLARED.setdefault(code, kind) != kind:
        raise ValueError(f"the finding code {code} is declared twice")
    return kind
