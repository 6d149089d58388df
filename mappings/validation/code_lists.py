"""The MARC code lists for languages, countries and geographic areas."""

import unicodedata
from typing import NamedTuple

from ..tables import table


class CodeList(NamedTuple):
    """Codes are held as records hold them, padded to their full width."""

    current: frozenset[str]
    successor: dict[str, str]  # of a discontinued code that can be read in one way only
    candidates: dict[str, list[str]]  # for any other discontinued code

    def knows(self, code: str) -> bool:
        return code in self.current or code in self.successor or code in self.candidates

    def modern(self, code: str) -> str:
        return self.successor.get(code, code)


def _load(name: str, width: int, padding: str) -> CodeList:
    rows = table("marc21/codes")[name]
    successor, candidates = {}, {}
    for code, successors in rows["discontinued"].items():
        if len(successors) == 1 and code not in rows["doubtful"]:
            successor[code.ljust(width, padding)] = successors[0].ljust(width, padding)
        else:
            candidates[code.ljust(width, padding)] = successors
    current = frozenset(code.ljust(width, padding) for code in rows["current"].split())
    return CodeList(current, successor, candidates)


AREA_WIDTH = 7
LANGUAGES = _load("language", 3, " ")
COUNTRIES = _load("country", 3, " ")
AREAS = _load("area", AREA_WIDTH, "-")


def _plain(name: str) -> str:
    return "".join(
        letter for letter in unicodedata.normalize("NFD", name.lower()) if not unicodedata.combining(letter)
    )


_LANGUAGE_NAMES = {
    _plain(name): code
    for code, names in table("cataloguing-languages")["names"].items()
    for name in names.split()
}


def language_named(word: str) -> str | None:
    """The code of a language that is given by name, by an abbreviation or by another list's code."""
    return _LANGUAGE_NAMES.get(_plain(word))


def is_country(code: str) -> bool:
    """Whether it is a current code, with or without the blank that pads it in 008."""
    return code.ljust(3) in COUNTRIES.current
