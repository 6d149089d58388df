"""Ends a run whose shards are all written: the tables about the whole, the report, and last the manifest."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

from ...audit import names
from ...audit.queries.duplicates import duplicate_groups
from ...audit.report import render_report
from ...audit.run import Run
from ...audit.tables import seal
from ...audit.writing.files import Batch, write_json
from ...audit.writing.part import finding_rows
from ...audit.writing.tally import Tally
from ...formats.messages.findings import DECLARED
from ...formats.source import Source
from ...mappings.corrections import corrector
from ...mappings.engine.catalogue import RULES
from ...storage.folder import Folder
from ...transforms.shards import Shard
from .run_folder import Plan
from .sources_table import write_sources
from .totals import Totals


def finish(
    folder: Folder,
    plan: Plan,
    sources: Sequence[Source],
    shards: Sequence[Shard],
    given: corrector.Corrections,
) -> dict[str, Any]:
    """Returns the manifest."""
    totals = Totals(folder, shards)
    unmatched = finding_rows(None, None, given.unmatched(totals.corrections_used))
    totals.files |= write_sources(folder, plan, sources, shards, totals, unmatched)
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
        corrector.RULE_ID: corrector.DESCRIPTION
    }
    kinds = [DECLARED[code] for code in sorted({key.split()[1] for key in tally.findings})]
    return {
        "rules": {rule: {"description": rules[rule]._asdict()} for rule in sorted(tally.changes)},
        "findings": {
            kind.code: {"description": kind.message._asdict(), "advice": kind.advice._asdict()}
            for kind in kinds
        },
    }
