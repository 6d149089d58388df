"""Ends a run whose shards are all written: the tables about the whole, the report, and last the manifest."""

import json
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import asdict
from itertools import chain
from typing import Any

from ..audit import names, work
from ..audit.duplicates import duplicate_groups
from ..audit.folder import Folder
from ..audit.part_writer import finding_rows
from ..audit.pending import Batch, write_json
from ..audit.report import render_report
from ..audit.run import Run
from ..audit.tables import FindingRow, SourceRow, seal
from ..audit.tally import Tally
from ..formats.errors import MarcalError
from ..formats.findings import DECLARED, Finding, declare
from ..formats.phrases import all_in
from ..formats.source import Source
from ..mappings import corrections
from ..mappings.catalogue import RULES
from ..mappings.conventions import Conventions
from ..transforms.inputs import printable
from ..transforms.shards import Shard
from .run_folder import Plan

REFUSED = declare(
    "source.refused",
    "error",
    en="This input is not a catalogue that marcal can convert, and was not read",
    es="Este archivo no es un catálogo que marcal pueda convertir, y no se leyó",
    do_en="The finding's value says what the file is, and what can be done with it.",
    do_es="El valor del hallazgo indica qué es el archivo y qué se puede hacer con él.",
)


def survey_findings(source: Source) -> list[Finding]:
    """What the survey noticed of a source, its refusal included."""
    return [*source.findings, *([REFUSED.at(None, source.refusal.en)] if source.refusal else [])]


class _Totals:
    """The shards' summaries, added up one at a time."""

    def __init__(self, folder: Folder, shards: Sequence[Shard]) -> None:
        self.tally = Tally()
        self.files: dict[str, str] = {}
        self.figures: dict[str, Counter[str]] = defaultdict(Counter)
        self.findings: dict[str, list[FindingRow]] = defaultdict(list)
        self.corrections_used: set[int] = set()
        for shard in shards:
            summary = work.read_summary(folder, shard.part)
            if summary is None:
                raise MarcalError(f"The runner ended without writing {shard.part} in {folder.root}.")
            self.tally.merge(summary.tally)
            self.files |= summary.files
            records = sum(summary.tally["statuses"].values())
            self.figures[shard.source.name].update(
                summary.bytes, records=records, cut_short=bool(shard.limit)
            )
            self.findings[shard.source.name] += map(FindingRow._make, summary.source_findings)
            self.corrections_used.update(summary.corrections_used)


def finish(
    folder: Folder,
    plan: Plan,
    sources: Sequence[Source],
    shards: Sequence[Shard],
    given: corrections.Corrections,
) -> dict[str, Any]:
    """Returns the manifest."""
    totals = _Totals(folder, shards)
    unmatched = finding_rows(None, None, given.unmatched(totals.corrections_used))
    totals.files |= _write_sources(folder, plan, sources, shards, totals, unmatched)
    tally = totals.tally
    manifest = {
        **plan,
        "counts": {"read": tally.statuses.total()}
        | {status: tally.statuses[status] for status in ("converted", "review", "rejected")},
        "changes_by_rule": dict(sorted(tally.changes.items())),
        "findings_by_code": dict(sorted(tally.findings.items())),
        "run_findings_seal": seal((), chain(*unmatched)),
        "parts": [{"name": shard.part, "source": shard.source.name} for shard in shards],
        **_catalogues(tally),
        "files": totals.files,
    }
    manifest["duplicates"] = _write_duplicates(Run(folder, manifest))
    with Batch(folder, names.SCRATCH) as batch:
        for table in ("records", "changes"):
            if not any(name.startswith(f"audit/{table}/") for name in totals.files):
                batch.table(names.table(table, shards[0].part), table)
        batch.file(names.REPORT).write(render_report(Run(folder, manifest), tally).encode())
        manifest["files"] = dict(sorted((totals.files | batch.commit()).items()))
    write_json(folder, names.MANIFEST, names.SCRATCH, manifest)
    return manifest


def _write_sources(
    folder: Folder,
    plan: Plan,
    sources: Sequence[Source],
    shards: Sequence[Shard],
    totals: _Totals,
    run_findings: list[tuple[Any, ...]],
) -> dict[str, str]:
    conventions = {shard.source.name: shard.conventions for shard in shards}
    checksums = {file["name"]: file["sha256"] for file in plan["inputs"]}
    rows, findings = [], []
    for source in sources:
        noticed = finding_rows(None, source.name, survey_findings(source)) + totals.findings[source.name]
        row = _source_row(source, checksums, conventions.get(source.name), totals.figures[source.name])
        rows.append(row._replace(seal=seal(row[:-1], chain(*noticed))))
        findings += noticed
    if findings := findings + run_findings:
        totals.tally.count_findings(list(zip(*findings, strict=True)))
    with Batch(folder, names.SCRATCH) as batch:
        batch.table(names.SOURCES, "sources").add_rows(rows)
        batch.table(names.SOURCE_FINDINGS, "findings").add_rows(findings)
        return batch.commit()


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


def _write_duplicates(run: Run) -> dict[str, int]:
    numbers, records, previous = 0, 0, None
    with Batch(run.folder, names.SCRATCH) as batch:
        table = batch.table(names.DUPLICATES, "duplicates")
        for rows in duplicate_groups(run.record_columns("control_number", "record_key")):
            table.add_rows(rows)
            numbers += len({row[0] for row in rows} - {previous})
            records, previous = records + len(rows), rows[-1][0]
        run.files.update(batch.commit())
    return {"control_numbers": numbers, "records": records}


def _catalogues(tally: Tally) -> dict[str, Any]:
    """The meaning of each rule and finding that occurred, so that the folder explains itself in any year."""
    rules = {rule.id: rule.description for rule in RULES.values()} | {
        corrections.RULE_ID: corrections.DESCRIPTION
    }
    kinds = [DECLARED[code] for code in sorted({key.split()[1] for key in tally.findings})]
    return {
        "rules": {rule: {"description": rules[rule]._asdict()} for rule in sorted(tally.changes)},
        "findings": {
            kind.code: {"description": kind.message._asdict(), "advice": kind.advice._asdict()}
            for kind in kinds
        },
    }
