"""The order of the fields in a converted record."""

from collections import defaultdict

from ...formats.record import LEADER_TAG, Record
from ..draft import Draft

# Cataloguers order notes, subjects, series, holdings and local fields by sense, not by tag.
_BLOCKS = (range(500, 600), range(600, 700), range(800, 840), range(841, 880), range(900, 1000))
_PLACES = defaultdict(
    lambda: 1000,  # tags with letters come last
    {LEADER_TAG: -1}
    | {f"{tag:03}": tag for tag in range(1000)}
    | {f"{tag}": block[0] for block in _BLOCKS for tag in block},
)


def finished(draft: Draft) -> Record:
    """The draft as a record, its fields in order. An unchanged record keeps the order that it had."""
    if not draft.changes:
        return draft.original
    fields = sorted(draft.fields, key=lambda field: _PLACES[field.tag])
    if len(imprints := draft.all("264")) > 1:
        first = fields.index(imprints[0])
        fields[first : first + len(imprints)] = sorted(imprints, key=lambda field: field.indicators[1])
    return Record(draft.leader, tuple(fields[1:]))
