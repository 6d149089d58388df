"""Ends a run whose shards are all written: the tables about the whole, the report and the manifest."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain
from typing import Any

from ...audit import names
from ...audit.queries.duplicates import duplicate_groups
from ...audit.report import render_report
from ...audit.run import Run
from ...audit.tables import SCHEMAS, seal
from ...audit.writing.files import TableWriter, write_table
from ...audit.writing.part import finding_rows
from ...audit.writing.tally import Tally
from ...formats.messages.findings import DECLARED, FindingKind
from ...formats.source import Source
from ...mappings.copies.notices import REPEATED_BARCODE
from ...mappings.corrections import corrector
from ...mappings.engine.catalogue import RULES
from ...mappings.survey.conventions import Conventions
from ...storage.workspace import Workspace
from ..shards import Shard
from .copies import unset_parts, write_barcodes, write_unjoined
from .plan import Plan
from .settings import Settings
from .sources_table import write_sources
from .totals import Totals


def finish(
    workspace: Workspace,
    plan: Plan,
    sources: Sequence[Source],
    conventions: dict[str, Conventions],
    shards: Sequence[Shard],
    totals: Totals,
    settings: Settings,
) -> dict[str, Any]:
    """Returns the manifest."""
    noticed = settings.corrections.unmatched(totals.corrections_used) + unset_parts(settings.profile.copies)
    with workspace.new_results() as batch:
        if settings.sheet and settings.date and not settings.limit:
            noticed += write_unjoined(
                batch, settings.sheet, settings.profile, settings.date, totals.tally.copies
            )
        unmatched = finding_rows(None, None, noticed)
        write_sources(batch, plan, sources, conventions, totals, unmatched)
        for table in ("records", "changes", "copies"):
            if not any(name.startswith(f"audit/{table}/") for name in totals.files):
                write_table(batch, names.table(table, shards[0].name), SCHEMAS[table])
        totals.files |= batch.commit()
    tally = totals.tally
    manifest = {
        **plan,
        "counts": {"read": tally.statuses.total()}
        | {status: tally.statuses[status] for status in ("converted", "review", "rejected")},
        "changes_by_rule": dict(sorted(tally.changes.items())),
        "findings_by_code": dict(sorted(tally.findings.items())),
        "run_findings_seal": seal((), chain(*unmatched)),
        "parts": [_part(shard) for shard in shards],
        **_catalogues(tally),
        "files": totals.files,
    }
    run = Run(workspace.results, manifest)
    manifest["duplicates"] = _write_duplicates(workspace, run)
    repeated = write_barcodes(workspace, run)
    if settings.profile.copies:
        manifest["copies"] = {
            "read": tally.copies.total(),
            "written": tally.copies["written"],
            "reported": tally.copies["reported"],
            "repeated_barcodes": repeated,
        }
    if repeated:
        manifest["findings"][REPEATED_BARCODE.code] = _meaning(REPEATED_BARCODE)
    with workspace.new_results() as batch:
        batch.file(names.REPORT).write(render_report(run, tally).encode())
        manifest["files"] = dict(sorted((run.files | batch.commit()).items()))
    return manifest


def _part(shard: Shard) -> dict[str, Any]:
    """`source` is all that format 1 had, and what programs written for it read."""
    sources = [piece.source.name for piece in shard.pieces]
    return {"name": shard.name, "source": next(iter(sources), None), "sources": sources}


def _write_duplicates(workspace: Workspace, run: Run) -> dict[str, int]:
    by_copies: Counter[int] = Counter()
    with workspace.new_results() as batch:
        with TableWriter(batch.file(names.DUPLICATES), SCHEMAS["duplicates"]) as table:
            for rows in duplicate_groups(run):
                table.add_columns(rows.columns)
                by_copies.update(rows["copies"].to_numpy().tolist())
        run.files.update(batch.commit())
    numbers = sum(records // copies for copies, records in by_copies.items())
    return {"control_numbers": numbers, "records": by_copies.total()}


def _catalogues(tally: Tally) -> dict[str, Any]:
    """The meaning of each rule and finding that occurred, so that the folder explains itself in any year."""
    rules = {rule.id: rule.description for rule in RULES.values()} | {
        corrector.RULE_ID: corrector.DESCRIPTION
    }
    kinds = [DECLARED[code] for code in sorted({key.split()[1] for key in tally.findings})]
    return {
        "rules": {rule: {"description": rules[rule]._asdict()} for rule in sorted(tally.changes)},
        "findings": {kind.code: _meaning(kind) for kind in kinds},
    }


def _meaning(kind: FindingKind) -> dict[str, Any]:
    return {"description": kind.message._asdict(), "advice": kind.advice._asdict()}
