"""Reads the date of an imprint: copyright dates, and years that are only estimated."""

import re

from msgspec import Struct

from ..words import WORDS

_MARK = r"(?:cop(?:yright|r)?\.?|c\.?|\(c\)|[p©℗])"
# c1975, c1975-c1980, c1975, 1970. In "[c. 1950]" the c. is circa.
_COPYRIGHT = re.compile(
    rf"(?<![\w<-])(?!(?<=\[)c\. )(?P<mark>{_MARK}) ?(?P<year>\d{{4}})"
    rf"(?P<more>-(?:{_MARK}?\d{{2,4}})?|(?: ?, ?\d{{4}}(?! *\w))*)(?![\w<-]|(?<=-)\[)",
    re.IGNORECASE,
)
_TWO_MARKS = re.compile(r"(?<![\w<-])([pc]c)(\d{4})(?![\w<-])")  # pc1996 is both; cc1981, a slip
_PRINTING = re.compile(
    "|".join(rf"\b{word}" for words in WORDS.values() for word in words["imprint"]["printing"]), re.IGNORECASE
)
_FIRST_OF_TWO = re.compile(r"(\d{4}|\[\d{4}\??\])[ ,]+(?=.*\d{4})")
# [197-], [19--?], [199?], [19-?]; without brackets, only as the whole date.
_DIGITS = r"(1\d\d?|20\d?)([-_u]{1,2}\??|\?)"
_PERIOD = re.compile(rf"\[{_DIGITS}\](?:\.$)?|^{_DIGITS}\.?$")
_CIRCA = re.compile(r"\[(?:ca|c(?=\. )|circa)\.? ?(\d{4})\??\](?:\.$)?|^ca\.? ?(\d{4})\.?$")
_TYPED_BRACKETS = re.compile(r"/([^/]+)/\.?")


class Dates(Struct, frozen=True, gc=False):
    publication: str
    copyright: tuple[str, ...] = ()  # each with its symbol
    printing: str = ""


def split_dates(text: str) -> Dates:
    """Take the copyright dates out. The latest stands in for a missing date of publication."""
    if typed := _TYPED_BRACKETS.fullmatch(text):  # a typewriter had no brackets
        text = f"[{typed[1].replace('c. ', 'c')}]"
    text = _TWO_MARKS.sub(lambda match: ", ".join(mark + match[2] for mark in dict.fromkeys(match[1])), text)
    found = list(_COPYRIGHT.finditer(text))
    if not found:
        return Dates(text)
    rest = _tidied(_COPYRIGHT.sub("", text))
    statements = [match["year"] + re.sub(r" ?, ?", ", ", match["more"]) for match in found]
    year, _, later = statements[-1].partition(", ")
    if not rest and later.isdigit() and later > year:  # "c1975, 1980"
        rest, statements[-1] = f"[{later}]" if text[0] == "[" else later, year
    rest, printing = _printing_apart(rest)
    symbols = ["℗" if match["mark"] in "pP℗" else "©" for match in found]
    marked = [
        symbol + re.sub(_MARK, symbol, statement)
        for symbol, statement in zip(symbols, statements, strict=True)
    ]
    if not any(map(str.isdigit, rest)):
        rest = _inferred(max(part for statement in statements for part in statement.split(", ")))
    elif text.endswith(".") and rest[-1].isalnum():
        rest += "."
    return Dates(rest, tuple(marked), printing)


def _printing_apart(rest: str) -> tuple[str, str]:
    """The dates of publication and of printing in "1976, 1979 printing"."""
    if not _PRINTING.search(rest):
        return rest, ""
    published = _FIRST_OF_TWO.match(rest)
    return (published[1], rest[published.end() :].strip("()")) if published else ("", rest.strip("()"))


def _tidied(rest: str) -> str:
    """What remains of a date once its copyright dates are gone, without their brackets and commas."""
    rest = re.sub(r"[ ,.]*\]", "]", re.sub(r"\[[ ,]*", "[", rest))
    return rest.replace("[]", "").replace("()", "").strip(" ,.;")


def _inferred(statement: str) -> str:
    first, dash, last = re.sub(_MARK, "", statement).partition("-")
    return f"[{first}-{last}]" if last else f"[{first}]{dash}"


def estimated(date: str, language: str) -> str:
    """`[197-]` is `[entre 1970 y 1979]`, and `[ca. 1950]` is `[1950?]`."""
    date = _CIRCA.sub(lambda match: f"[{match[1] or match[2]}?]", date)
    if language not in WORDS:
        return date

    def between(match: re.Match[str]) -> str:
        known, rest = match[1] or match[3], match[2] or match[4]
        years = WORDS[language]["imprint"]["between"].format(known.ljust(4, "0"), known.ljust(4, "9"))
        return f"[{years}{'?' * rest.endswith('?')}]"

    return _PERIOD.sub(between, date)
