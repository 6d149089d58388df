"""Parses the date of an imprint into the dates of publication, copyright and printing."""

import re

from msgspec import Struct

from ..words import WORDS
from .elements import is_unknown

_MARK = r"(?:cop(?:yright|r)?\.?|c\.?|\(c\)|[p©℗])"
# c1975, c1975-c1980, c1975, 1970. In "[c. 1950]" the c. is circa.
_COPYRIGHT = re.compile(
    rf"(?<![\w<-])(?!(?<=\[)c\. \d{{4}}\??\])(?P<mark>{_MARK}) ?(?P<year>\d{{4}})"
    rf"(?P<more>-(?:{_MARK}?\d{{2,4}})?|(?: ?, ?\d{{4}}(?! *\[?\w))*)(?![\w<?-]|(?<=-)\[)",
    re.IGNORECASE,
)
_HAS_WORDS = re.compile(r"[^\W\d]|[©℗]")
_MARKED_YEAR = re.compile(rf"(?<![\w\[]){_MARK} ?\d{{3}}|\[[cp©]\d", re.IGNORECASE)
_TWO_MARKS = re.compile(r"(?<![\w<-])([pc]c)(\d{4})(?![\w<-])")  # pc1996 is both; cc1981, a slip
_LETTER_FOR_ONE = re.compile(r"(?<![^\W c])l(?=[5-9]\d\d\b)")  # a typewriter had no 1
_PRINTED = "|".join(word for words in WORDS.values() for word in words["imprint"]["printing"])
_PRINTING = re.compile(
    rf"(?:^|(?<=[\d\]?])[ ,]+|(?=\())\(?"
    rf"(?P<printing>\d{{4}} \[?(?:{_PRINTED})[^\d()]*|(?:\d\w*\.? )?(?:{_PRINTED})[^\d()]*\d{{4}})\)?\.?$",
    re.IGNORECASE,
)
# What may remain beside a copyright date: a date of publication, in figures or in roman numerals.
_PUBLICATION = re.compile(
    r"[MDCLXVI. ]*|[^\[\]()]*\d[^\[\]()]*(?:\[[^\[\]]*\])?|[^\[\]()]*\[[^\[\]]+\](?:-\d*)?"
)
# [197-], [19--?], [199?], [19-?]; without brackets, only as the whole date.
_DIGITS = r"(1\d\d?|20\d?)([-_u]{1,2} ?\??|\?{1,2}|(?<=\d{3}) (?=\]))"
_PERIOD = re.compile(rf"\[{_DIGITS}\](?:\.$)?|^{_DIGITS}\.?$")
_PROBABLE = re.compile(
    r"\[(?:ca|c(?=\. )|circa)\.? ?(\d{4})\??\](?:\.$)?|^(?:ca|circa)\.? ?(\d{4})\.?$|^¿?(\d{4}) ?\?\.?$"
)
_MAY_BE_ESTIMATED = re.compile(r"c|\?(?!\])|(?<!\d)\d{2,3}(?!\d)")
YEAR = re.compile(r"(?<!\d)(?:1[4-9]|20)\d\d(?!\d)")


class Dates(Struct, frozen=True, gc=False):
    publication: str
    copyright: tuple[str, ...] = ()  # each with its symbol
    printing: str = ""
    is_understood: bool = True


def parse_dates(source: str) -> Dates:
    """The latest copyright date stands in for a missing date of publication."""
    if not _HAS_WORDS.search(source):
        return Dates(source)
    text = _LETTER_FOR_ONE.sub("1", source) if "l" in source else source
    if "pc" in text or "cc" in text:
        text = _TWO_MARKS.sub(lambda two: ", ".join(mark + two[2] for mark in dict.fromkeys(two[1])), text)
    printing = ""
    if (printed := _PRINTING.search(text)) and YEAR.search(text, 0, printed.start()):
        text, printing = text[: printed.start()].rstrip(" ,") + "." * text.endswith("."), printed["printing"]
        printing = printing.rstrip(".")
        if text[-1].isdigit():
            text += "."
    found = list(_COPYRIGHT.finditer(text))
    rest = _tidied(_COPYRIGHT.sub("", text)) if found else text
    if _MARKED_YEAR.search(rest) or (found and not (_PUBLICATION.fullmatch(rest) or is_unknown("c", rest))):
        return Dates(source, is_understood=False)
    if not found:
        return Dates(text, (), printing)
    statements = [match["year"] + re.sub(r" ?, ?", ", ", match["more"]) for match in found]
    year, _, later = statements[-1].partition(", ")
    if not rest and later.isdigit() and later > year:  # "c1975, 1980"
        rest, statements[-1] = f"[{later}]" if text[0] == "[" else later, year
    symbols = ["℗" if match["mark"] in "pP℗" else "©" for match in found]
    marked = [
        symbol + re.sub(_MARK, symbol, statement)
        for symbol, statement in zip(symbols, statements, strict=True)
    ]
    if not rest or is_unknown("c", rest):
        rest = _inferred(max(part for statement in statements for part in statement.split(", ")))
    elif text.endswith(".") and rest[-1].isalnum():
        rest += "."
    return Dates(rest, tuple(marked), printing)


def _tidied(rest: str) -> str:
    """What remains of a date once its copyright dates are gone, without their brackets and commas."""
    rest = re.sub(r"[ ,.]*\]", "]", re.sub(r"\[[ ,]*", "[", rest))
    rest = rest.replace("[]", "").replace("()", "").strip(" ,.;")
    return rest if rest.strip("[]") else ""


def _inferred(statement: str) -> str:
    first, dash, last = re.sub(_MARK, "", statement).partition("-")
    return f"[{first}-{last}]" if last else f"[{first}]{dash}"


def estimated(date: str, language: str) -> str:
    """`[197-]` is `[entre 1970 y 1979]`, and `[ca. 1950]` is `[1950?]`."""
    if not _MAY_BE_ESTIMATED.search(date):
        return date
    date = _PROBABLE.sub(lambda match: f"[{match[1] or match[2] or match[3]}?]", date)
    if language not in WORDS:
        return date

    def between(match: re.Match[str]) -> str:
        known, rest = match[1] or match[3], match[2] or match[4]
        years = WORDS[language]["imprint"]["between"].format(known.ljust(4, "0"), known.ljust(4, "9"))
        return f"[{years}{'?' * (rest.endswith('?') and rest != '??')}]"

    return _PERIOD.sub(between, date)
