"""Says how two lists of fields differ, as edits that the engine can make and audit."""

from collections import Counter
from collections.abc import Iterable, Sequence

from ...formats.record import Field
from ..rule import Edit


def edits_between(before: Sequence[Field], after: Sequence[Field]) -> list[Edit]:
    """A field that went and one that came with the same tag make one replacement. Order is no change."""
    gone, come = _lacking(before, after), _lacking(after, before)
    edits = []
    for old in gone:
        new = next((field for field in come if field.tag == old.tag), None)
        if new:
            come.remove(new)
        edits.append(Edit(old, new))
    return edits + [Edit(None, new) for new in come]


def _lacking(fields: Iterable[Field], others: Iterable[Field]) -> list[Field]:
    """Those of `fields` that `others` lacks, a repeated one counting each time."""
    spare = Counter(others)
    lacking = []
    for field in fields:
        spare[field] -= 1
        if spare[field] < 0:
            lacking.append(field)
    return lacking
