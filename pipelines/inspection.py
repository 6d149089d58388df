"""Gathers what `marcal inspect` says of a source."""

from collections import Counter
from dataclasses import asdict
from itertools import islice
from typing import Any

from ..formats.findings import Finding, FindingKind
from ..formats.reading import read_source
from ..formats.source import Ledger, Opener, Source
from ..mappings.conventions import Dialect
from ..mappings.profile import Profile
from ..transforms.shards import survey_conventions

_TITLES = 5


def inspect_source(
    source: Source, opener: Opener, dialect: Dialect | None, language: str | None, limit: int | None
) -> dict[str, Any]:
    """The names are those of the sources table."""
    facts = {
        "source": source.name,
        "files": [file.name for file in source.files],
        "size": source.size,
        "refusal": source.refusal,
        **asdict(source.layout),
        "label_text": source.label_text,
        "evidence": source.evidence,
    }
    if source.refusal:
        return facts
    conventions = survey_conventions([source], opener, Profile(), dialect, language)[source.name]
    evidence = {"evidence": source.evidence | conventions.evidence}
    return facts | asdict(conventions) | evidence | _contents(source, opener, limit)


def _contents(source: Source, opener: Opener, limit: int | None) -> dict[str, Any]:
    ledger, titles, unreadable = Ledger(), list[str](), 0
    tags, encodings, kinds = Counter[str](), Counter[str](), Counter[FindingKind]()
    first_values: dict[FindingKind, str] = {}

    def note(findings: tuple[Finding, ...]) -> None:
        for finding in findings:
            kinds[finding.kind] += 1
            first_values.setdefault(finding.kind, finding.value or "")

    readings = read_source(source, opener, ledger)
    for reading in islice(readings, limit):
        note(reading.findings)
        if reading.record is None:
            unreadable += 1
            continue
        encodings[reading.encoding] += 1
        tags.update([field.tag for field in reading.record.fields])
        if len(titles) < _TITLES and (title := reading.record.first("245")):
            titles.append(" ".join(text for code, text in title.subfields() if code.isalpha()))
    read_to_end = next(readings, None) is None
    note((*source.findings, *ledger.findings))
    return {
        "records": encodings.total(),
        "unreadable": unreadable,
        "read_to_end": read_to_end,
        "encodings": dict(encodings.most_common()),
        "tags": dict(sorted(tags.items())),
        "titles": titles,
        "findings": [
            {"count": count, "code": kind.code, "message": kind.message.en, "example": first_values[kind]}
            for kind, count in kinds.most_common()
        ],
    }
