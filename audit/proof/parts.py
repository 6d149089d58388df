"""Proves one part of a run, which needs no other."""

import io
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any

from ...formats.forms import parse_all
from ...formats.record import Record
from ...formats.streams.groups import in_groups
from .. import names
from ..outputs import OutputReader
from ..run import DamagedRun, Entry, Part, Run
from ..tables import FindingRow
from .copies import CopiesOfPart
from .replay import record_faults

# One missing byte or row puts all that follows it out of step. The first faults are the telling ones.
_FAULTS_TO_A_PART = 5
# By what is counted: statuses, copies, changes by rule, findings by kind, and records and raw bytes by source.
Counts = dict[str, Counter[str]]


def prove_part(run: Run, part: Part, own_files: Iterable[str]) -> dict[str, Any]:
    """The result is JSON, so that a worker can leave it for the driver."""
    counts: Counts = defaultdict(Counter)
    return {
        "file_faults": list(checksum_faults(run, own_files)),
        "faults": list(until_damage(_faults(run, part, counts))),
        "counts": counts,
    }


def checksum_faults(run: Run, files: Iterable[str]) -> Iterator[str]:
    for name in files:
        try:
            run.check_file(name)
        except DamagedRun as damage:
            yield damage.fault


def until_damage(faults: Iterator[str]) -> Iterator[str]:
    try:
        yield from faults
    except DamagedRun as damage:
        yield damage.fault


def finding_kind(finding: FindingRow) -> str:
    return f"{finding.severity} {finding.code}"


def _with_sources(run: Run, entries: Iterable[Entry]) -> Iterator[tuple[Entry, Record | None]]:
    """Each with its record as it was read. Decoding many at once is quicker."""
    for (source, has_bytes), alike in groupby(entries, lambda entry: (entry.row.source, bool(entry.row.raw))):
        if not has_bytes or source not in run.layouts:
            yield from ((entry, None) for entry in alike)
            continue
        for group in in_groups(alike, lambda entry: len(entry.row.raw)):
            parsed = parse_all([entry.row.raw for entry in group], run.layouts[source])
            yield from zip(group, (each.record for each in parsed), strict=True)


def _faults(run: Run, part: Part, counts: Counts) -> Iterator[str]:
    count, previous = 0, "the start"
    rejects_name = next((name for name in run.files if name.startswith(f"rejects/{part.name}.")), None)
    copies = CopiesOfPart(run, names.table("copies", part.name), counts["copies"])
    with (
        OutputReader(run, part) as outputs,
        run.open(rejects_name) if rejects_name else io.BytesIO() as rejects,
    ):
        for entry, source in _with_sources(run, run.entries(part)):
            row = entry.row
            faults = list(record_faults(run, entry, source, outputs.read(row), copies.take(row.record_key)))
            if row.status == "rejected" and rejects.read(len(row.raw or b"")) != row.raw:
                faults.append("its bytes in rejects/ are not those that were read")
            for fault in faults:
                yield f"record {row.record_key} (control number {row.control_number}): {fault}"
            if (count := count + len(faults)) >= _FAULTS_TO_A_PART:
                return
            counts["statuses"][row.status] += 1
            counts["changes"].update([change.rule for change in entry.changes])
            counts["findings"].update(map(finding_kind, entry.findings))
            counts["records"][row.source] += 1
            counts["raw_bytes"][row.source] += len(row.raw or b"")
            previous = row.record_key
        outputs.check_end()
        yield from copies.end_faults()
        if rejects.read(1):
            yield f"{rejects_name} has bytes that no row accounts for, after {previous}"
