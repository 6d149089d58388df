"""What each source was taken to be, and why."""

import json
from collections import Counter
from collections.abc import Collection, Iterator
from heapq import nsmallest

from ...formats.messages.findings import Text
from ..run import Run
from ..tables import FindingRow, SourceRow
from ..writing.examples import Example
from .markup import Content, Html, folded, number, say, shortened, tag, words
from .values import explained

_DESCRIBED, _KINDS_LISTED, _FINDINGS_SHOWN, _LONGEST_EVIDENCE = 12, 12, 6, 300


def sources(run: Run) -> Content:
    rows = run.sources.values()
    troubled = {finding.source for finding in run.source_findings() if finding.severity != "info"}
    described = nsmallest(_DESCRIBED, rows, key=lambda row: row.source not in troubled)
    findings: dict[str | None, list[FindingRow]] = {row.source: [] for row in described}
    for finding in run.source_findings():
        if finding.source in findings and len(findings[finding.source]) < _FINDINGS_SHOWN:
            findings[finding.source].append(finding)
    hidden = len(rows) - len(described)
    return [
        tag("p.note", say("sources_note", len(rows)), " ", _bytes(rows)),
        _kinds(rows) if hidden else None,
        [_source(run, row, findings[row.source], is_open=len(rows) == 1) for row in described],
        tag("p.note", say("more_sources", hidden)) if hidden else None,
    ]


def _bytes(rows: Collection[SourceRow]) -> Text | None:
    whole = [
        (row.bytes_read, row.bytes_in_records, row.bytes_padding, row.bytes_framing)
        for row in rows
        if row.read_to_end
    ]
    return say("bytes", *map(sum, zip(*whole, strict=True))) if whole else None


def _kind(row: SourceRow) -> Text:
    if row.refusal:
        return say("refused")
    layers = (row.compression, row.container, row.form, row.encoding, row.dialect, row.language)
    shown = " · ".join(layer for layer in layers if layer and layer != "none")
    return Text(shown, shown)


def _kinds(rows: Collection[SourceRow]) -> Html:
    """Many sources are summed up by what they have in common."""
    counts, records = Counter[Text](), Counter[Text]()
    for row in rows:
        counts[kind := _kind(row)] += 1
        records[kind] += row.records
    lines = [
        tag("tr", tag("td", kind), tag("td", number(count)), tag("td", number(records[kind])))
        for kind, count in counts.most_common(_KINDS_LISTED)
    ]
    return tag("table", tag("tr", [tag("th", say(key)) for key in ("kind", "sources", "records")]), lines)


def _source(run: Run, row: SourceRow, findings: list[FindingRow], is_open: bool) -> Html:
    remarks = []
    for finding in findings:
        sentence, _ = explained(run, finding.code, Example(None, row.source, finding.tag, finding.value, []))
        description = Text(**run.manifest["findings"][finding.code]["description"])
        remarks.append(tag("p" if finding.severity == "info" else "p.alert", description, ". ", sentence))
    decisions = list(_decisions(row))
    header = tag("tr", [tag("th", say(key)) for key in ("question", "decision", "evidence")])
    return folded(
        [row.source, " ", tag("small", _kind(row))],
        remarks,
        tag("table.decisions", header, decisions) if decisions else None,
        count=row.records,
        kind="row.error" if row.refusal else "row",
        is_open=is_open,
    )


def _decisions(row: SourceRow) -> Iterator[Html]:
    english, spanish = json.loads(row.evidence), json.loads(row.evidence_es)
    for key, decided in row._asdict().items():
        if key in english and decided != "none":
            word = f"decided_{decided}".lower()
            evidence = Text._make(shortened(each[key], _LONGEST_EVIDENCE) for each in (english, spanish))
            decision = tag("b", say(word) if word in words() else str(decided))
            yield tag("tr", tag("td", say(key)), tag("td", decision), tag("td.note", evidence))
