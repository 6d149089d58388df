"""The bytes that could not be decoded, or only doubtfully, in context: what a byte table is written from."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ..source import Layout, Reading
from . import byte_table
from .ebcdic_view import has_ebcdic_digits
from .marks import MARK, mark, marked_byte, shown
from .notices import DOUBTFUL, UNDECODABLE
from .registry import Decoder, decoder, is_ebcdic

_CONTEXTS = 3
_REACH = 14
_OUTSIDE_FIELD = re.compile("[\x1d\x1e\r\n]")


class UnknownByte(NamedTuple):
    byte: int
    occurrences: int
    contexts: tuple[str, ...]  # each with the byte as <9B>


def unknown_bytes(readings: Iterable[Reading], layout: Layout) -> list[UnknownByte]:
    """The commonest first. Of a doubtful record, every byte that is not plain ASCII is listed."""
    counts: Counter[int] = Counter()
    contexts: dict[int, dict[str, None]] = {}
    for reading in readings:
        kinds = [finding.kind for finding in reading.findings]
        if (UNDECODABLE not in kinds and DOUBTFUL not in kinds) or layout.is_wide:
            continue
        text = _marked(reading, layout, DOUBTFUL in kinds)
        for match in MARK.finditer(text):
            byte = marked_byte(match[0])
            counts[byte] += 1
            if len(seen := contexts.setdefault(byte, {})) < _CONTEXTS:
                seen[_context(text, match.start())] = None
    ranked = sorted(counts, key=lambda byte: (-counts[byte], byte))
    return [UnknownByte(byte, counts[byte], tuple(contexts[byte])) for byte in ranked]


def _marked(reading: Reading, layout: Layout, doubtful: bool) -> str:
    decode: Decoder
    if layout.byte_table:
        decode = byte_table.table_decoder(layout.byte_table, layout.encoding)
    else:
        decode = decoder(layout.encoding if reading.encoding == "mixed" else reading.encoding)
    if not doubtful:
        return decode(reading.raw)
    plain = decode if has_ebcdic_digits(reading.raw) and is_ebcdic(layout.encoding) else decoder("ascii")
    chars = {byte: plain(bytes([byte])) for byte in set(reading.raw)}
    return "".join(chars[byte] if chars[byte].isascii() else mark(byte) for byte in reading.raw)


def _context(text: str, at: int) -> str:
    before = _OUTSIDE_FIELD.split(text[max(0, at - _REACH) : at])[-1]
    after = _OUTSIDE_FIELD.split(text[at : at + _REACH])[0]
    context = shown(before + after).replace("\x1f", "$")
    return "".join(char if char.isprintable() else " " for char in context)
