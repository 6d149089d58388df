"""The fields of many records end to end, so that numpy can measure or check them all at once."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy
from numpy.typing import NDArray

from ..record import Field, Record

Numbers = NDArray[Any]

NOT_A_NUMBER = 1000  # stands for every tag that has a letter
_DIGIT = numpy.full(256, NOT_A_NUMBER)
_DIGIT[ord("0") : ord("9") + 1] = range(10)


class Packed(NamedTuple):
    records: Sequence[Record]
    fields: list[Field]
    counts: list[int]  # of each record's fields
    tags: bytes  # three to a field
    body: bytes  # as ISO 2709 has it: indicators, data and a terminator for each field, in UTF-8
    bounds: Numbers  # where each field starts in `body`, and where the last one ends


def pack(records: Sequence[Record]) -> Packed | None:
    """None if a record is empty, or its text has a terminator or cannot be encoded."""
    fields: list[Field] = []
    bodies = []
    try:
        for record in records:
            fields += record.fields
            # A record at a time: one wide character would slow the joining and encoding of them all.
            bodies.append("\x1e".join([field.indicators + field.data for field in record.fields]).encode())
        tags = "".join([field.tag for field in fields]).encode("ascii")
    except UnicodeError:
        return None
    body = b"\x1e".join([*bodies, b""])
    bounds = field_bounds(body)
    if not fields or len(bounds) != len(fields) + 1:
        return None
    return Packed(records, fields, [len(record.fields) for record in records], tags, body, bounds)


def field_bounds(body: bytes) -> Numbers:
    (terminators,) = (numpy.frombuffer(body, numpy.uint8) == 0x1E).nonzero()
    return numpy.concatenate(([0], terminators + 1))


def tag_numbers(tags: bytes) -> Numbers:
    digits = _DIGIT.take(numpy.frombuffer(tags, numpy.uint8))
    numbers: Numbers = numpy.minimum(digits[::3] * 100 + digits[1::3] * 10 + digits[2::3], NOT_A_NUMBER)
    return numbers
