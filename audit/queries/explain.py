"""Finds one record in a run, reading little more than two columns."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import pyarrow.compute as pc

from ...formats.record import Record
from ...formats.writing import OUTPUT_FORMS
from .. import names
from ..outputs import file_of, form_of, parse_output
from ..run import Entry, Part, Run
from ..tables import ChangeRow, FindingRow, RecordRow
from .labels import groups_holding


class Match(NamedTuple):
    part: Part
    key: str


class Explanation(NamedTuple):
    entry: Entry
    before: Record | None  # None if its bytes are no record
    after: Record | None  # None if it was rejected


def find(run: Run, identifier: str) -> Iterator[Match]:
    """The records that have this key, or this control number."""
    for part in run.parts:
        name = names.table("records", part.name)
        if name not in run.files:
            continue
        with run.parquet(name) as file:
            for batch in file.iter_batches(columns=["record_key", "control_number"]):
                for column in batch.columns:
                    keys = batch["record_key"].filter(pc.equal(column, identifier)).to_pylist()
                    yield from (Match(part, key) for key in keys)


def explain(run: Run, match: Match) -> Explanation:
    row = RecordRow._make(_rows_of(run, "records", match)[0])
    changes = [ChangeRow._make(cells) for cells in _rows_of(run, "changes", match)]
    findings = [FindingRow._make(cells) for cells in _rows_of(run, "findings", match)]
    after = None if row.status == "rejected" else parse_output(run, row, _output(run, match.part, row))
    return Explanation(Entry(row, changes, findings), run.source_record(row), after)


def _rows_of(run: Run, table: str, match: Match) -> list[tuple[Any, ...]]:
    name = names.table(table, match.part.name)
    if name not in run.files:
        return []
    rows: list[tuple[Any, ...]] = []
    with run.parquet(name) as file:
        for group in groups_holding(file, [match.key]):
            found = file.read_row_group(group)
            found = found.filter(pc.equal(found["record_key"], match.key))
            rows += (tuple(row.values()) for row in found.to_pylist())
    return rows


def _output(run: Run, part: Part, row: RecordRow) -> bytes:
    """Its place in the file is the sum of the lengths before it."""
    form = OUTPUT_FORMS[form_of(run, row.oversize)]
    position = len(form.header)
    with run.parquet(names.table("records", part.name)) as file:
        for batch in file.iter_batches(columns=["record_key", "oversize", "output_length"]):
            own = pc.index(batch["record_key"], row.record_key).as_py()
            earlier = batch if own < 0 else batch.slice(0, own)
            lengths = earlier["output_length"].filter(
                pc.and_(pc.equal(earlier["oversize"], row.oversize), pc.greater(earlier["output_length"], 0))
            )
            position += (pc.sum(lengths).as_py() or 0) + len(lengths) * len(form.separator)
            if own >= 0:
                break
    with run.open(file_of(run, part, row.oversize)) as output:
        output.seek(position)
        return output.read(row.output_length)
