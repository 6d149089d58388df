"""Puts the codes of an 008 that has lost or gained blanks back in their places."""

import re
from collections.abc import Iterable, Iterator
from itertools import combinations

from ...validation.code_lists import COUNTRIES, LANGUAGES
from ...validation.positions import layout
from ...validation.standard import FIXED_LENGTH, material
from .languages import language_codes

MIDDLE_LENGTH = 17  # 008/18-34, between the country and the language

_CENTURY = re.compile(r"(?:19|20|00)(?=\d\d[01]\d[0-3]\d[a-z|])")
_INDENTED = re.compile(r" +\d\d[01]\d[0-3]\d[a-z]")
_NO_DATE_ENTERED = re.compile(r"[a-z][12][\du]{3}")
_ALIGNED_HEAD = re.compile(r"[\d |]{6}.[^A-Za-z]?.{7}[A-Za-z |]{3}|\d{6}[a-z][\du ]{0,10}$|\d{6}$")
# The date entered, the type of date, the dates that are there, and the country.
_HEAD = re.compile(r"(\d{6}[a-z|])([\du|]{4})?([\du|]{4})? *([a-z]{2})([a-z ]?)")
_TAIL = re.compile(r"([A-Za-z]{3}|[A-Za-z]{2} (?= \|\|))(.{0,2}| \|\|)$")
_YES_OR_NO = re.compile(r"[01|]{3}")
_OUT_OF_PLACE = (*range(22, 35), 36, 37)  # where a language that belongs at 35 may begin
_USUAL = ("spa", "por", "eng")
_BLANKS = re.compile(" +")
_GAP_IN_LIST = re.compile(r"(?:.{6})?.{0,2} [a-z2-6]")  # of a book's 18-21 or 24-27, filled from the left


def is_in_place(text: str) -> bool:
    if len(text) != FIXED_LENGTH or (text[6:8].isdigit() and _CENTURY.match(text)) or _INDENTED.match(text):
        return False
    # One that lost blanks may have been padded at its end.
    return text[35:38] in LANGUAGES.current or _language_at(text.rstrip(" "), _OUT_OF_PLACE) is None


def realigned(text: str, leader: str, date_entered: str) -> str | None:
    """The text at its full length, or None if it does not open as an 008 does."""
    if _INDENTED.match(text):
        text = text.lstrip(" ")
    elif _CENTURY.match(text):
        text = text[2:]
    elif _NO_DATE_ENTERED.match(text):
        text = date_entered + text
    text = _with_head_aligned(text)
    if not _ALIGNED_HEAD.match(text):
        return None
    tail = (
        None if LANGUAGES.knows(text[35:38].lower()) else _language_at(text.rstrip(" "), range(18, len(text)))
    )
    if tail is None:
        return text[:FIXED_LENGTH].ljust(FIXED_LENGTH)
    return text[:18] + _middle(text[18 : tail.start()], leader) + tail[1] + tail[2][-2:].ljust(2)


def _with_head_aligned(text: str) -> str:
    head = _HEAD.match(text)
    if not head or head.start(4) > 20 or (head.start(4) == 15 and COUNTRIES.knows(text[15:18])):
        return text
    width = 3 if COUNTRIES.knows(head[4] + head[5]) else 2
    country = text[head.start(4) :][:width].ljust(3)
    if not COUNTRIES.knows(country) or (width == 2 and head.start(4) == 15 and len(text) >= FIXED_LENGTH):
        return text
    return head[1] + (head[2] or "    ") + (head[3] or "    ") + country + text[head.start(4) + width :]


def _language_at(text: str, places: Iterable[int]) -> re.Match[str] | None:
    """The language that closes the text. Three other codes may spell one, so what precedes it must fit."""
    for start in places:
        tail = _TAIL.match(text, start)
        if (
            tail
            and (start > 30 or _YES_OR_NO.search(text, 18, start) or tail[1] in _USUAL)
            and language_codes(tail[1])
        ):
            return tail
    return None


def _middle(codes: str, leader: str) -> str:
    """Blanks are what gets miscounted. A position that the valid ways of counting them dispute is not coded."""
    if len(codes) == MIDDLE_LENGTH:
        return codes
    kind = material(leader)
    elements = [element for element in layout(kind).elements if 18 <= element.start < 35]
    # Where every run was cut to one blank, the country's own is all that is left of the first.
    for text, runs_changed in ((codes, 1), (codes, 2), (" " + codes, 1), (" " + codes, 2)):
        valid = [
            middle
            for middle in _with_runs_resized(text, runs_changed)
            if all(each.holds(middle[each.start - 18 : each.end - 18]) for each in elements)
            and not (kind == "books" and _GAP_IN_LIST.match(middle))
        ]
        if valid:
            agreed = [same[0] if len(set(same)) == 1 else "|" for same in zip(*valid, strict=True)]
            return "".join(agreed)
    return next(_with_runs_resized(codes, 1), codes[:MIDDLE_LENGTH].ljust(MIDDLE_LENGTH, "|"))


def _with_runs_resized(codes: str, count: int) -> Iterator[str]:
    """Each way in which so many runs of blanks can take up the difference, the longest runs first."""
    lacking = MIDDLE_LENGTH - len(codes)
    runs = sorted(_BLANKS.finditer(codes), key=lambda run: -len(run[0]))[:MIDDLE_LENGTH]
    for chosen in combinations(runs, count):
        shares = [(lacking,)] if count == 1 else [(first, lacking - first) for first in range(1, lacking)]
        for added in shares:
            text = codes
            for run, more in sorted(zip(chosen, added, strict=True), key=lambda pair: -pair[0].start()):
                text = text[: run.start()] + " " * (len(run[0]) + more) + text[run.end() :]
            if len(text) == MIDDLE_LENGTH:
                yield text
