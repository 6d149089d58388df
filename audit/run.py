"""Opens a finished run folder, and streams its tables."""

import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import chain, islice, starmap
from typing import Any, BinaryIO, NamedTuple, TypeVar

import pyarrow as pa
import pyarrow.parquet as pq

from ..formats.messages.errors import MarcalError
from ..formats.reading import parse_raw
from ..formats.record import Record
from ..formats.source import Layout
from ..storage.folder import Folder, checksum
from ..storage.ownership import WORK
from . import names
from .tables import ROW_TYPES, SCHEMAS, BarcodeRow, ChangeRow, FindingRow, RecordRow, SourceRow

Converted = TypeVar("Converted")
FORMAT_VERSION = 2
_MANIFEST_KEYS = {"inputs": list, "parts": list} | dict.fromkeys(
    ("counts", "settings", "files", "rules", "findings", "changes_by_rule", "findings_by_code", "duplicates"),
    dict,
)
_BATCH_ROWS = 1024
_GRAVEST_FIRST = ("error", "review", "info")


class DamagedRun(MarcalError):
    def __init__(self, folder: Folder, name: str, cause: object) -> None:
        self.fault = f"{name} {cause}"
        super().__init__(
            f"The run in {folder.root} is damaged: {self.fault}. "
            "Restore the folder from a copy, or migrate again with --overwrite."
        )


class Part(NamedTuple):
    name: str
    sources: list[str]  # small ones share a part


class Entry(NamedTuple):
    """All that the audit holds of one record."""

    row: RecordRow
    changes: list[ChangeRow]
    findings: list[FindingRow]


def rows_of(batch: pa.RecordBatch) -> Iterator[tuple[Any, ...]]:
    return zip(*[column.to_pylist() for column in batch.columns], strict=True)


def read_manifest(folder: Folder) -> dict[str, Any]:
    if not folder.exists(names.MANIFEST):
        if folder.names(WORK) or folder.names("audit"):
            raise MarcalError(
                f"The run in {folder.root} is unfinished: it has no {names.MANIFEST}. "
                "Repeat its `marcal migrate` command with --resume."
            )
        raise MarcalError(
            f"{folder.root} is not a run folder: it has no {names.MANIFEST}. "
            "Give the folder that followed -o in `marcal migrate`."
        )
    try:
        manifest: dict[str, Any] = json.loads(folder.read(names.MANIFEST))
        is_newer = manifest["format_version"] > FORMAT_VERSION
    except (ValueError, TypeError, KeyError) as error:
        raise DamagedRun(folder, names.MANIFEST, f"is not a run's manifest ({error})") from error
    if "kind" in manifest:
        raise MarcalError(
            f"{folder.root} holds {manifest['kind']}, not a run. Give the folder that followed -o in `marcal migrate`."
        )
    if is_newer:
        raise MarcalError(
            f"The run in {folder.root} has format_version {manifest['format_version']}, and this marcal "
            f"reads up to {FORMAT_VERSION}. Install a newer marcal to open it."
        )
    for key, kind in _MANIFEST_KEYS.items():
        if not isinstance(manifest.get(key), kind):
            raise DamagedRun(folder, names.MANIFEST, f"has no {key}")
    if foreign := [name for name in manifest["files"] if not names.is_own(name)]:
        raise DamagedRun(folder, names.MANIFEST, f"lists {foreign[0]}, which is no file of a run")
    return manifest


