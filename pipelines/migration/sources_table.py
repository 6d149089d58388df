"""Writes a row for each source of a run, and the findings that are about no one record."""

import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict
from itertools import chain
from typing import Any

from ...audit import names
from ...audit.tables import SCHEMAS, FindingRow, SourceRow, seal
from ...audit.writing.files import TableWriter, write_table
from ...audit.writing.part import finding_rows
from ...formats.messages.phrases import all_in
from ...formats.source import Source
from ...mappings.survey.conventions import Conventions
from ...storage.inputs import printable
from ...storage.pending import Batch
from .plan import Plan
from .totals import Totals

_GROUP_ROWS = 250


def write_sources(
    batch: Batch,
    plan: Plan,
    sources: Sequence[Source],
    conventions: dict[str, Conventions],
    totals: Totals,
    run_findings: list[tuple[Any, ...]],
) -> None:
    checksums = {file["name"]: file["sha256"] for file in plan["inputs"]}
    findings = []
    with TableWriter(batch.file(names.SOURCES), SCHEMAS["sources"]) as table:
        for start in range(0, len(sources), _GROUP_ROWS):
            rows = []
            for source in sources[start : start + _GROUP_ROWS]:
                # One that lay past --limit has no figures.
                surveyed = conventions.get(source.name) if source.name in totals.figures else None
                before = source.survey_findings() + (surveyed.findings if surveyed else [])
                noticed = finding_rows(None, source.name, before + totals.findings[source.name])
                row = _source_row(source, checksums, surveyed, totals.figures[source.name])
                rows.append(row._replace(seal=seal(row[:-1], chain(*noticed))))
                findings += noticed
            table.add_rows(rows)
    findings += run_findings
    for finding in findings:
        totals.tally.count_source_finding(FindingRow._make(finding))
    write_table(batch, names.SOURCE_FINDINGS, SCHEMAS["findings"], findings)


def _source_row(
    source: Source, checksums: dict[str, str], conventions: Conventions | None, figures: Counter[str]
) -> SourceRow:
    layout, refusal = source.layout, source.refusal
    evidence = source.evidence | (conventions.evidence if conventions else {})
    return SourceRow(
        source=source.name,
        paths=[printable(file.path) for file in source.files],
        sha256=[checksums[file.archive or file.name] for file in source.files],
        size=source.size,
        refusal=refusal.en if refusal else None,
        refusal_es=refusal.es if refusal else None,
        compression=layout.compression,
        container=layout.container,
        labels=layout.labels,
        label_text=list(source.label_text),
        blocking=layout.blocking,
        form=layout.form,
        encoding=layout.encoding,
        layout=json.dumps(asdict(layout)),
        dialect=conventions.dialect if conventions else None,
        language=conventions.language if conventions else None,
        translation_scheme=conventions.translation_scheme if conventions else None,
        festschrift_reversed=conventions.festschrift_reversed if conventions else None,
        evidence=json.dumps(all_in("en", evidence), ensure_ascii=False),
        evidence_es=json.dumps(all_in("es", evidence), ensure_ascii=False),
        records=figures["records"],
        read_to_end=conventions is not None and not figures["cut_short"],
        bytes_read=figures["total"],
        bytes_in_records=figures["in_records"],
        bytes_padding=figures["padding"],
        bytes_framing=figures["framing"],
    )
