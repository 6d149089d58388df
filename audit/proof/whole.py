"""Proves what concerns a run as a whole, from what was counted in its parts."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, zip_longest
from typing import Any

from .. import names
from ..queries.duplicates import duplicate_groups
from ..run import Run, rows_of
from ..tables import FindingRow, SourceRow, seal
from .copies import account_faults, barcode_faults
from .parts import Counts, checksum_faults, finding_kind, until_damage

# A stray file of these kinds would be loaded, or queried, with the run's own.
_DATA_SUFFIXES = (".mrc", ".xml", ".json", ".mrk", ".bin", ".parquet")


def files_by_part(run: Run) -> dict[str | None, dict[str, str]]:
    """The checksums of each part's files. Those of no part are under None."""
    files: dict[str | None, dict[str, str]] = defaultdict(dict)
    parts = {part.name for part in run.parts}
    for name, sha256 in run.files.items():
        part = name.rpartition("/")[2].partition(".")[0]
        files[part if part in parts else None][name] = sha256
    return files


def prove_duplicates(run: Run) -> dict[str, Any]:
    return {"faults": list(until_damage(chain(_duplicate_faults(run), barcode_faults(run))))}


def run_faults(run: Run, proved_parts: Iterable[dict[str, Any]], duplicates: dict[str, Any]) -> Iterator[str]:
    """All that is wrong; nothing for a sound run."""
    counts: Counts = defaultdict(Counter)
    in_parts: list[str] = []
    for proved in proved_parts:
        yield from proved["file_faults"]
        in_parts += proved["faults"]
        for name, counted in proved["counts"].items():
            counts[name].update(counted)
    yield from _file_faults(run)
    # After a fault in a part, the totals could only repeat what has been said.
    yield from in_parts or until_damage(
        chain(
            _source_faults(run, counts),
            _total_faults(run, counts),
            account_faults(run, counts["copies"]),
            duplicates["faults"],
        )
    )


def _file_faults(run: Run) -> Iterator[str]:
    of_no_part = files_by_part(run)[None]
    yield from checksum_faults(run, of_no_part)
    present = [name for under in names.SUBFOLDERS for name in run.folder.names(under)]
    strays = [name for name in present if name.endswith(_DATA_SUFFIXES) and "/." not in name]
    for name in dict.fromkeys(
        [*strays, names.REPORT, names.SOURCES, names.SOURCE_FINDINGS, names.DUPLICATES]
    ):
        if name not in run.files:
            yield f"{name} is not in the manifest"
    yield from (f"{name} belongs to no part of the run" for name in of_no_part if "/part-" in name)


def _source_faults(run: Run, counts: Counts) -> Iterator[str]:
    findings: dict[str | None, list[FindingRow]] = defaultdict(list)
    for finding in run.source_findings():
        findings[finding.source if finding.source in run.sources else None].append(finding)
        counts["findings"][finding_kind(finding)] += 1
    if seal((), chain(*findings[None])) != run.manifest.get("run_findings_seal"):
        yield "a finding about the run is not as the run wrote it"
    for name, source in run.sources.items():
        if source.seal != seal(source[:-1], chain(*findings[name])):
            yield f"source {name}: its row or one of its findings is not as the run wrote it"
        else:
            faults = _byte_faults(source, counts["records"][name], counts["raw_bytes"][name])
            yield from (f"source {name}: {fault}" for fault in faults)
    for name in counts["records"].keys() - run.sources.keys():
        yield f"source {name} has records, and no row in the sources table"


def _byte_faults(source: SourceRow, records: int, held: int) -> Iterator[str]:
    if source.records != records:
        yield f"it had {source.records} records, and the records table has {records}"
    if not source.read_to_end:
        return
    if held != source.bytes_in_records:
        yield f"{source.bytes_in_records} bytes were in records, and the records table holds {held}"
    if unexplained := source.bytes_read - held - source.bytes_padding - source.bytes_framing:
        yield f"{unexplained} of its {source.bytes_read} bytes are not accounted for"
    if _is_read_as_stored(source) and source.bytes_read != source.size:
        yield f"{source.bytes_read} of its {source.size} bytes were read"


def _is_read_as_stored(source: SourceRow) -> bool:
    """Compressed files and blocks are counted unpacked. Of several reels, the row describes only the first."""
    return source.compression == "none" and source.container not in ("aws", "het") and len(source.paths) == 1


def _total_faults(run: Run, counts: Counts) -> Iterator[str]:
    counted = {
        "counts": counts["statuses"] + Counter(read=counts["statuses"].total()),
        "changes_by_rule": counts["changes"],
        "findings_by_code": counts["findings"],
    }
    for section, found in counted.items():
        stated = run.manifest[section]
        for key in sorted({*stated, *found}):
            if stated.get(key, 0) != found[key]:
                yield f"the manifest has {stated.get(key, 0)} of {key}, and the tables have {found[key]}"


def _duplicate_faults(run: Run) -> Iterator[str]:
    due = chain.from_iterable(map(rows_of, duplicate_groups(run)))
    for expected, listed in zip_longest(due, run.rows(names.DUPLICATES, "duplicates")):
        if expected != listed:
            yield f"record {(expected or listed)[2]}: its row in the duplicates table is wrong or missing"
            return
