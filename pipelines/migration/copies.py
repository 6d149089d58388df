"""What only a whole run knows of its copies: which record a sheet's row is for, and which barcodes repeat."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from functools import partial
from itertools import islice
from typing import Any

from ...audit import names
from ...audit.queries.barcodes import barcode_groups
from ...audit.run import Run
from ...audit.tables import SCHEMAS
from ...audit.writing.copies import copy_row
from ...audit.writing.files import TableWriter
from ...formats.charsets.plain_text import folded
from ...formats.messages.findings import Finding
from ...formats.source import Ledger
from ...formats.streams.limits import MAX_SOURCE_FINDINGS
from ...mappings.copies import notices
from ...mappings.copies.account import unwritten
from ...mappings.copies.sheet import CopySheet, control_number
from ...mappings.profiles.profile import Copies, Profile
from ...storage.pending import Batch
from ...storage.workspace import Task, Workspace
from ..runners.session import Session
from ..shards import Shard, read_piece

_GROUP_ROWS = 5_000


def join_sheet(session: Session, shards: Sequence[Shard], sheet: CopySheet) -> CopySheet:
    """Workers first list the control numbers, so that no row can go to two records."""
    tasks = [Task(f"numbers-{shard.name}", shard.size, partial(_control_numbers, shard)) for shard in shards]
    session.run_tasks("Joining copies", tasks)
    workspace = session.workspace
    return sheet.shared(
        workspace, (each for task in tasks for each in workspace.summary(task.name)["numbers"])
    )


def _control_numbers(shard: Shard, workspace: Workspace) -> dict[str, Any]:
    with shard.stamps.unchanged():
        readings = (reading for piece in shard.pieces for reading in read_piece(piece, workspace, Ledger()))
        return {"numbers": [control_number(reading.record) for reading in readings if reading.record]}


def unset_parts(copies: Copies | None) -> list[Finding]:
    if copies is None or copies.to != "koha" or copies.is_in_place:
        return []
    given = {part.name for part in copies.parts}
    return [notices.PART_UNSET.at("952", name) for name in ("library", "type") if name not in given]


def write_unjoined(
    batch: Batch, sheet: CopySheet, profile: Profile, run_date: date, counts: Counter[str]
) -> list[Finding]:
    """Every row that no record took goes to the copies table. The first ones are findings too."""
    findings: list[Finding] = []

    def rows() -> Iterator[tuple[Any, ...]]:
        for row, fitting in sheet.left_over():
            counts["reported"] += 1
            if len(findings) < MAX_SOURCE_FINDINGS:
                kind = notices.ROW_AMBIGUOUS if fitting else notices.ROW_UNMATCHED
                findings.append(kind.at(None, f"{row.origin}, row {row.number}: {row.record}".rstrip(": ")))
            yield copy_row(None, unwritten(profile, (), [row], profile.language, run_date)[0])

    with TableWriter(batch.file(names.UNJOINED_COPIES), SCHEMAS["copies"]) as table:
        remaining = rows()
        while group := list(islice(remaining, _GROUP_ROWS)):
            table.add_rows(group)
    return findings


def write_barcodes(workspace: Workspace, run: Run) -> int:
    """Returns how many barcodes repeat."""
    count, previous = 0, None
    with workspace.new_results() as batch:
        with TableWriter(batch.file(names.BARCODES), SCHEMAS["barcodes"]) as table:
            for rows in barcode_groups(run):
                table.add_rows(rows)
                count += len({folded(row[0]) for row in rows} - {previous})
                previous = folded(rows[-1][0])
        run.files.update(batch.commit())
    return count
