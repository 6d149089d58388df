"""Reads a date as people typed it."""

import re
from contextlib import suppress
from datetime import date

from ...formats.charsets.plain_text import folded
from ..tables import table

_WORDS = table("copies")
_MONTHS = {name: number for number, names in enumerate(_WORDS["months"], 1) for name in names.split()}
_FILLERS = _WORDS["date_fillers"].split()
_TIME = re.compile(r"(?:,? |(?<=\d)t)\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]\.? ?m\.?|z|[+-]\d\d:?\d\d)?$")
_PLAIN = re.compile(r"[a-z0-9 ,./\-°\u2010-\u2015]+")
_FIRST_YEAR = 1800


def read_date(text: str, order: str, today: date) -> date | None:
    """None unless it names one day, and that day has come. `order` is like "dmy"."""
    for pieces in _readings(_pieces(text), order):
        year, month, day = pieces["y"], pieces["m"], pieces["d"]
        if len(year) in (2, 4) and len(day) <= 2 and (len(month) <= 2 or month in _MONTHS):
            with suppress(ValueError):
                found = date(_year(year, today), _MONTHS.get(month) or int(month), int(day))
                if found.year >= _FIRST_YEAR and found <= today:
                    return found
    return None


def lacks_day(text: str) -> bool:
    """Whether it is a year alone, or a month and a year."""
    pieces = sorted(_pieces(text), key=lambda piece: not re.fullmatch(r"(1[89]|20)\d\d", piece))
    shape = " ".join(str(_MONTHS.get(piece, piece)) for piece in pieces)
    return bool(re.fullmatch(r"(1[89]|20)\d\d( (0?[1-9]|1[0-2]))?", shape))


def _pieces(text: str) -> list[str]:
    plain = _TIME.sub("", folded(text))
    pieces = re.findall("[0-9]+|[a-z]+", plain) if _PLAIN.fullmatch(plain) else []
    return [piece for piece in pieces if piece not in _FILLERS]


def _readings(pieces: list[str], order: str) -> list[dict[str, str]]:
    if len(pieces) == 1 and len(digits := pieces[0]) == len("yyyymmdd"):
        # At most one of the two is a date, since no month is 18, 19 or 20.
        year_first, year_last = [digits[:4], digits[4:6], digits[6:]], [digits[:2], digits[2:4], digits[4:]]
        return _readings(year_first, order) + _readings(year_last, order)
    if len(pieces) == 1 and len(pieces[0]) == len("yymmdd") and order == "ymd":
        return _readings(re.findall("..", pieces[0]), order)
    if len(pieces) != len("dmy"):
        return []
    if len(pieces[0]) == len("yyyy") and pieces[0].isdigit():
        order = "ymd"
    elif pieces[0] in _MONTHS:
        order = "mdy"
    elif pieces[1] in _MONTHS and order == "mdy":
        order = "dmy"
    return [dict(zip(order, pieces, strict=True))]


def _year(digits: str, today: date) -> int:
    """Of two digits, the latest that is not still to come."""
    return int(digits) if len(digits) == len("yyyy") else today.year - (today.year - int(digits)) % 100
