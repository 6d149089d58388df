"""Finding records by their stated lengths: for CDS/ISIS, whose terminators and line breaks also occur in text."""

import re
from codecs import BOM_UTF8
from collections.abc import Iterator

from ..parsing.spans import Span, trimmed
from ..streams.limits import MAX_RECORD
from ..streams.window import Window
from .directory import LEADER_SIZE
from .framing import RECORD_START

USUAL_WIDTH = 80
_BREAK = re.compile(rb"\r\n|\n|\r")

_LOOK = 4096


def frame(window: Window, record_end: bytes, padding: bytes) -> Iterator[Span]:
    padding = padding.replace(record_end, b"")
    while head := window.peek(_LOOK):
        if size := len(head) - len(head.removeprefix(BOM_UTF8).lstrip(padding)):
            yield Span("padding", window.take(size))
        elif span := by_length(window, record_end, padding):
            window.take(len(span.data) + span.wrapping)
            yield span
        else:
            yield from map(_without_breaks, trimmed(window.take_until(RECORD_START, MAX_RECORD, 1), padding))


def by_length(window: Window, record_end: bytes, padding: bytes) -> Span | None:
    """The next record, if counting its bytes, line by line, leads to a terminator with a record behind it."""
    digits = window.peek(5)
    if not digits.isdigit() or (length := int(digits)) <= LEADER_SIZE:
        return None
    data = window.peek(length + length // 10 + _LOOK)
    first_break = _BREAK.search(data, LEADER_SIZE, length)
    for width in (USUAL_WIDTH, first_break.start(), length) if first_break else (length,):
        raw, size = _unwrapped(data, length, width)
        if len(raw) == length and raw.endswith(record_end):
            following = data[size:].lstrip(padding)[:5]
            if following.isdigit() or not following:
                return Span("record", raw, size - length)
    return None


def _unwrapped(data: bytes, length: int, width: int) -> tuple[bytes, int]:
    """Up to `length` bytes from lines of this width, and how many bytes they took."""
    lines, at = [], 0
    for _ in range((length - 1) // width):
        line_break = _BREAK.match(data, at + width)
        if not line_break:
            return b"", 0
        lines.append(data[at : at + width])
        at = line_break.end()
    stop = at + length - width * len(lines)
    return b"".join([*lines, data[at:stop]]), stop


def _without_breaks(span: Span) -> Span:
    """When counting fails, every line break in a record is taken for wrapping."""
    if span.kind != "record" or len(span.data) >= MAX_RECORD or not span.data[:5].isdigit():
        return span
    raw = span.data.translate(None, b"\r\n")
    return Span("record", raw, len(span.data) - len(raw))
