"""Stand-ins for bytes that could not be decoded, until the field that holds them is known and reported."""

import codecs
import re

_FIRST = 0x10FE00  # private use, in the last plane
MARK = re.compile("[\U0010fe00-\U0010feff]")
ERRORS = "marcal.mark"  # as the `errors` argument of `bytes.decode`


def mark(byte: int) -> str:
    return chr(_FIRST + byte)


def marked_byte(char: str) -> int:
    return ord(char) - _FIRST


def shown(text: str) -> str:
    """The text with each undecoded byte as <9B>."""
    return MARK.sub(lambda match: f"<{marked_byte(match[0]):02X}>", text)


def _mark_bytes(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return "".join(map(mark, error.object[error.start : error.end])), error.end


codecs.register_error(ERRORS, _mark_bytes)
