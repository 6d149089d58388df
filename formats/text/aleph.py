"""Aleph sequential: `000000001 24510 L $$aTítulo`, a field to a line."""

import re
from collections.abc import Iterator

from ..parsing.assembly import assemble_pairs
from ..parsing.notices import UNREADABLE
from ..parsing.spans import Parsed, Span, excerpt, rejected
from ..record import LEADER_TAG, SUBFIELD, is_control
from ..source import Layout
from ..streams.window import Window
from .lines import decode, frame_lines, lines_of
from .notices import LINE_JOINED, SYSTEM_FIELD

SIGNATURE = re.compile(rb"(?:\A|[\r\n])\d{9} (?:LDR|FMT|\d{3}).. \w ")
_NUMBER = re.compile(rb"\d{9}\W")
_LINE = re.compile(r"\d{9} (.{3})(.{2}) \w(?: (.*))?", re.DOTALL)
_MISALIGNED = re.compile(r"\d{9} +(\S*)() +(?:\w )?(.*)", re.DOTALL)


def frame(window: Window) -> Iterator[Span]:
    return frame_lines(window, _starts_record)


def _starts_record(lines: list[bytes], line: bytes, _after_blank: bool) -> bool:
    return line[:9] != lines[0][:9] and bool(_NUMBER.match(line))


def parse(raw: bytes, layout: Layout) -> Parsed:
    decoded = decode(raw, layout)
    text, findings = decoded.text, list(decoded.findings)
    lines: list[tuple[str, str, list[str]]] = []
    for line in lines_of(text, len("000000001 24510 L ")):
        if match := _LINE.fullmatch(line) or _MISALIGNED.fullmatch(line):
            lines.append((match[1], match[2] or "  ", [match[3] or ""]))
        elif lines:
            findings.append(LINE_JOINED.at(excerpt(lines[-1][0]), excerpt(line)))
            lines[-1][2].append(line.strip())
        else:
            break
    leader, fields = "", []
    for tag, indicators, pieces in lines:
        data = " ".join(pieces)
        if tag == "FMT":
            findings.append(SYSTEM_FIELD.at(tag, excerpt(data)))
        elif tag == LEADER_TAG and not leader:
            leader = data.replace("^", " ")
        elif is_control(tag):
            fields.append((tag, data.replace("^", " ")))
        else:
            fields.append((tag, indicators + data.replace("$$", SUBFIELD)))
    if not fields:
        return rejected(UNREADABLE, excerpt(text, 60))
    record = assemble_pairs(leader, fields, findings)
    return Parsed(record, decoded.encoding, tuple(findings))
