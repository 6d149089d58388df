"""Works out the directories of many records at once, to write them or to check them.

That is several times quicker than one by one. Anything unusual is left to the careful code.
"""

import sys
from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy

from .directory import ENTRY_SIZE, LEADER_SIZE, MAX_FIELD_LENGTH
from .packed import Numbers, Packed, field_bounds, tag_numbers

_ENTRY = numpy.dtype([("tag", "S3"), ("length", "u4"), ("zero", "u1"), ("offset", "u4")])
# Four digits as one word, which numpy moves faster than a string.
_DIGITS = numpy.frombuffer(b"".join([b"%04d" % number for number in range(MAX_FIELD_LENGTH + 1)]), "u4")
# One string for each tag, which every later comparison then knows by its address.
_TAGS = numpy.array([sys.intern(f"{number:03}") for number in range(1000)], object)


def _directories(tags: bytes, bounds: Numbers, counts: list[int]) -> tuple[bytes, list[int]] | None:
    """The entries of all fields, and where each record's fields start among the bounds."""
    starts = bounds.take(list(accumulate(counts, initial=0)))
    if (starts[1:] - starts[:-1]).max() > MAX_FIELD_LENGTH:
        return None
    entries = numpy.empty(len(bounds) - 1, _ENTRY)
    entries["tag"] = numpy.frombuffer(tags, "S3")
    entries["length"] = _DIGITS.take(bounds[1:] - bounds[:-1])
    entries["zero"] = ord("0")
    entries["offset"] = _DIGITS.take(bounds[:-1] - starts[:-1].repeat(counts))
    return entries.tobytes(), starts.tolist()


def encode_usual(packed: Packed) -> list[bytes] | None:
    """As `to_iso2709` would write each record. None if any is long."""
    if not (placed := _directories(packed.tags, packed.bounds, packed.counts)):
        return None
    (entries, starts), body, encoded, at = placed, packed.body, [], 0
    for record, count, (start, end) in zip(packed.records, packed.counts, pairwise(starts), strict=True):
        directory = entries[at : at + count * ENTRY_SIZE]
        at += len(directory)
        leader, base = record.leader.encode("ascii"), LEADER_SIZE + len(directory) + 1
        parts = (base + end - start + 1, leader[5:12], base, leader[17:], directory, body[start:end])
        encoded.append(b"%05d%b%05d%b%b\x1e%b\x1d" % parts)
    return encoded


def tags_if_sound(raws: Sequence[bytes]) -> list[list[str]] | None:
    """The tags of each record, if all have numeric tags and are laid out just as they would be written."""
    directories, bodies, counts = [], [], []
    for raw in raws:
        base = raw.find(b"\x1e", LEADER_SIZE) + 1
        count, spare = divmod(base - LEADER_SIZE - 1, ENTRY_SIZE)
        is_framed = raw[:5] + raw[12:17] == b"%05d%05d" % (len(raw), base) and raw.endswith(b"\x1e\x1d")
        if not is_framed or spare or count < 1:
            return None
        directories.append(raw[LEADER_SIZE : base - 1])
        bodies.append(raw[base:-1])
        counts.append(count)
    entries, body = b"".join(directories), b"".join(bodies)
    tags, bounds = numpy.frombuffer(entries, _ENTRY)["tag"].tobytes(), field_bounds(body)
    if not tags.isdigit() or b"\x1d" in body or len(bounds) != sum(counts) + 1:
        return None
    if _directories(tags, bounds, counts) != (entries, list(accumulate(map(len, bodies), initial=0))):
        return None
    names = _TAGS.take(tag_numbers(tags)).tolist()
    return [names[first:last] for first, last in pairwise(accumulate(counts, initial=0))]
