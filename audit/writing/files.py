"""Writes a table or records into a pending file. The file knows nothing of its writer, so no cycle holds either."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, Self

import pyarrow as pa
import pyarrow.parquet as pq

from ...formats.writing import OutputForm
from ...storage.pending import Batch, PendingFile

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


class TableWriter:
    """The table is whole once it has been left."""

    def __init__(self, file: PendingFile, schema: pa.Schema) -> None:
        self._schema = schema
        self._writer = pq.ParquetWriter(
            file,
            schema,
            compression="zstd",
            use_dictionary=_DICTIONARY_COLUMNS,
            write_statistics=["record_key"],
        )

    def add_columns(self, columns: Sequence[Any]) -> pa.RecordBatch:
        """Write one row group."""
        self._writer.write_batch(rows := pa.record_batch(columns, schema=self._schema))
        return rows

    def add_rows(self, rows: Sequence[Sequence[Any]]) -> pa.RecordBatch | None:
        return self.add_columns(list(zip(*rows, strict=True))) if rows else None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        try:
            with suppress(*(OSError, ValueError) if failure else ()):
                self._writer.close()
        finally:
            self._writer.is_open = False  # or it tries again when collected, and prints the error


def write_table(batch: Batch, name: str, schema: pa.Schema, rows: Sequence[Sequence[Any]] = ()) -> None:
    with TableWriter(batch.file(name), schema) as table:
        table.add_rows(rows)


class RecordsWriter:
    """Encoded records, with the header, separators and footer of their form. Whole once it has been left."""

    def __init__(self, file: PendingFile, form: OutputForm) -> None:
        self._file, self._form = file, form
        self.name, self.count = file.name, 0
        file.write(form.header)

    def add(self, records: Sequence[bytes]) -> None:
        separator = self._form.separator
        self._file.write((separator if self.count else b"") + separator.join(records))
        self.count += len(records)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        if not failure:
            self._file.write(self._form.footer)
            self._file.finish()
