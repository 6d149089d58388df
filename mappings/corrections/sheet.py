"""Reads what cataloguers wrote in a review sheet."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...formats.messages.errors import UsageError
from ...formats.record import LEADER_TAG, Field
from ...formats.sheets.review_sheet import ReviewRow, read_review_sheet
from ...formats.text.mrk import parse_line
from ..tables import table

_MISTAKES_SHOWN = 10


class Correction(NamedTuple):
    """One filled-in row. With no fields and no deletion, it accepts the finding."""

    place: str  # the file and row, for messages
    row: ReviewRow
    fields: tuple[Field, ...]
    deletes: bool


def read_corrections(name: str, data: bytes) -> Iterator[Correction]:
    """Its mistakes are refused together, at its end."""
    mistakes = []
    for number, row in read_review_sheet(name, data):
        if row.correction:
            place = f"{name}, row {number}"
            try:
                yield _correction(place, row)
            except ValueError as error:
                mistakes.append(f"{place}: {error}")
    if mistakes:
        more = [f"and {len(mistakes) - _MISTAKES_SHOWN} more"] * (len(mistakes) > _MISTAKES_SHOWN)
        way_out = 'A correction is "accept", "delete", or a whole field such as 245  10$aTítulo.'
        raise UsageError("\n".join([*mistakes[:_MISTAKES_SHOWN], *more, way_out]))


def _correction(place: str, row: ReviewRow) -> Correction:
    if not row.record_key or not row.code:
        raise ValueError("the row has a correction, but no record key or no code")
    words, fields, deletes = table("corrections"), [], False
    for line in filter(None, map(str.strip, row.correction.split("\n"))):
        word = line.lower().strip('."“”«»')
        if word in words["delete"]:
            deletes = True
        elif word not in words["accept"]:
            fields.append(_typed_field(line))
    if deletes and row.field[:3] in ("", LEADER_TAG):
        raise ValueError("the row has no field that can be deleted")
    return Correction(place, row, tuple(fields), deletes)


def _typed_field(line: str) -> Field:
    try:
        return parse_line(re.sub(r"^=?(\w{3})\s+", r"=\1  ", line))
    except ValueError as error:
        raise ValueError(f"cannot read {line!r}: {error}") from error