class Run:
    def __init__(self, folder: Folder, manifest: dict[str, Any] | None = None) -> None:
        """`manifest` is given only while a run is being finished, before its own is written."""
        self.folder = folder
        self.manifest = manifest or read_manifest(folder)
        self.files: dict[str, str] = self.manifest["files"]
        try:
            self.parts = [
                Part(part["name"], part.get("sources") or [part["source"]]) for part in self.manifest["parts"]
            ]
            self.output_form: str = self.manifest["settings"]["to"]
        except (TypeError, KeyError, AttributeError) as error:
            raise DamagedRun(folder, names.MANIFEST, f"is incomplete ({error})") from error

    @cached_property
    def sources(self) -> dict[str, SourceRow]:
        return {row[0]: SourceRow._make(row) for row in self.rows(names.SOURCES, "sources")}

    @cached_property
    def layouts(self) -> dict[str, Layout]:
        try:
            return {name: Layout(**json.loads(row.layout)) for name, row in self.sources.items()}
        except (ValueError, TypeError) as error:
            raise DamagedRun(self.folder, names.SOURCES, f"has an unreadable layout ({error})") from error

    def source_record(self, row: RecordRow) -> Record | None:
        """The record as it was read, decoded anew from its bytes."""
        return parse_raw(row.raw, self.layouts[row.source])

    def describe(self, catalogue: str, key: str, language: str, text: str = "description") -> str:
        """What the release that made the run said of a rule or a finding."""
        return str(self.manifest[catalogue].get(key, {}).get(text, {}).get(language, ""))

    def source_findings(self) -> Iterator[FindingRow]:
        """The findings that are about a source or the run, and no one record."""
        return map(FindingRow._make, self.rows(names.SOURCE_FINDINGS, "findings"))

    def findings_by_weight(self) -> list[tuple[str, str, int]]:
        """Severity, code and count: the gravest first, and of those the commonest."""
        counted = [(*key.split(), count) for key, count in self.manifest["findings_by_code"].items()]
        return sorted(counted, key=lambda row: (_GRAVEST_FIRST.index(row[0]), -row[2]))

    def open(self, name: str) -> BinaryIO:
        try:
            return self.folder.open(name)
        except FileNotFoundError as error:
            raise DamagedRun(self.folder, name, "is missing") from error

    def check_file(self, name: str) -> None:
        if checksum(self.open(name)) != self.files[name]:
            raise DamagedRun(self.folder, name, "does not have the checksum that the manifest gives")

    def record_files(self) -> list[str]:
        """The written records, and the table that finds them."""
        return [name for name in self.files if name.startswith(("marc/", "audit/records/"))]

    def check_record_files(self) -> None:
        for name in self.record_files():
            self.check_file(name)

    @contextmanager
    def parquet(self, name: str) -> Iterator[pq.ParquetFile]:
        try:
            with self.open(name) as file:
                yield pq.ParquetFile(file, pre_buffer=False)
        except (OSError, pa.ArrowException, UnicodeDecodeError) as error:
            raise DamagedRun(self.folder, name, f"cannot be read ({str(error).strip()})") from error

    def rows(
        self, name: str, table: str, columns: Sequence[str] = (), groups: Sequence[int] | None = None
    ) -> Iterator[tuple[Any, ...]]:
        """The rows of one file, a row group at a time; none if the run has no such file."""
        return chain.from_iterable(self.batches(name, list(columns or SCHEMAS[table].names), rows_of, groups))

    def batches(
        self,
        name: str,
        wanted: list[str],
        convert: Callable[[pa.RecordBatch], Converted],
        groups: Sequence[int] | None = None,
    ) -> Iterator[Converted]:
        """What `convert` cannot read is damage too."""
        if name not in self.files:
            return
        with self.parquet(name) as file:
            if missing := set(wanted) - set(file.schema_arrow.names):
                raise DamagedRun(self.folder, name, f"has no column {min(missing)}")
            for group in range(file.num_row_groups) if groups is None else groups:
                for batch in file.iter_batches(_BATCH_ROWS, [group], wanted, use_threads=False):
                    yield convert(batch.select(wanted))

    def record_columns(self, *columns: str) -> Iterator[tuple[Any, ...]]:
        """Some columns of every record, in input order."""
        for part in self.parts:
            yield from self.rows(names.table("records", part.name), "records", columns)

    def copy_columns(self, *columns: str) -> Iterator[tuple[Any, ...]]:
        """Some columns of every copy, in input order. Last come a sheet's rows that no record took."""
        for name in (*(names.table("copies", part.name) for part in self.parts), names.UNJOINED_COPIES):
            yield from self.rows(name, "copies", columns)

    def repeated_barcodes(self) -> Iterator[BarcodeRow]:
        """Copies that share a barcode come together. The manifest's `repeated_barcodes` counts those groups."""
        return map(BarcodeRow._make, self.rows(names.BARCODES, "barcodes"))

    def record_rows(self, part: Part) -> Iterator[RecordRow]:
        return self._part_rows(part, "records")

    def _part_rows(self, part: Part, table: str) -> Iterator[Any]:
        return starmap(ROW_TYPES[table], self.rows(names.table(table, part.name), table))

    def entries(self, part: Part, with_changes: bool = True) -> Iterator[Entry]:
        """A part's three tables, read side by side: all are in input order."""
        changes = self._part_rows(part, "changes") if with_changes else iter(())
        findings = self._part_rows(part, "findings")
        for row in self.record_rows(part):
            yield Entry(row, _take(changes, row.change_count), _take(findings, row.finding_count))
        for table, rest in (("changes", changes), ("findings", findings)):
            if extra := next(rest, None):
                cause = f"has a row too many, of the record {extra.record_key}"
                raise DamagedRun(self.folder, names.table(table, part.name), cause)


def _take(rows: Iterator[Any], count: int | None) -> list[Any]:
    return list(islice(rows, max(count or 0, 0)))
