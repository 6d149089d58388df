"""Picks out, from many records at once, the few fields whose tag, indicators or codes need a closer look.

It may pick a sound field. It must never pass a faulty one: `structure` is the judge.
"""

from typing import NamedTuple

import numpy

from ...formats.iso2709.packed import NOT_A_NUMBER, Numbers, Packed, tag_numbers
from ...formats.record import SUBFIELD, Field
from .standard import ALLOWED_TAGS, FIELDS, LOCAL_CODE, MAIN_ENTRIES, NOT_REPEATABLE, SOURCE_IN_2, SYSTEM_TAGS

# What a byte is, in one tag, as a subfield code.
_UNDEFINED, _ONCE, _FREE = range(3)
_TAG_NUMBERS, _BYTES = NOT_A_NUMBER + 1, 256


class Suspects(NamedTuple):
    fields: list[tuple[int, Field]]  # each with the place of its record
    repeating: list[int]  # the records in which a field may stand too often


def _tables() -> tuple[Numbers, Numbers, Numbers]:
    """By tag and byte: whether it is a sound first indicator, or second, and what it is as a code."""
    first, second, codes = tables = numpy.zeros((3, _TAG_NUMBERS, _BYTES), numpy.uint8)
    tables[:, [int(tag) for tag in (ALLOWED_TAGS | SYSTEM_TAGS) - FIELDS.keys() if tag.isdigit()]] = _FREE
    for tag, definition in FIELDS.items():
        for table, values, citing in zip((first, second), definition.indicators, SOURCE_IN_2, strict=True):
            table[int(tag), list((values.replace("7", "") if tag in citing else values).encode())] = _FREE
        codes[int(tag), list((definition.many + LOCAL_CODE).encode())] = _FREE
        codes[int(tag), list(definition.obsolete_subfields.encode())] = _UNDEFINED
        codes[int(tag), list(definition.once.encode())] = _ONCE
    return first, second, codes


_FIRST, _SECOND, _CODES = _tables()
# For a tag that may stand once, a number that it shares only with its alternatives. 0 for the others.
_RIVALS = numpy.zeros(_TAG_NUMBERS, int)
_RIVALS[list(map(int, NOT_REPEATABLE))] = list(map(int, NOT_REPEATABLE))
_RIVALS[list(map(int, MAIN_ENTRIES))] = int(MAIN_ENTRIES[0])


def screen(packed: Packed) -> Suspects:
    body, starts = numpy.frombuffer(packed.body, numpy.uint8), packed.bounds[:-1]
    numbers = tag_numbers(packed.tags)
    rows = numbers * _BYTES
    first, second = body.take(starts), body.take(starts + 1, mode="clip")
    is_suspect = (_FIRST.take(rows + first) & _SECOND.take(rows + second)) != _FREE

    (marks,) = (body == ord(SUBFIELD)).nonzero()
    holders = numpy.arange(len(starts)).repeat(numpy.diff(marks.searchsorted(packed.bounds)))
    codes = body.take(marks + 1)
    uses = _CODES.take(rows.take(holders) + codes)
    is_suspect[holders[uses == _UNDEFINED]] = True
    is_suspect[_holding_twice(holders, codes, uses == _ONCE)] = True

    owners, rivals = numpy.arange(len(packed.records)).repeat(packed.counts), _RIVALS.take(numbers)
    (suspects,) = is_suspect.nonzero()
    fields = [packed.fields[at] for at in suspects.tolist()]
    repeating = sorted(set(_holding_twice(owners, rivals, rivals != 0).tolist()))
    return Suspects(list(zip(owners.take(suspects).tolist(), fields, strict=True)), repeating)


def _holding_twice(holders: Numbers, values: Numbers, counted: Numbers) -> Numbers:
    """The holders of some counted value that they hold already."""
    pairs = (holders * _TAG_NUMBERS + values)[counted]
    pairs.sort()
    twice: Numbers = pairs[1:][pairs[1:] == pairs[:-1]] // _TAG_NUMBERS
    return twice
