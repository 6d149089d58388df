"""Opens a finished matches folder, and streams its tables."""

import hashlib
import json
from collections.abc import Iterator
from typing import Any

import pyarrow.parquet as pq

from ...formats.messages.errors import MarcalError
from ...storage.folder import Folder
from ...storage.results import MANIFEST
from ..run import Run
from .tables import MATCHES_FOLDER, ROW_TYPES, SCHEMAS, file_of

FORMAT_VERSION, KIND = 1, MATCHES_FOLDER.noun
_BATCH_ROWS = 4096


def run_digest(run: Run) -> str:
    """Of its records, so that it is the same wherever the run is moved."""
    return hashlib.sha256(
        json.dumps([run.files[name] for name in sorted(run.record_files())]).encode()
    ).hexdigest()


class Matches:
    def __init__(self, folder: Folder) -> None:
        self.folder, manifest = folder, folder.read_json(MANIFEST)
        if not isinstance(manifest, dict) or manifest.get("kind") != KIND:
            raise MarcalError(
                f"{folder.root} holds no finished matches. Give the folder that followed -o in `marcal match`."
            )
        if manifest.get("format_version") not in range(1, FORMAT_VERSION + 1):
            raise MarcalError(
                f"The matches in {folder.root} have format_version {manifest.get('format_version')}, and this "
                f"marcal reads up to {FORMAT_VERSION}. Install a newer marcal to open them."
            )
        if not isinstance(manifest.get("files"), dict):
            raise self._damaged(MANIFEST)
        self.manifest: dict[str, Any] = manifest

    def check_run(self, run: Run) -> None:
        if self.manifest.get("run") != run_digest(run):
            raise MarcalError(
                f"The matches in {self.folder.root} are of another run than {run.folder.root}, or of an earlier "
                "state of it. Repeat `marcal match` with --overwrite: what cataloguers decided is kept."
            )

    def paths(self) -> list[str]:
        return [self.folder.path(name) for name in (MANIFEST, *self.manifest["files"])]

    def is_unaltered(self, name: str) -> bool:
        return self.folder.exists(name) and self.folder.has_checksum(
            name, self.manifest["files"].get(name, "")
        )

    def rows(self, table: str) -> Iterator[Any]:
        name, columns = file_of(table), SCHEMAS[table].names
        if not self.is_unaltered(name):
            raise self._damaged(name)
        with self.folder.open(name) as file:
            for batch in pq.ParquetFile(file).iter_batches(_BATCH_ROWS, columns=columns, use_threads=False):
                yield from map(ROW_TYPES[table], *(batch[column].to_pylist() for column in columns))

    def _damaged(self, name: str) -> MarcalError:
        return MarcalError(
            f"The matches in {self.folder.root} are damaged: {name} is missing or altered. Restore it from a copy, "
            "or match into another folder, giving each filled-in sheet with --decisions."
        )
