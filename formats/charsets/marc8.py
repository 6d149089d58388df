"""MARC-8, with every set and escape. The code tables are the Library of Congress's, as pymarc ships them."""

import re
from collections.abc import Iterator
from functools import cache

from pymarc.marc8_mapping import CODESETS, ODD_MAP

from .accents import AccentsFirst, accented, join_halves
from .marks import mark

_ASCII, _ANSEL, _EAST_ASIAN = b"BE1"
ESC = 0x1B

ASCII = {byte: chr(byte) for byte in range(0x80)}
ANSEL = {byte: chr(point) for byte, (point, _) in CODESETS[_ANSEL].items()}
_decode_latin = AccentsFirst(ASCII | ANSEL)

ESCAPE = re.compile(
    rb"\x1b(?:(?P<shift>[bgps])|\$?[(,]!?(?P<g0>[1-4BENQSbgp])|\$?[)-]!?(?P<g1>[1-4BENQSbgp])|\$(?P<wide>1))"
)
# A subfield that ends in another set than ASCII, before one that does not say which set it is in.
SET_LEFT_OPEN = re.compile(rb"\x1b(?:\$,?1|[(,][1-4NQS]|[bgp])[^\x1b\x1e\x1f]*\x1f.[^\x1b\x1e\x1f]")
# The set of Greek symbols has only a, b and c. A run with other letters, properly closed, is in Basic Greek.
GREEK_SYMBOLS, BASIC_GREEK = b"\x1bg", b"\x1b(S"
MISNAMED_GREEK = re.compile(rb"\x1bg[^\x1b\x1e\x1fA-Zd-~]*+[A-Zd-~][^\x1b\x1e\x1f]*+\x1b(?:s|\(B)")
# East Asian text from which some system has dropped each ESC.
WITHOUT_ESCAPES = re.compile(r"\$1(?:[!-~]{3}){1,300}?\(B")
# To the end of the subfield, and with any accents before it, which await their letter.
_FROM_ESCAPE = re.compile(rb"([\xe0-\xfe]{0,9}\x1b[^\x1e\x1f]*)")
_REFERENCE = re.compile(r"&#[xX]([0-9A-Fa-f]{1,6});")

_Character = tuple[str, bool]  # its text, and whether it is an accent


def decode(data: bytes) -> str:
    """Each subfield starts in ASCII and ANSEL, as it does for YAZ and pymarc."""
    if ESC in data:
        parts = _FROM_ESCAPE.split(data)
        text = "".join([_decode_escaped(part) if ESC in part else _decode_latin(part) for part in parts])
    else:
        text = _decode_latin(data)
    return _REFERENCE.sub(_referenced, text) if "&" in text else text


def _referenced(match: re.Match[str]) -> str:
    """The character that `&#x...;` stands for. One that no record may hold stays as it is written."""
    point = int(match[1], 16)
    return chr(point) if 0x20 <= point < 0xD800 or 0xE000 <= point < 0x100000 else match[0]


def _decode_escaped(data: bytes) -> str:
    letters, accents = [], []
    for text, is_accent in _characters(data):
        if is_accent:
            accents.append(text)
        else:
            letters.append(accented(text, "".join(accents)))
            accents.clear()
    if accents:
        letters.append(accented("", "".join(accents)))
    return join_halves("".join(letters))


def _characters(data: bytes) -> Iterator[_Character]:
    sets = [_ASCII, _ANSEL]
    at = 0
    while at < len(data):
        byte, size = data[at], 1
        if byte == ESC and (escape := ESCAPE.match(data, at)):
            final = escape[0][-1]
            sets[escape.lastgroup == "g1"] = _ASCII if final == ord("s") else final
            size = len(escape[0])
        elif byte & 0x7F <= 0x20:
            yield _control(byte), False
        elif sets[byte >> 7] == _EAST_ASIAN:
            code = data[at : at + 3].partition(b"\x1b")[0]
            size = len(code)
            yield _east_asian(code), False
        else:
            yield _graphics(sets[byte >> 7]).get(byte & 0x7F, (mark(byte), False))
        at += size


def _control(byte: int) -> str:
    return chr(byte) if byte <= 0x20 and byte != ESC else ANSEL.get(byte, mark(byte))


def _east_asian(code: bytes) -> str:
    number = int.from_bytes(code) & 0x7F7F7F
    point = CODESETS[_EAST_ASIAN].get(number, (ODD_MAP.get(number),))[0]
    return chr(point) if point else "".join(map(mark, code))


@cache
def _graphics(final: int) -> dict[int, _Character]:
    """A set by seven-bit code, since any set may be called in as G0 or as G1."""
    return {byte & 0x7F: (chr(point), bool(accent)) for byte, (point, accent) in CODESETS[final].items()}
