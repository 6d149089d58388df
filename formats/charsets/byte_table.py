"""A user's own table for a local character set. docs/inputs.md gives the format."""

import re
from functools import lru_cache

from ..messages.errors import UsageError
from .accents import AccentsFirst
from .registry import Decoder, by_table, byte_map, canonical_name

NAME = "byte-table"
_ENTRY = re.compile(r"(\S+?)\s*=\s*(\S.*?)(?:\s+#.*)?")
_BYTE = re.compile(r"(?:0x)?([0-9a-f]{2})", re.IGNORECASE)
_POINTS = re.compile(r"(?:U\+[0-9A-F]{4,5}\s*)+", re.IGNORECASE)
_NOT_TEXT = re.compile("[\x00-\x1f\ud800-\udfff]")
_SEPARATORS = (0x1D, 0x1E, 0x1F)


class ByteTable:
    """Raises UsageError, naming the line, for any mistake in the text."""

    def __init__(self, text: str) -> None:
        self.base: str | None = None
        self.accents_first = True
        self.entries: dict[int, str] = {}
        for number, line in enumerate(text.split("\n"), 1):
            if line.strip() and not line.lstrip().startswith("#"):
                try:
                    self._add(line.strip())
                except (ValueError, UsageError) as error:
                    cause = str(error).removeprefix("--encoding: ")
                    raise UsageError(f"--byte-table, line {number} ({line.strip()}): {cause}") from None
        if not self.entries:
            raise UsageError("--byte-table: the table gives no byte. Write lines such as 9B = U+0301.")

    def _add(self, line: str) -> None:
        entry = _ENTRY.fullmatch(line)
        if not entry:
            raise ValueError("write a byte in hexadecimal, = and its character, as in 7B = Ñ.")
        key, value = entry[1].lower(), entry[2]
        if key == "base":
            self.base = canonical_name(value)
            if self.base.startswith("utf"):
                raise ValueError("the base must have one byte to a character, as cp037 or marc-8 has.")
        elif key == "accents":
            if value not in ("before", "after"):
                raise ValueError("accents come 'before' or 'after' their letter.")
            self.accents_first = value == "before"
        else:
            self.entries[self._new_byte(key)] = _text(value)

    def _new_byte(self, key: str) -> int:
        digits = _BYTE.fullmatch(key)
        if not digits:
            raise ValueError("before the = goes a byte (two hexadecimal digits), 'base' or 'accents'.")
        byte = int(digits[1], 16)
        if byte in self.entries:
            raise ValueError("this byte is given twice. Remove one of the lines.")
        if byte in _SEPARATORS:
            raise ValueError("this byte separates records, fields or subfields. Remove the line.")
        return byte


def _text(value: str) -> str:
    if _POINTS.fullmatch(value):
        value = "".join(chr(int(digits, 16)) for digits in value.upper().split("U+")[1:])
    elif value.upper().startswith("U+"):
        raise ValueError("a code point is U+ and four or five hexadecimal digits, as in U+0301.")
    if _NOT_TEXT.search(value):
        raise ValueError("a record cannot hold this character. Give a printable one.")
    return value


@lru_cache(maxsize=8)
def table_decoder(text: str, default_base: str) -> Decoder:
    table = ByteTable(text)
    known = byte_map(table.base or default_base) | table.entries
    return AccentsFirst(known) if table.accents_first else by_table(known)
