"""The rows of the copies table."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...formats.record import Field
from ...formats.text.notation import to_line
from ..tables import CopyRow, seal

_PARTS = [column.replace("_", "-") for column in CopyRow._fields[4:-2]]

# Its origin, its row there, its parts, and the fields of its item if it was written.
Copy = tuple[str, int | None, Mapping[str, str], Sequence[Field]]


def copy_row(key: str | None, copy: Copy) -> tuple[Any, ...]:
    """In the order of CopyRow."""
    origin, row, parts, item = copy
    field = to_line(item[-1]) if item else None
    cells = (key, "written" if item else "reported", origin, row, *map(parts.get, _PARTS), field)
    return (*cells, seal(cells, ()))
