"""Gathers what `marcal inspect` says of a source."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import asdict
from itertools import islice
from typing import Any

from ..formats.messages.findings import Finding, FindingKind
from ..formats.messages.phrases import all_in
from ..formats.parsing.assembly import FOREIGN_TAG
from ..formats.parsing.spans import excerpt
from ..formats.reading import read_source, unknown_bytes
from ..formats.source import Ledger, Opener, Reading, Source
from ..mappings.survey.conventions import Conventions

_TITLES, _VALUE_SIZE = 5, 70


def inspect_source(
    source: Source, conventions: Conventions | None, opener: Opener, limit: int | None, lang: str
) -> dict[str, Any]:
    """The names are those of the sources table, and the sentences in `lang`. A refused source has no conventions."""
    facts = {
        "source": source.name,
        "files": [file.name for file in source.files],
        "size": source.size,
        "refusal": source.refusal and source.refusal.said_in(lang),
        **asdict(source.layout),
        "xrf": source.xrf and source.xrf.file.name,
        "label_text": source.label_text,
        "evidence": all_in(lang, source.evidence),
    }
    if conventions is None:
        # Records with another format's tags are still shown, for whoever has to map them.
        has_records = source.layout.form != "unknown"
        return facts | _contents(source, opener, limit, lang) if has_records else facts
    evidence = {"evidence": all_in(lang, source.evidence | conventions.evidence)}
    return facts | asdict(conventions) | evidence | _contents(source, opener, limit, lang)


class _Census:
    """What passes by, in memory that does not grow with it."""

    def __init__(self) -> None:
        self.unreadable = 0
        self.encodings: Counter[str] = Counter()
        self.tags: Counter[str] = Counter()
        self.values: dict[str, str] = {}  # the first of each tag
        self.titles: list[str] = []
        self.kinds: Counter[FindingKind] = Counter()
        self.examples: dict[FindingKind, str] = {}

    def note(self, findings: Iterable[Finding]) -> None:
        for finding in findings:
            self.kinds[finding.kind] += 1
            self.examples.setdefault(finding.kind, finding.value or "")

    def counted(self, reading: Reading) -> Reading:
        self.note(reading.findings)
        if reading.record is None:
            self.unreadable += 1
            return reading
        self.encodings[reading.encoding] += 1
        for field in reading.record.fields:
            tag, text = field.tag, field.indicators.strip() + field.data.removeprefix("\x1fa")
            if tag == FOREIGN_TAG and field.get("a").isdigit() and len(field.get("a")) > 3:  # one of ISIS's
                tag, text = field.get("a"), field.data.partition("\x1fb")[2]
            self.tags[tag] += 1
            if tag not in self.values and text.strip():
                self.values[tag] = excerpt(text, _VALUE_SIZE)
        if len(self.titles) < _TITLES and (title := reading.record.first("245")):
            self.titles.append(" ".join(text for code, text in title.subfields() if code.isalpha()))
        return reading


def _contents(source: Source, opener: Opener, limit: int | None, lang: str) -> dict[str, Any]:
    ledger, census = Ledger(), _Census()
    readings = read_source(source, opener, ledger)
    unknown = unknown_bytes(map(census.counted, islice(readings, limit)), source.layout)
    read_to_end = next(readings, None) is None
    census.note((*source.findings, *ledger.findings))
    return {
        "records": census.encodings.total(),
        "unreadable": census.unreadable,
        "read_to_end": read_to_end,
        "encodings": dict(census.encodings.most_common()),
        "tags": dict(sorted(census.tags.items(), key=lambda item: (len(item[0]), item[0]))),
        "examples": census.values,
        "titles": census.titles,
        "findings": [
            {
                "count": count,
                "code": kind.code,
                "message": kind.message.said_in(lang),
                "example": census.examples[kind],
            }
            for kind, count in census.kinds.most_common()
        ],
        "unknown_bytes": [
            {"byte": f"{byte:02X}", "count": count, "contexts": contexts} for byte, count, contexts in unknown
        ],
    }
