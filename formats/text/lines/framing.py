"""Cutting text into records of whole lines, and a record into its lines."""

import re
from codecs import BOM_UTF8
from collections.abc import Callable, Iterator

from ...parsing.spans import BLANK, Span
from ...record import LEADER_TAG
from ...streams.limits import MAX_RECORD
from ...streams.window import Window

_TEXT_LINE_END = re.compile("[\r\n]+")
_LINE_END = re.compile(rb"[\r\n]")

# Told the lines so far, the next line, and whether a blank one came between: does a new record start?
Starts = Callable[[list[bytes], bytes, bool], bool]

# For a line's tag: none; one that is damaged.
NO_TAG, BAD_TAG = b"", b"?"
_LEADER = LEADER_TAG.encode()
_SIZES = {LEADER_TAG: 24, "006": 18, "008": 40}
_OLD_LCCN = re.compile(r"[a-z ]{3}[0-9]{8} ")  # whose twelfth place is a blank


def by_tags(tag_of: Callable[[bytes], bytes]) -> Starts:
    """For forms that mark no record's start. A record has one leader, which may be its first line or its last."""

    def starts(lines: list[bytes], line: bytes, after_blank: bool) -> bool:
        tag, first = tag_of(line), tag_of(lines[0])
        if first == NO_TAG:
            return tag != NO_TAG
        if tag == _LEADER:
            return after_blank or any(tag_of(x) == _LEADER for x in lines)
        if first == _LEADER and not (after_blank and len(lines) > 1):
            return False
        last = tag_of(lines[-1])
        if last == _LEADER:
            return after_blank or (
                tag.isdigit() and tag <= b"245" and any(tag_of(x) == b"245" for x in lines)
            )
        if not after_blank:
            return False
        if not tag.isdigit():
            return tag in (NO_TAG, BAD_TAG)
        if first != _LEADER and {_LEADER, b"245"} <= set(map(tag_of, lines)):
            return True
        return tag <= b"245" and (tag < last or tag == last == b"245" or not last.isdigit())

    return starts


def without_added_blanks(tag: str, text: str) -> str:
    """Blanks at the end of a line are an editor's, unless they fill a field of fixed length."""
    kept = text.rstrip(" \t\xa0")
    size = (
        len(kept) + 1
        if tag == "010" and _OLD_LCCN.fullmatch(text[: len(kept) + 1][-12:])
        else _SIZES.get(tag, 0)
    )
    return kept + text[len(kept) : size].rstrip("\t\xa0")


def lines_of(text: str, head: int, edition: int) -> list[str]:
    """A record's lines, less what editors and web pages add: blanks after every line, and no-break spaces
    among the first `head` characters, or in the place of every blank."""
    lines = [line for line in _TEXT_LINE_END.split(text) if line.strip()]
    if "\xa0" in text:
        if head and edition > 1:
            lines = [line if " " in line else line.replace("\xa0", " ") for line in lines]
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
