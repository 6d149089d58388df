"""Looks records up by key, reading only the row groups that may hold them."""

from collections.abc import Collection

import pyarrow.parquet as pq

from .. import names
from ..run import Run
from ..writing.examples import Label, label_of


def labels(run: Run, keys: Collection[str]) -> dict[str, Label]:
    """The control numbers and titles of a few records."""
    found: dict[str, Label] = {}
    sources = {key.rpartition(":")[0] for key in keys}
    for part in run.parts:
        name = names.table("records", part.name)
        if len(found) < len(keys) and name in run.files and not sources.isdisjoint(part.sources):
            with run.parquet(name) as file:
                groups = groups_holding(file, keys)
            rows = run.rows(name, "records", ("record_key", "control_number", "title"), groups)
            found |= {row[0]: label_of(*row) for row in rows if row[0] in keys}
    return found


def groups_holding(file: pq.ParquetFile, keys: Collection[str]) -> list[int]:
    """The row groups that may have one of these keys."""
    ranges = (file.metadata.row_group(group).column(0).statistics for group in range(file.num_row_groups))
    return [
        group
        for group, held in enumerate(ranges)
        if held is None or not held.has_min_max or any(held.min <= key <= held.max for key in keys)
    ]
