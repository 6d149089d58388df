"""Check digits of the ISBN (ISO 2108) and the ISSN (ISO 3297)."""

import re
from itertools import accumulate

_ISBN_10 = re.compile("[0-9]{9}[0-9X]")
_ISBN_13 = re.compile("97[89][0-9]{10}")
_ISSN = re.compile("[0-9]{4}-[0-9]{3}[0-9X]")
_VALUES = bytes.maketrans(b"0123456789X", bytes(range(11)))


def _values(number: str) -> bytes:
    return number.encode().translate(_VALUES)


def _holds_modulo_11(number: str) -> bool:
    """The sum of the running totals weighs the last digit by 1, the one before by 2, and so on."""
    return sum(accumulate(number.encode().translate(_VALUES))) % 11 == 0


def is_isbn(number: str) -> bool:
    """Whether this is a valid ISBN as MARC 21 writes one, without hyphens."""
    if _ISBN_10.fullmatch(number):
        return _holds_modulo_11(number)
    if _ISBN_13.fullmatch(number):
        values = _values(number)
        return (sum(values[::2]) + 3 * sum(values[1::2])) % 10 == 0
    return False


def is_issn(number: str) -> bool:
    """Whether this is a valid ISSN as MARC 21 writes one, with its hyphen."""
    return _ISSN.fullmatch(number) is not None and _holds_modulo_11(number.replace("-", ""))
