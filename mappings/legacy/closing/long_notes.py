"""A note that ISO 2709 cannot hold in one field."""

import re
import unicodedata
from collections.abc import Iterator

from ....formats.record import SUBFIELD, Field
from ...draft import Draft
from ...rule import FieldResult, field_rule

# ISO 2709 gives a field 9,999 bytes, of which the indicators and the terminator take three.
_FIELD_BYTES = 9996
_SURELY_SHORT = _FIELD_BYTES // 4  # characters, at UTF-8's four bytes each
# Where a note is best cut, in order of preference.
_BOUNDARIES = tuple(
    re.compile(f".*{boundary}", re.DOTALL)
    for boundary in ("(?:--|\\.) *(?=\x1f)", " -- ", "[.;] ", "(?=\x1f)", " ")
)


@field_rule(
    "note.too-long",
    " ".join(map(str, range(500, 600))),
    en="A note too long for ISO 2709 is split at a boundary into repeated fields",
    es="Una nota demasiado larga para ISO 2709 se divide, en un límite natural, en campos repetidos",
    for_rda_records=True,
)
def long_note(field: Field, draft: Draft) -> FieldResult:
    if len(field.data) <= _SURELY_SHORT:
        return None
    first, *others = _pieces(field.data)
    # Contents that go on are not introduced a second time.
    indicators = "8" + field.indicators[1] if field.tag == "505" else field.indicators
    return [field.with_data(first), *(Field(field.tag, indicators, piece) for piece in others)]


def _pieces(data: str) -> Iterator[str]:
    while len(data.rstrip(" ").encode()) > _FIELD_BYTES:
        cut = _boundary(data.encode()[:_FIELD_BYTES].decode(errors="ignore"), data)
        head, data = data[:cut], data[cut:].lstrip(" ")
        yield head.rstrip(" ")
        if not data.startswith(SUBFIELD):
            data = head[head.rindex(SUBFIELD) :][:2] + data
    yield data if len(data.encode()) <= _FIELD_BYTES else data.rstrip(" ")


def _boundary(fitting: str, data: str) -> int:
    """The best place for a cut in the second half of what fits."""
    for boundary in _BOUNDARIES:
        if found := boundary.match(fitting, len(fitting) // 2):
            return found.end()
    cut = len(fitting)
    while cut > len(fitting) // 2 and unicodedata.combining(data[cut]):
        cut -= 1
    return cut
