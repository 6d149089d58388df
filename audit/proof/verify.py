"""Proves a run from its folder alone, in flat memory."""

import io
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import chain, zip_longest

from .. import names
from ..outputs import OutputReader
from ..queries.duplicates import duplicate_groups
from ..run import DamagedRun, Part, Run
from ..tables import FindingRow, SourceRow, seal
from .replay import record_faults

# A stray file of these kinds would be loaded, or queried, with the run's own.
_DATA_SUFFIXES = (".mrc", ".xml", ".json", ".mrk", ".bin", ".parquet")
# One missing byte or row puts all that follows it out of step. The first faults are the telling ones.
_FAULTS_TO_A_PART = 5


class Verification:
    def __init__(self, run: Run, on_record: Callable[[], object] = lambda: None) -> None:
        self._run, self._on_record = run, on_record
        self._statuses: Counter[str] = Counter()
        self._changes: Counter[str] = Counter()
        self._findings: Counter[str] = Counter()
        self._records: Counter[str] = Counter()  # by source
        self._raw_bytes: Counter[str] = Counter()

    def faults(self) -> Iterator[str]:
        """All that is wrong; nothing for a sound run."""
        yield from self._file_faults()
        is_sound = True
        for part in self._run.parts:
            for fault in _until_damage(self._part_faults(part)):
                is_sound = False
                yield fault
        if is_sound:  # else the totals could only repeat what has been said
            yield from _until_damage(
                chain(self._source_faults(), self._total_faults(), self._duplicate_faults())
            )

    def _file_faults(self) -> Iterator[str]:
        run = self._run
        for name in run.files:
            try:
                run.check_file(name)
            except DamagedRun as damage:
                yield damage.fault
        present = [name for under in names.SUBFOLDERS for name in run.folder.names(under)]
        for name in present:
            if name not in run.files and name.endswith(_DATA_SUFFIXES) and "/." not in name:
                yield f"{name} is not in the manifest"
        parts = {part.name for part in run.parts}
        for name in (names.REPORT, names.SOURCES, names.SOURCE_FINDINGS, names.DUPLICATES):
            if name not in run.files:
                yield f"{name} is not in the manifest"
        for name in run.files:
            if "/part-" in name and name.rpartition("/")[2].partition(".")[0] not in parts:
                yield f"{name} belongs to no part of the run"

    def _part_faults(self, part: Part) -> Iterator[str]:
        run, count, previous = self._run, 0, "the start"
        rejects_name = next((name for name in run.files if name.startswith(f"rejects/{part.name}.")), None)
        with (
            OutputReader(run, part) as outputs,
            run.open(rejects_name) if rejects_name else io.BytesIO() as rejects,
        ):
            for entry in run.entries(part):
                row = entry.row
                faults = list(record_faults(run, entry, outputs.read(row)))
                if row.status == "rejected" and rejects.read(len(row.raw or b"")) != row.raw:
                    faults.append("its bytes in rejects/ are not those that were read")
                for fault in faults:
                    yield f"record {row.record_key} (control number {row.control_number}): {fault}"
                if (count := count + len(faults)) >= _FAULTS_TO_A_PART:
                    return
                self._statuses[row.status] += 1
                self._changes.update(change.rule for change in entry.changes)
                self._findings.update(map(_kind, entry.findings))
                self._records[row.source] += 1
                self._raw_bytes[row.source] += len(row.raw or b"")
                self._on_record()
                previous = row.record_key
            outputs.check_end()
            if rejects.read(1):
                yield f"{rejects_name} has bytes that no row accounts for, after {previous}"

    def _source_faults(self) -> Iterator[str]:
        findings: dict[str | None, list[FindingRow]] = defaultdict(list)
        for finding in self._run.source_findings():
            findings[finding.source if finding.source in self._run.sources else None].append(finding)
            self._findings[_kind(finding)] += 1
        if seal((), chain(*findings[None])) != self._run.manifest.get("run_findings_seal"):
            yield "a finding about the run is not as the run wrote it"
        for name, source in self._run.sources.items():
            if source.seal != seal(source[:-1], chain(*findings[name])):
                yield f"source {name}: its row or one of its findings is not as the run wrote it"
            else:
                yield from (f"source {name}: {fault}" for fault in self._byte_faults(source))
        for name in self._records.keys() - self._run.sources.keys():
            yield f"source {name} has records, and no row in the sources table"

    def _byte_faults(self, source: SourceRow) -> Iterator[str]:
        if source.records != self._records[source.source]:
            yield f"it had {source.records} records, and the records table has {self._records[source.source]}"
        if not source.read_to_end:
            return
        held = self._raw_bytes[source.source]
        if held != source.bytes_in_records:
            yield f"{source.bytes_in_records} bytes were in records, and the records table holds {held}"
        if unexplained := source.bytes_read - held - source.bytes_padding - source.bytes_framing:
            yield f"{unexplained} of its {source.bytes_read} bytes are not accounted for"
        if _is_read_as_stored(source) and source.bytes_read != source.size:
            yield f"{source.bytes_read} of its {source.size} bytes were read"

    def _total_faults(self) -> Iterator[str]:
        counted = {
            "counts": self._statuses + Counter(read=self._statuses.total()),
            "changes_by_rule": self._changes,
            "findings_by_code": self._findings,
        }
        for section, found in counted.items():
            stated = self._run.manifest[section]
            for key in sorted({*stated, *found}):
                if stated.get(key, 0) != found[key]:
                    yield f"the manifest has {stated.get(key, 0)} of {key}, and the tables have {found[key]}"

    def _duplicate_faults(self) -> Iterator[str]:
        due = chain.from_iterable(duplicate_groups(self._run.record_columns("control_number", "record_key")))
        for expected, listed in zip_longest(due, self._run.rows(names.DUPLICATES, "duplicates")):
            if expected != listed:
                yield f"record {(expected or listed)[2]}: its row in the duplicates table is wrong or missing"
                return


def _is_read_as_stored(source: SourceRow) -> bool:
    """Compressed files and blocks are counted unpacked. Of several reels, the row describes only the first."""
    return source.compression == "none" and source.container not in ("aws", "het") and len(source.paths) == 1


def _kind(finding: FindingRow) -> str:
    return f"{finding.severity} {finding.code}"


def _until_damage(faults: Iterator[str]) -> Iterator[str]:
    try:
        yield from faults
    except DamagedRun as damage:
        yield damage.fault
