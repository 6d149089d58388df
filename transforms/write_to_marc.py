"""WriteToMarc, for a user's own pipeline."""

from collections.abc import Iterable, Iterator
from os import PathLike, fspath
from pathlib import PurePath
from typing import Any

import apache_beam as beam
import pymarc
from apache_beam.metrics import Metrics
from apache_beam.pipeline import PipelineVisitor
from msgspec import msgpack

from ..audit.writing.load_files import LoadFiles, LoadNames, form_of_name
from ..formats.messages.errors import UsageError
from ..formats.record import Record
from ..mappings.api import ConvertedRecord
from ..mappings.engine.pymarc_bridge import from_pymarc
from ..storage.file_systems import Storage
from ..storage.folder import split_path
from ..storage.guard import Guard
from ..storage.outputs import check_output, writing_outputs
from ..storage.scratch import scratch_database
from ..storage.workspace import absolute
from .read_from_legacy import ReadFromLegacy

_Element = tuple[str, ConvertedRecord | pymarc.Record] | ConvertedRecord | pymarc.Record
_RECORD = msgpack.Decoder(Record)


@beam.typehints.with_input_types(_Element)
@beam.typehints.with_output_types(str)
class WriteToMarc(beam.PTransform):  # type: ignore[misc]
    """One file that loads, in the form that its name ends in: .mrc, .xml, .json or .mrk. Gives the paths.

    It takes the pairs of ConvertToMarc21, or pymarc records with or without a key, and writes them in the
    order of their keys. A rejected record is counted and left out.
    """

    def __init__(self, path: str | PathLike[str], *, overwrite: bool = False) -> None:
        super().__init__()
        self._path, self._overwrite = absolute(fspath(path)), overwrite
        name = PurePath(split_path(self._path)[1])
        if not (form := form_of_name(name.name)):
            raise UsageError(f"{path} must end in .mrc, .xml, .json or .mrk.")
        self._names = LoadNames(name.stem, form, name.suffix)

    def expand(self, records: beam.PCollection) -> beam.PCollection:
        storage, readers = Storage.of_pipeline(records.pipeline.options), _Readers()
        records.pipeline.visit(readers)
        check_output(*storage.place(self._path), Guard(readers.paths), self._overwrite)
        write = _Write(storage, self._path, self._names, readers.paths, self._overwrite)
        packed = records | beam.ParDo(_Pack())
        return records.pipeline | beam.Create([None]) | beam.ParDo(write, beam.pvalue.AsIter(packed))


class _Readers(PipelineVisitor):  # type: ignore[misc]
    def __init__(self) -> None:
        self.paths: list[str] = []

    def enter_composite_transform(self, node: Any) -> None:
        if isinstance(node.transform, ReadFromLegacy):
            self.paths += node.transform.paths()


class _Pack(beam.DoFn):  # type: ignore[misc]
    def __init__(self) -> None:
        self._written, self._left_out = (Metrics.counter("marcal", name) for name in ("written", "left_out"))

    def process(self, element: Any) -> Iterator[tuple[str, bytes]]:
        key, value = element if isinstance(element, tuple) else ("", element)
        given = value.record if isinstance(value, ConvertedRecord) else value
        if given is None:
            self._left_out.inc()
            return
        self._written.inc()
        record = from_pymarc(given)
        in_utf8 = f"{record.leader[:9]}a22{record.leader[12:20]}4500"
        yield key, msgpack.encode(Record(in_utf8, record.fields))


class _Write(beam.DoFn):  # type: ignore[misc]
    def __init__(
        self, storage: Storage, path: str, names: LoadNames, inputs: list[str], overwrite: bool
    ) -> None:
        self._storage, self._path, self._names = storage, path, names
        self._inputs, self._overwrite = inputs, overwrite

    def process(self, _once: None, packed: Iterable[tuple[str, bytes]]) -> Iterator[str]:
        (folder, name), guard = self._storage.place(self._path), Guard(self._inputs)
        with (
            writing_outputs(folder, name, guard, self._overwrite, self._names.family()) as batch,
            LoadFiles(batch, self._names) as files,
            scratch_database() as database,
        ):
            database.execute("CREATE TABLE records (key TEXT, record BLOB)")
            database.executemany("INSERT INTO records VALUES (?, ?)", packed)
            files.start_piece()  # so that there is a file even with no record
            for (record,) in database.execute("SELECT record FROM records ORDER BY key, record"):
                files.add(_RECORD.decode(record))
        yield from map(folder.path, files.counts())
