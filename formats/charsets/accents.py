"""Character sets in which an accent comes before its letter."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache

from .marks import mark

NO_LETTER = "\xa0"  # carries an accent that has no letter, as Unicode advises
STRAY_ACCENT = re.compile(f"(?:{NO_LETTER}|\x1f.)[\u0300-\u036f\ufe20-\ufe23]")

# A mark over two letters comes in halves. Since 2004 MARC 21 has one mark for both, after the first letter.
_SECOND_HALF = re.compile("(\ufe20[^\x1e\x1f]{1,6}?)\ufe21|(\ufe22[^\x1e\x1f]{1,6}?)\ufe23")
_NEIGHBOURS = 4
_LONG = 4096
_LONG_RUN = re.compile("[^\x00-\u02ff]{200}")


def beyond_ascii(text: str) -> str:
    """The stretch that holds every character beyond ASCII, with a few of its neighbours on each side.

    A pattern for such characters scans ten times slower than this finds them.
    """
    marked = text.encode("ascii", "replace")
    return text[max(marked.find(b"?") - _NEIGHBOURS, 0) : marked.rfind(b"?") + 1 + _NEIGHBOURS]


def join_halves(text: str) -> str:
    if "\ufe20" not in text and "\ufe22" not in text:
        return text
    return _SECOND_HALF.sub(r"\1\2", text).replace("\ufe20", "\u0361").replace("\ufe22", "\u0360")


def nfc(text: str) -> str:
    """Composing takes quadratic time on an endless run of accents, so a joiner breaks those (UAX #15)."""
    if len(text) > _LONG:
        text = _LONG_RUN.sub(_broken_up, text)
    return unicodedata.normalize("NFC", text)


def _broken_up(run: re.Match[str]) -> str:
    endless = all(unicodedata.category(char) == "Mn" for char in run[0])
    return run[0] + "\u034f" if endless else run[0]


def accented(letter: str, accents: str) -> str:
    """A letter with its accents. Typists took the dot off an i to accent it; Unicode accents the plain i."""
    if letter == "ı" and accents and unicodedata.combining(accents[0]) == 230:
        letter = "i"
    return (letter or NO_LETTER) + accents


class AccentsFirst:
    """Decodes single bytes by a table, and moves each accent behind its letter."""

    def __init__(self, table: Mapping[int, str]) -> None:
        self._table = {byte: table.get(byte, mark(byte)) for byte in range(256)}
        special = [byte for byte, text in self._table.items() if text != chr(byte)]
        self._accents = bytes(byte for byte in special if unicodedata.category(self._table[byte][0]) == "Mn")
        accent, unlike_latin1 = _one_of(self._accents), _one_of(bytes(special))
        self._cluster = re.compile(f"({unlike_latin1}(?:(?<={accent}){accent}{{0,30}}[^\\x00-\\x1f]?)?)")
        self._is_special = bytes(byte in special for byte in range(256))
        self._decode_cluster = lru_cache(maxsize=4096)(self._compose)

    def __call__(self, data: bytes) -> str:
        text, special = data.decode("latin-1"), data.translate(self._is_special)
        start, end = max(special.find(1), 0), special.rfind(1) + 2  # an accent takes the letter after it
        parts = self._cluster.split(text[start:end])
        parts[1::2] = map(self._decode_cluster, parts[1::2])
        return text[:start] + join_halves("".join(parts)) + text[end:]

    def _compose(self, cluster: str) -> str:
        data = cluster.encode("latin-1")
        letter = data.lstrip(self._accents)
        accents = data[: len(data) - len(letter)]
        return unicodedata.normalize("NFC", accented(self._text(letter), self._text(accents)))

    def _text(self, data: bytes) -> str:
        return data.decode("latin-1").translate(self._table)


def _one_of(data: bytes) -> str:
    return "[" + "".join(f"\\x{byte:02x}" for byte in data) + "]" if data else "(?!)"
