"""The names in braces by which MarcEdit's notation writes characters."""

import re
from html.entities import html5

from ..charsets import marc8
from ..charsets.accents import accented, join_halves
from ..charsets.marks import mark
from ..toml_tables import read_table

_TABLE = read_table(__package__, "mnemonics")
_NAMED: dict[str, str] = _TABLE["accents"] | _TABLE["characters"]
_ACCENTS = frozenset(_TABLE["accents"].values())
_TOKEN = re.compile(r"\{([\w+]{2,12})\}|[^{]|\{")
_POINT = re.compile(r"U\+([0-9A-Fa-f]{4,5})")
_BYTE = re.compile("[0-9A-F]{2}")
_ESC = "\x1b"


def resolve(text: str, unknown: list[str]) -> str:
    """The text with characters for its mnemonics. Those that are not known stay, and are added to `unknown`."""
    if "{esc}" in text and (escaped := _as_marc8(text)) is not None:
        return escaped
    letters, accents = [], ""
    for token in _TOKEN.finditer(text):
        char = _character(token[1]) if token[1] else token[0]
        if char is None:
            unknown.append(char := token[0])
        if token[1] and char in _ACCENTS and not token[1].startswith("U+"):
            accents += char
            continue
        if accents:
            char = accented("", accents) + char if char < " " else accented(char, accents)
        letters.append(char)
        accents = ""
    return join_halves("".join(letters) + (accents and accented("", accents)))


def _character(name: str) -> str | None:
    if name in _NAMED:
        return _NAMED[name]
    if point := _POINT.fullmatch(name):
        number = int(point[1], 16)
        return None if 0xD800 <= number < 0xE000 or 0x1D <= number <= 0x1F else chr(number)
    if _BYTE.fullmatch(name):
        byte = int(name, 16)
        return chr(byte) if 0x20 <= byte < 0x7F else marc8.ANSEL.get(byte, mark(byte))
    return html5.get(name + ";")


def _as_marc8(text: str) -> str | None:
    """A field that escapes to another script is MARC-8 spelt out, and is read as such."""
    codes = {char: byte for byte, char in (marc8.ASCII | marc8.ANSEL).items()}
    data = bytearray()
    for token in _TOKEN.finditer(text):
        name = token[1]
        if name and _BYTE.fullmatch(name):
            data.append(int(name, 16))
        elif (char := _ESC if name == "esc" else _character(name) if name else token[0]) in codes:
            data.append(codes[char])
        else:
            return None
    return marc8.decode(bytes(data))
