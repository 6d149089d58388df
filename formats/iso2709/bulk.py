"""Writes many records at once. Their directories are worked out together, which halves the time."""

from collections.abc import Sequence
from itertools import pairwise

import numpy

from ..record import Record
from .directory import ENTRY_SIZE, LEADER_SIZE, MAX_FIELD_LENGTH

_ENTRY = numpy.dtype([("tag", "S3"), ("length", "S4"), ("zero", "S1"), ("offset", "S4")])
_DIGITS = numpy.array([b"%04d" % number for number in range(MAX_FIELD_LENGTH + 1)])


def encode_usual(records: Sequence[Record]) -> list[bytes] | None:
    """As `to_iso2709` would write each. None if any is empty or long, or has a terminator in its text."""
    counts = [len(record.fields) for record in records]
    fields = [field for record in records for field in record.fields]
    body = "\x1e".join([field[1] + field[2] for field in fields]).encode() + b"\x1e"
    ends = numpy.flatnonzero(numpy.frombuffer(body, numpy.uint8) == 0x1E) + 1
    if len(ends) != len(fields) or not all(counts):
        return None
    bounds = numpy.concatenate(([0], ends))
    firsts = numpy.cumsum([0, *counts])
    starts = bounds[firsts]
    if numpy.diff(starts).max() > MAX_FIELD_LENGTH:
        return None
    entries = numpy.empty(len(fields), _ENTRY)
    entries["tag"] = numpy.frombuffer("".join([field[0] for field in fields]).encode("ascii"), "S3")
    entries["length"] = _DIGITS[numpy.diff(bounds)]
    entries["zero"] = b"0"
    entries["offset"] = _DIGITS[bounds[:-1] - numpy.repeat(starts[:-1], counts)]
    directories, encoded = entries.tobytes(), []
    places = zip(pairwise((firsts * ENTRY_SIZE).tolist()), pairwise(starts.tolist()), strict=True)
    for record, ((first, last), (start, end)) in zip(records, places, strict=True):
        leader, base = record.leader.encode("ascii"), LEADER_SIZE + last - first + 1
        parts = (
            base + end - start + 1,
            leader[5:12],
            base,
            leader[17:],
            directories[first:last],
            body[start:end],
        )
        encoded.append(b"%05d%b%05d%b%b\x1e%b\x1d" % parts)
    return encoded
