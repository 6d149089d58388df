"""Field 045: the period that a work is about, in the codes of the MARCAL manual's chronological table."""

import re
from typing import NamedTuple

from ...formats.record import Field

# Before Christ a letter is a millennium and its digit a century; after, a century and a decade.
_MILLENNIA_BC = "bcd"
_CENTURIES_AD = "efghijklmnopqrstuvwxy"
_LAST_YEAR_BEFORE_TABLE = -3000
_CODE = re.compile("(?:a[0-]|[b-y][0-9-]){1,2}")


class Period(NamedTuple):
    """Years before Christ are negative, and there is no year 0."""

    start: int | None  # None: from the beginning
    end: int


def _span(code: str) -> Period:
    """The years of one half of a code. A hyphen for its digit means the whole of the letter."""
    letter, digit = code
    first, last = (0, 9) if digit == "-" else (int(digit), int(digit))
    if letter == "a":
        return Period(None, _LAST_YEAR_BEFORE_TABLE)
    if letter in _MILLENNIA_BC:
        opening = -2999 + 1000 * _MILLENNIA_BC.index(letter)
        return Period(opening + 100 * first, min(opening + 100 * last + 99, -1))
    opening = 100 * _CENTURIES_AD.index(letter)
    return Period(max(opening + 10 * first, 1), opening + 10 * last + 9)


def decode(code: str) -> Period | None:
    """The period of a code of two or four characters; None if it is outside the table or runs backwards."""
    if not _CODE.fullmatch(code):
        return None
    opening, closing = _span(code[:2]), _span(code[-2:])
    if opening.start is not None and opening.start > closing.end:
        return None
    return Period(opening.start, closing.end)


def period_years(field_045: Field) -> tuple[int | None, int | None]:
    """The earliest and latest year of the field's valid codes. An open start is None, as is no code."""
    periods = [period for code in field_045.values("a") if (period := decode(code))]
    starts = [period.start for period in periods if period.start is not None]
    earliest = min(starts) if periods and len(starts) == len(periods) else None
    return earliest, max((period.end for period in periods), default=None)
