"""What the text forms share: their decoding, and for those that have a field to a line, their framing."""

import re
from codecs import BOM_UTF8
from collections.abc import Callable, Iterator

from ..charsets import decoding
from ..charsets.decoding import Decoded
from ..charsets.marks import ERRORS
from ..parsing.spans import BLANK, Span
from ..source import Layout
from ..streams.limits import MAX_RECORD
from ..streams.window import Window

_TEXT_LINE_END = re.compile("[\r\n]+")
_LINE_END = re.compile(rb"[\r\n]")

# Told the lines so far, the next line, and whether a blank one came between: does a new record start?
Starts = Callable[[list[bytes], bytes, bool], bool]


def decode(raw: bytes, layout: Layout) -> Decoded:
    if layout.is_wide:
        return Decoded(raw.decode(layout.encoding, ERRORS), layout.encoding)
    return decoding.decode(raw, layout, b"\n" if b"\n" in raw else b"\r")


def lines_of(text: str, head: int) -> list[str]:
    """A record's lines, less what editors and web pages add: blanks after every line, and no-break spaces
    among the first `head` characters. Blanks after only some lines are data."""
    lines = [line for line in _TEXT_LINE_END.split(text) if line.strip()]
    if "\xa0" in text:
        lines = [line[:head].replace("\xa0", " ") + line[head:] for line in lines]
    added = min((len(line) - len(line.rstrip(" \t")) for line in lines), default=0)
    return [line[:-added] for line in lines] if added and len(lines) > 1 else lines


def frame_lines(window: Window, starts: Starts) -> Iterator[Span]:
    """Records of whole lines. The line ends inside a record belong to it, those after it are padding."""
    lines: list[bytes] = []
    record = bytearray()
    spacing = 1  # line ends between a record's lines: more in a double-spaced file
    while window.available(1):
        gap = _take_blank_lines(window)
        line = window.take_until(_LINE_END, MAX_RECORD)
        if not line.strip(BLANK):
            gap, line = gap + line, b""
        line_ends = max(gap.count(b"\n"), gap.count(b"\r"))
        if lines and line and len(record) < MAX_RECORD and not starts(lines, line, line_ends > spacing):
            record += gap
            spacing = line_ends if len(lines) == 1 else spacing
        else:
            yield from _spans(record, gap)
            lines, record = [], bytearray()
        if line:
            lines.append(line)
            record += line
    yield from _spans(record, b"")


def _take_blank_lines(window: Window) -> bytes:
    ahead = window.peek(8)
    if len(ahead.lstrip(BLANK + BOM_UTF8)) < 4:
        ahead = window.peek(4096)
    rest = ahead.lstrip(BLANK).removeprefix(BOM_UTF8).lstrip(BLANK)  # joined files have a mark each
    return window.take(len(ahead) - len(rest))


def _spans(record: bytearray, padding: bytes) -> Iterator[Span]:
    if core := bytes(record).rstrip(b"\x00\x1a"):
        yield Span("record", core)
    if padding := bytes(record[len(core) :]) + padding:
        yield Span("padding", padding)
