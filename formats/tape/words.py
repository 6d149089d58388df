"""The control words that stand before records, or parts of records, in a block."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct

from ..charsets.ebcdic_view import TO_VIEW

_WORDS_KEPT = 8192  # every word that blocks of 2,048 bytes can have


class Word(Struct, frozen=True, gc=False):
    length: int  # the word itself included
    begins: bool = True
    ends: bool = True


class Scheme(NamedTuple):
    size: int
    read: Callable[[bytes], Word | None]
    before_leader: re.Pattern[bytes]  # a word and the start of a record, for finding the way after damage


def _digits(data: bytes) -> bytes:
    """A tape that was translated whole has its decimal words in EBCDIC."""
    return data if data.isascii() else data.translate(TO_VIEW)


@lru_cache(maxsize=_WORDS_KEPT)
def _segment_word(data: bytes) -> Word | None:
    """ANSI S, and LC from 1977: 0 whole, 1 first, 2 middle, 3 last, then four digits."""
    digits = _digits(data)
    if len(digits) == 5 and digits.isdigit() and digits[0] in b"0123" and int(digits[1:]) >= 5:
        return Word(int(digits[1:]), digits[0] in b"01", digits[0] in b"03")
    return None


@lru_cache(maxsize=_WORDS_KEPT)
def _record_word(data: bytes) -> Word | None:
    """ANSI D: four digits."""
    digits = _digits(data)
    return Word(int(digits)) if len(digits) == 4 and digits.isdigit() and int(digits) >= 4 else None


@lru_cache(maxsize=_WORDS_KEPT)
def _descriptor_word(data: bytes) -> Word | None:
    """IBM: a binary length, then 0 whole, 1 first, 2 last, 3 middle. Its 2 and 3 are the reverse of ANSI's."""
    length = int.from_bytes(data[:2])
    if len(data) == 4 and length >= 4 and data[2] <= 3 and data[3] == 0:
        return Word(length, data[2] in (0, 1), data[2] in (0, 2))
    return None


def is_block_word(data: bytes) -> bool:
    """Whether eight bytes are IBM's word for a block and the word for its first record: text has no NULs."""
    if data[7:] != b"\x00":
        return False
    inner = _descriptor_word(data[4:])
    extended = inner is not None and data[0] >= 0x80 and data[:2] <= b"\x80\x20"
    length = int.from_bytes(data[:4]) & 0x7FFFFFFF if extended else int.from_bytes(data[:2])
    return inner is not None and (extended or data[2:4] == b"\x00\x00") and inner.length <= length - 4


_D = rb"[0-9\xf0-\xf9]"
_LEADER = _D + rb"{5}[a-z \x40\x81-\xa9].{6}" + _D + rb"{5}"
SEGMENTED = Scheme(5, _segment_word, re.compile(rb"[01\xf0\xf1]" + _D + rb"{4}" + _LEADER, re.DOTALL))
DECIMAL = Scheme(4, _record_word, re.compile(_D + rb"{4}" + _LEADER, re.DOTALL))
DESCRIBED = Scheme(4, _descriptor_word, re.compile(rb"(?:..\x00\x00)?..[\x00\x01]\x00" + _LEADER, re.DOTALL))

# The other blockings put nothing between records but padding, which the record layer knows.
SCHEMES = {
    "lc-1977": SEGMENTED,
    "ansi-s": SEGMENTED,
    "ansi-d": DECIMAL,
    "vb": DESCRIBED,
    "vbs": DESCRIBED,
    "rdw": DESCRIBED,
}
