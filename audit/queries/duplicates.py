"""Finds the control numbers that repeat in a run."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import IO

import numpy
import pyarrow as pa
import pyarrow.compute as pc

from ...storage.scratch import scratch_file
from .. import names
from ..run import Run

_COLUMNS = pa.schema([("control_number", pa.string()), ("record_key", pa.string())])
# Memory stays flat, since about this many rows are sorted at a time: a range of numbers, told from a sample.
_RANGE_ROWS, _SAMPLE_ONE_IN = 200_000, 1000
_GROUP_ROWS = 20_000


def duplicate_groups(run: Run) -> Iterator[pa.RecordBatch]:
    """The columns of DuplicateRow, a row group at a time: by number, and then in input order."""
    with scratch_file() as spool:
        step = _RANGE_ROWS // _SAMPLE_ONE_IN
        starts = sorted({"", *sorted(_spool_numbers(run, spool))[step::step]})
        for start, stop in zip_longest(starts, starts[1:]):
            spool.seek(0)
            batches = [_within(batch, start, stop) for batch in pa.ipc.open_stream(spool)]
            yield from _repeated(pa.Table.from_batches(batches, _COLUMNS)).to_batches(_GROUP_ROWS)


def _spool_numbers(run: Run, spool: IO[bytes]) -> list[str]:
    """Copies the two columns to where they are quick to read again, and returns a sample of the numbers."""
    sample = []
    with pa.ipc.new_stream(spool, _COLUMNS) as stream:
        for part in run.parts:
            for batch in run.batches(names.table("records", part.name), _COLUMNS.names, _numbered):
                stream.write(batch)
                sample += batch["control_number"][::_SAMPLE_ONE_IN].to_pylist()
    return sample


def _numbered(batch: pa.RecordBatch) -> pa.RecordBatch:
    batch.validate(full=True)
    return batch.cast(_COLUMNS).drop_null()


def _within(batch: pa.RecordBatch, start: str, stop: str | None) -> pa.RecordBatch:
    numbers = batch["control_number"]
    is_in = pc.greater_equal(numbers, start)
    return batch.filter(is_in if stop is None else pc.and_(is_in, pc.less(numbers, stop)))


def _repeated(rows: pa.Table) -> pa.Table:
    rows = rows.combine_chunks().sort_by("control_number")  # a stable sort
    ends = pc.run_end_encode(rows["control_number"].combine_chunks()).run_ends.to_numpy()
    counts = numpy.diff(ends, prepend=0).astype(numpy.int64)
    copies = counts.repeat(counts)
    return rows.add_column(1, "copies", [copies]).filter(copies > 1)
