"""A record's edition, date, extent and number in a series, and how two of each compare."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...formats.record import Field
from .words import MINOR, WORDS, Words, as_number, share_a_word, word_set, words_of

_EDITION, _PRINTING = word_set(WORDS["edition"]["words"]), word_set(WORDS["edition"]["printing"])
_REPRINT, _OPENING_LETTERS = word_set(WORDS["edition"]["reprint_notes"]), 24
_KINDS = {kind: tuple(words.split()) for kind, words in WORDS["edition"]["kinds"].items()}
_VOLUMES, _PAGES = word_set(WORDS["extent"]["volumes"]), word_set(WORDS["extent"]["pages"])
_RUN_TOGETHER = re.compile(
    r"\d[ao]?(?=ed|e\b|reimp)|(?:decim|gesim)[oa](?=[^\Wt]\w{3}|ter)"
)  # 2aed, vigesimoprimera
_YEAR = re.compile(r"(?<!\d)(?:1[4-9]|20)\d\d(?!\d)")
_COPYRIGHT = re.compile(r"(?:[©℗]|\b[cp]|\bcop\.|\bcopyright) ?(\d{4})")
_RANGE = re.compile(r"\b(?:between|entre)\b")
_NUMBER_AND_UNIT = re.compile(r"(\d{1,5})\]?(?!\d)\s*([^\W\d]*)")
_THOUSANDS = re.compile(r"(?<=\b\d)[.,](?=\d{3}\b)")
_PRELIMINARY_LEAVES = 2  # no more than these is a collation that was cut short
_NEAR_PAGES, _NEAR_SHARE = 10, 0.1


class Edition(NamedTuple):
    number: str
    kinds: Words
    name: Words  # of one without either: "Book club ed."


class Date(NamedTuple):
    year: int  # of publication; 0 if unknown
    others: tuple[int, ...]  # as corrected, as coded, or of other volumes
    copyright: int
    is_supplied: bool  # in brackets
    is_printing: bool  # the record says that it is a later one


class Extent(NamedTuple):
    pages: int
    volumes: int


class Series(NamedTuple):
    name: Words
    number: Words


def edition_of(statement: str) -> Edition:
    """A number belongs to the next word that names an edition or a printing: `2a. ed., 3a. reimp.`"""
    words = _RUN_TOGETHER.sub(r"\g<0> ", " ".join(words_of(statement))).split()
    number = pending = last = ""
    for word in map(as_number, words):
        if word.isdecimal() and len(word) < 4:
            is_compound = pending.endswith("0") and len(word) == 1  # décima segunda
            pending = str(int(pending) + int(word)) if is_compound else pending or word
        elif word in _EDITION or word in _PRINTING:
            number, pending, last = number or (pending if word in _EDITION else ""), "", word
    kinds = [kind for kind, starts in _KINDS.items() if any(word.startswith(starts) for word in words)]
    number = number or (pending if last not in _PRINTING else "")
    is_named = not number and not kinds and last in _EDITION
    name = [word for word in words if is_named and word not in _EDITION and word not in MINOR]
    return Edition(number, tuple(kinds), tuple(name))


def compare_editions(one: Edition, other: Edition) -> str | None:
    special = [set(each.kinds) - {"revised"} for each in (one, other)]
    if special[0] != special[1]:
        return "differs" if all(special) else "special"
    if one.number and other.number:
        return "same" if one.number == other.number else "differs"
    if one.name and other.name:
        return "same" if share_a_word(one.name, other.name) else "differs"
    is_later = [each.number not in ("", "1") or bool(each.kinds) for each in (one, other)]
    if all(is_later):
        return "same" if one.number == other.number else None
    if any(is_later):
        return "differs" if one.number == "1" or other.number == "1" else "one"
    return None


def date_of(imprints: Sequence[Field], coded: str, edition: str, notes: Sequence[Field]) -> Date:
    text = " ".join(text for field in imprints for text in field.values("c"))
    is_printing = not _PRINTING.isdisjoint(words_of(f"{edition} {text}")) or any(
        _REPRINT.intersection(words_of(note.get("a")[:_OPENING_LETTERS])) for note in notes
    )
    copyrights = [int(year) for year in _COPYRIGHT.findall(text)]
    years = [int(year) for year in _YEAR.findall(f"{_COPYRIGHT.sub('', text)} {coded[7:11]}")] or copyrights
    if not years or _RANGE.search(text):
        return Date(0, (), 0, False, is_printing)
    others = tuple(sorted(set(years) - {years[0]}))
    return Date(years[0], others, max(copyrights, default=0), "[" in text or "?" in text, is_printing)


def compare_dates(one: Date, other: Date) -> str | None:
    if not one.year or not other.year:
        return None
    if one.year == other.year:
        return "same"
    if {one.year, *one.others} & {other.year, *other.others}:
        return "shared"
    if max(one, other).is_printing:
        return "printing"
    is_near = abs(one.year - other.year) == 1
    if {one.year, one.copyright} & {other.year, other.copyright} - {0}:
        return "shared" if is_near else "copyright"
    return "differs" if not is_near else "supplied" if one.is_supplied or other.is_supplied else "near"


def extent_of(text: str) -> Extent:
    """The longest sequence of pages, and the number of volumes if there are several."""
    found = _NUMBER_AND_UNIT.findall(_THOUSANDS.sub("", text))
    counted = [(int(number), "".join(words_of(unit))) for number, unit in found]
    volumes = next((number for number, unit in counted if unit in _VOLUMES), 0)
    first_word = next(iter(words_of(text)), "")
    if first_word in _VOLUMES and first_word != "v":  # an open set, or one volume of it
        return Extent(0, 0)
    pages = max((number for number, unit in counted if not unit or unit in _PAGES), default=0)
    return Extent(pages if pages > _PRELIMINARY_LEAVES else 0, volumes if volumes > 1 else 0)


def compare_extents(one: Extent, other: Extent) -> str | None:
    if one.pages and other.pages:
        apart = abs(one.pages - other.pages)
        is_near = apart <= max(2, min(_NEAR_PAGES, max(one.pages, other.pages) * _NEAR_SHARE))
        return "same" if not apart else "near" if is_near else "differs"
    if any(one) and any(other):
        return "volumes" if one.volumes == other.volumes else "other-volumes"
    return None


def series_of(fields: Sequence[Field]) -> tuple[Series, ...]:
    numbered = (
        Series(
            tuple(word for word in words_of(field.get("a")) if word not in MINOR),
            tuple(
                word
                for word in map(as_number, words_of(re.sub(r"\bv\.", "", field.get("v"))))
                if word.isdigit()
            ),
        )
        for field in fields
        if field.has("v")
    )
    return tuple(sorted({series for series in numbered if all(series)}))


def compare_series(ones: tuple[Series, ...], others: tuple[Series, ...]) -> str | None:
    numbers = [
        (set(one.number), set(other.number))
        for one in ones
        for other in others
        if set(one.name) <= set(other.name) or set(other.name) <= set(one.name)
    ]
    if not numbers:
        return None
    return "same" if any(ours <= theirs or theirs <= ours for ours, theirs in numbers) else "differs"
