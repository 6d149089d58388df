"""Character sets by name."""

import codecs
from collections.abc import Callable
from functools import cache
from typing import Any

from ..messages.errors import UsageError, nearest_hint
from ..toml_tables import read_table
from . import marc8
from .accents import AccentsFirst
from .marks import ERRORS, mark

Decoder = Callable[[bytes], str]

_TABLES = read_table(__package__, "charsets")
RARITY: dict[str, int] = _TABLES["rarity"]
MARC8_ACCENTS: dict[str, str] = _TABLES["marc-8-accents"]
# Pages of other scripts look alike to a reader that knows only Western spelling: none is ever sure.
OTHER_SCRIPTS = ("cp1251",)
EBCDIC_PAGES = ("cp037", "cp500", "cp284")  # the first wins a tie: Spanish text would have shown cp284
_OWN_NAMES = {"marc8": "marc-8", "ansel": "marc-8", "iso5426": "iso-5426", "marc8shifted": "marc-8-shifted"}
_PROBE = "\x1d\x1e 0123456789az"


def canonical_name(name: str) -> str:
    """The name under which a character set is reported. Raises UsageError if no record can be in it."""
    if own := _OWN_NAMES.get(name.lower().replace("-", "").replace("_", "").replace(" ", "")):
        return own
    try:
        codec = _codec(name)
        probe = _PROBE.encode(codec)
    except (LookupError, ValueError):
        known = ["ascii", "latin-1", "cp437", *RARITY, *EBCDIC_PAGES]
        raise UsageError(
            f"--encoding: no character set is called {name!r}. {nearest_hint(name, known)}"
        ) from None
    if codec.startswith(("utf-8", "utf-16", "utf-32")):
        return "utf-8" if codec.startswith("utf-8") else codec
    if probe not in (_PROBE.encode("ascii"), _PROBE.encode("cp037")) or "escape" in codec or codec == "idna":
        raise UsageError(
            f"--encoding: MARC records cannot be written in {name!r}. Name another, or leave it out."
        )
    return codec


def _codec(name: str) -> str:
    try:
        return codecs.lookup(name).name
    except LookupError:
        import ebcdic  # noqa: F401  (importing it registers its codecs, which takes a while)

        return codecs.lookup(name).name


@cache
def is_ebcdic(name: str) -> bool:
    return name not in _OWN_NAMES.values() and "0".encode(_codec(name)) == b"\xf0"


def byte_map(name: str) -> dict[int, str]:
    """The text of each byte that stands for a character on its own."""
    if name == "marc-8":
        return marc8.ASCII | marc8.ANSEL
    if name == "marc-8-shifted":
        unshifted = {byte: text for byte, text in marc8.ANSEL.items() if byte < 0xC0}
        return (
            marc8.ASCII
            | unshifted
            | {byte - 0x20: text for byte, text in marc8.ANSEL.items() if byte >= 0xE0}
        )
    if name == "iso-5426":
        runs = [enumerate(chars, int(first, 16)) for first, chars in _TABLES[name].items()]
        return marc8.ASCII | {byte: char for run in runs for byte, char in run if char != " "}
    decoded = {byte: bytes([byte]).decode(_codec(name), "ignore") for byte in range(256)}
    # What EBCDIC calls controls are, in a record, the letters of some local set.
    return {byte: char for byte, char in decoded.items() if char and not "\x80" <= char <= "\x9f"}


@cache
def decoder(name: str) -> Decoder:
    """Decodes any bytes; those that mean nothing become marks."""
    if name == "marc-8":
        return marc8.decode
    if name in _OWN_NAMES.values():
        return AccentsFirst(byte_map(name))
    if is_ebcdic(name):
        return by_table(byte_map(name))
    return lambda data: data.decode(name, ERRORS)


def by_table(known: dict[int, str]) -> Decoder:
    table = {byte: known.get(byte, mark(byte)) for byte in range(256)}
    if any(len(text) != 1 for text in table.values()):
        return lambda data: data.decode("latin-1").translate(table)
    characters: Any = "".join(table.values())  # the quick form, which the type stubs do not know
    return lambda data: codecs.charmap_decode(data, "strict", characters)[0]
