"""Reads a price as people typed it."""

import re
from typing import NamedTuple

from ...formats.charsets.plain_text import folded
from ..tables import table

_CURRENCIES = frozenset(table("copies")["currencies"].split())
_SIGN = re.compile("[a-z]{0,3}[$€£¥₡₲][a-z]{0,3}")
_AROUND_A_NUMBER = re.compile(r"([^0-9]*)([0-9](?:[0-9 .,'’]*[0-9])?)(?:[.,] ?(?:[-–—=]+|oo)|\.)?([^0-9]*)")
_CENTS = re.compile(r"(.*?)(?:([.,]) ?([0-9]{1,2}|(?<=\.)[0-9]{2}00))?")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([ .,'’])[0-9]{3}(?:\1[0-9]{3})*")
_ONE_MARK = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_BARE_CENTS = re.compile(r"^(\$? ?)(?=[.,][0-9]{2}$)")


class Price(NamedTuple):
    amount: str  # like 1250.50
    currency: str  # empty for none, or for a bare $


def read_price(text: str, decimal_mark: str = "") -> Price | None:
    """None if it is not one amount for certain. Only in a value like 1.250 does `decimal_mark` decide."""
    found = _AROUND_A_NUMBER.fullmatch(_BARE_CENTS.sub(r"\g<1>0", folded(text)))
    if not found or re.search(r"(?:^|[ $])[.,]$", found[1]):
        return None
    names = f"{found[1]} {found[3]}".replace(".", "").split()
    if not all(name in _CURRENCIES or _SIGN.fullmatch(name) for name in names):
        return None
    amount = _amount(found[2], decimal_mark)
    return Price(amount, "".join(name for name in names if name != "$")) if amount else None


def _amount(number: str, decimal_mark: str) -> str | None:
    if (doubt := _ONE_MARK.fullmatch(number)) and decimal_mark in ("", doubt[1]):
        return f"{number[:-4]}.{number[-3:-1]}" if decimal_mark and number.endswith("0") else None
    pieces = _CENTS.fullmatch(number)
    assert pieces
    whole, mark, cents = pieces.groups("")
    grouped = _GROUPED.fullmatch(whole)
    if not whole.isdigit() and not (grouped and grouped[1] != mark):
        return None
    return f"{re.sub('[^0-9]', '', whole).lstrip('0') or 0}.{cents[:2]:0<2}"
