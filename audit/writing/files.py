"""Files that appear whole or not at all."""

import hashlib
import io
import json
from collections.abc import Sequence
from contextlib import suppress
from types import TracebackType
from typing import Any, Self

import pyarrow as pa
import pyarrow.parquet as pq

from ...formats.writing import OutputForm
from ...storage.folder import Folder
from ..tables import SCHEMAS

# Few distinct values. On other columns a dictionary costs time and saves nothing.
_DICTIONARY_COLUMNS = [
    "source",
    "encoding",
    "status",
    "language",
    "rule",
    "tag",
    "code",
    "severity",
    "message",
]


class PendingFile(io.RawIOBase):
    """Written under a temporary name, and hashed on the way."""

    def __init__(self, folder: Folder, name: str, scratch: str) -> None:
        self.name = name
        self.temporary = folder.temporary_path(scratch)
        self.digest = hashlib.sha256()
        self._file = self.temporary.open("wb")

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        self.digest.update(data)
        return self._file.write(data)

    def finish(self) -> None:
        """Write whatever ends the file, and close it."""
        self._file.close()

    def discard(self) -> None:
        with suppress(OSError, ValueError):
            self.finish()
        with suppress(OSError):
            self._file.close()
        self.temporary.unlink(missing_ok=True)


class PendingTable(PendingFile):
    def __init__(self, folder: Folder, name: str, scratch: str, table: str) -> None:
        super().__init__(folder, name, scratch)
        self._schema = SCHEMAS[table]
        self._writer = pq.ParquetWriter(
            self,
            self._schema,
            compression="zstd",
            use_dictionary=_DICTIONARY_COLUMNS,
            write_statistics=["record_key"],
        )

    def add_columns(self, columns: Sequence[Sequence[Any]]) -> None:
        """Write one row group."""
        arrays = [pa.array(cells, column.type) for cells, column in zip(columns, self._schema, strict=True)]
        self._writer.write_batch(pa.record_batch(arrays, schema=self._schema))

    def add_rows(self, rows: Sequence[Sequence[Any]]) -> None:
        if rows:
            self.add_columns(list(zip(*rows, strict=True)))

    def finish(self) -> None:
        try:
            self._writer.close()
        finally:
            self._writer.is_open = False  # or it tries again when collected, and prints the error
        super().finish()


class PendingRecords(PendingFile):
    """Encoded records, with the header, separators and footer of their form."""

    def __init__(self, folder: Folder, name: str, scratch: str, form: OutputForm) -> None:
        super().__init__(folder, name, scratch)
        self._form = form
        self.count = 0
        self.write(form.header)

    def add(self, records: Sequence[bytes]) -> None:
        separator = self._form.separator
        self.write((separator if self.count else b"") + separator.join(records))
        self.count += len(records)

    def finish(self) -> None:
        if not self._file.closed:
            self.write(self._form.footer)
        super().finish()


class Batch:
    """Files that get their names at `commit`. Whatever is not committed is removed on leaving."""

    def __init__(self, folder: Folder, scratch: str) -> None:
        self._folder, self._scratch = folder, scratch
        self._pending: list[PendingFile] = []

    def file(self, name: str) -> PendingFile:
        self._pending.append(file := PendingFile(self._folder, name, self._scratch))
        return file

    def table(self, name: str, table: str) -> PendingTable:
        self._pending.append(file := PendingTable(self._folder, name, self._scratch, table))
        return file

    def records(self, name: str, form: OutputForm) -> PendingRecords:
        self._pending.append(file := PendingRecords(self._folder, name, self._scratch, form))
        return file

    def commit(self) -> dict[str, str]:
        """Returns the SHA-256 of each file, by name."""
        for file in self._pending:
            file.finish()
        checksums = {}
        while self._pending:
            file = self._pending[0]
            self._folder.publish(file.temporary, file.name)
            checksums[file.name] = self._pending.pop(0).digest.hexdigest()
        return checksums

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _type: object, _error: object, _traceback: TracebackType | None) -> None:
        for file in self._pending:
            with suppress(OSError):
                file.discard()


def write_json(folder: Folder, name: str, scratch: str, content: Any) -> None:
    with Batch(folder, scratch) as batch:
        # ASCII, so that a reader that assumes its own locale's encoding reads it too.
        batch.file(name).write(json.dumps(content, indent=1).encode() + b"\n")
        batch.commit()
