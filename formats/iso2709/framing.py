"""Finding ISO 2709 records in a stream by their terminators, so that a wrong length costs nothing."""

import re
from codecs import BOM_UTF8
from collections.abc import Iterator
from itertools import pairwise

from ..parsing.spans import BLANK, Span, trimmed
from ..streams.limits import MAX_RECORD
from ..streams.window import Window
from .directory import ENTRY_SIZE, LEADER_SIZE

# Besides blanks and line ends: the filler of ANSI tapes, EBCDIC's blank, a copied tape mark, erased bytes.
PADDING = BLANK + b"^@\x13\xff"
_END = b"\x1d"


_LEADER = rb"\d{5}(?:[^\d\x1d][^\x1d]{6}\d{5}|[^\x1d]{15}4500)"
# A terminator with a leader after it. No record is ever read across one, so a file can be split there.
BOUNDARY = re.compile(rb"\x1d(?=[\r\n \x00]{0,2048}" + _LEADER + rb")")
# A leader and its first entry: sure enough to be looked for anywhere. (A first digit
# on its own lets the regex engine skip ahead quickly.)
RECORD_START = re.compile(
    rb"\d\d{4}(?:[a-zA-Z #][ -~]{6}\d{5}.{7}\w{3}\d{9}|\d[ -~]{6}\d{5}[ -~]{3}4500\d{7}00000)", re.DOTALL
)
_DIRECTORY_END = re.compile(rb"\x1e(?<=\d{9}\x1e)")


def frame(window: Window, padding: bytes = PADDING) -> Iterator[Span]:
    while stated := window.peek(5):
        length = int(stated) if stated.isdigit() else 0
        data = window.peek(length)
        if data and data.find(_END) == length - 1 and _ends_as_listed(data):
            window.skip(length)
            yield Span("record", data)
            continue
        end = window.find(_END, MAX_RECORD) + 1
        data = window.take(_past_stray_terminators(window, end, padding) if end else _unended(window))
        for start, stop in pairwise([0, *_inner_starts(data), len(data)]):
            yield from _unpadded(data[start:stop], padding)


def _ends_as_listed(data: bytes) -> bool:
    """A cheap check that a record is one, and not the head of one with others behind it by chance."""
    end = data.find(b"\x1e")
    last = data[end - 9 : end]
    return last.isdigit() and 0 <= len(data) - end - 1 - int(last[:4]) - int(last[4:]) <= 1


def _unended(window: Window) -> int:
    """How much to take when no terminator is in reach: up to the last record that starts there, or all."""
    data = window.peek(MAX_RECORD)
    starts = _inner_starts(data) if len(data) == MAX_RECORD else []
    return starts[-1] if starts else len(data)


def _past_stray_terminators(window: Window, end: int, padding: bytes) -> int:
    """Where the record ends by its stated length, if the terminator at `end` is only a damaged byte."""
    head = window.peek(end).lstrip(padding)
    if not (len(head) > 5 and head[:5].isdigit() and int(head[:5]) > len(head)):
        return end
    stated = end - len(head) + int(head[:5])
    if window.peek(1, stated - 1) != _END or window.search(BOUNDARY, stated - 1, end - 1):
        return end
    data = window.peek(stated)[end - len(head) :]
    return stated if _ends_as_listed(data) and not _inner_starts(data) else end


def _inner_starts(data: bytes) -> list[int]:
    """Where records start after the first byte: behind junk, or behind a record that lost its end."""
    starts, floor = [], 0
    for directory_end in _DIRECTORY_END.finditer(data):
        start = _start_of(data, directory_end.start(), floor)
        if start:
            starts.append(start)
        floor = directory_end.end()
    return starts


def _start_of(data: bytes, end: int, floor: int) -> int | None:
    """The leader whose base address points just past this directory."""
    found = None
    entry = end - ENTRY_SIZE
    while entry - LEADER_SIZE >= floor and data[entry + 3 : entry + ENTRY_SIZE].isdigit():
        start = entry - LEADER_SIZE
        leader = data[start:entry]
        base_fits = leader[12:17].isdigit() and 1 <= int(leader[12:17]) - (end - start) <= 2
        if base_fits and leader[:5].isdigit() and (not leader[5:12].isdigit() or leader[20:] == b"4500"):
            found = start
        entry -= ENTRY_SIZE
    return found


def _unpadded(data: bytes, padding: bytes) -> Iterator[Span]:
    core = data.removeprefix(BOM_UTF8).lstrip(padding)
    if core == _END:
        core = b""
    lead = len(data) - len(core)
    # Blanks may stand for the record's length, and are then part of its leader.
    short = (LEADER_SIZE - core.find(b"\x1e")) % ENTRY_SIZE
    if b"\x1e" in core and 0 < short <= min(lead, 5) and not core[:5].isdigit():
        lead -= short
    if len(data) >= MAX_RECORD and core and not data.endswith(_END):
        lead = 0
    if lead:
        yield Span("padding", data[:lead])
    if core.endswith(_END):
        yield Span("record", data[lead:])
    elif core:
        yield from trimmed(data[lead:], padding)
