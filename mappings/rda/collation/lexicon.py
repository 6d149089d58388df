"""The abbreviations of 300 and 504 in one language, arranged for look-up."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from ...profiles.profile import OwnAbbreviation
from ..words import WORDS

_SINGLY_QUOTED = r"['‘](?:(?<=\x1f..)|(?<!\w.))[^'’\x1f]*['’](?!\w)"  # and no apostrophe
QUOTATION = rf'"[^"\x1f]*"|“[^”\x1f]*”|«[^»\x1f]*»|{_SINGLY_QUOTED}'
_LETTER = r"[^\W\d_]"
_INITIALS = rf"(?:{_LETTER}\.){{2,}}(?!{_LETTER})"
_WORD = rf"{_LETTER}+(?:[-&'’]{_LETTER}+)*\.?"


class Term(Struct, frozen=True, gc=False):
    forms: tuple[str, str, str, str]  # masculine and feminine singular, then plural
    is_short: bool = True  # False for a word that is in full already
    is_noun: bool = False
    is_extent: bool = False
    feminine: bool = False
    plural: bool = False  # where no number says otherwise
    timed: bool = False


Terms = dict[str, Term]


class Lexicon(Struct, frozen=True, gc=False):
    tokens: re.Pattern[str]  # splits at subfield codes, quotations, phrases and words
    collation: Terms  # for a 300; a word that is a qualifier too is here as one
    extent: Terms
    qualifiers: Terms
    notes: Terms
    listed: dict[str, str]  # what an item of $b is where nothing counts or qualifies it
    pages: str
    stay: frozenset[str]
    counting: dict[str, int]  # words that count one (1) or several (2)
    feminine: tuple[str, ...]  # endings
    need_stop: frozenset[str]
    adjectives: frozenset[str]  # that may stand between a number and its noun
    of: str


@lru_cache(maxsize=4096)
def key_of(word: str) -> str:
    return word.lower().replace(" ", "").rstrip(".")


@lru_cache(maxsize=32)
def lexicon(language: str, own: tuple[OwnAbbreviation, ...]) -> Lexicon:
    """The built-in abbreviations of a language that has tables, and over them a library's own."""
    words = WORDS[language]["collation"]
    feminine = tuple(words["feminine"])
    added = {entry.abbreviation: _own_term(entry, feminine) for entry in own if entry.language == language}
    extent = dict(_nouns(words["extent"], is_extent=True))
    details = dict(_nouns(words["details"], is_extent=False))
    qualifiers, notes = dict(_qualifiers(words["qualifiers"])), dict(_qualifiers(words["notes"]))
    phrases = [
        short for short in (*extent, *details, *qualifiers, *notes, *added) if not re.fullmatch(_WORD, short)
    ]
    collation = _keyed(extent, details, qualifiers, added)
    return Lexicon(
        tokens=_token_pattern(phrases),
        collation=collation,
        extent=_keyed(extent, {short: term for short, term in added.items() if term.is_noun}),
        qualifiers=_keyed(qualifiers, added),
        notes=_keyed(extent, notes, added),
        listed={
            word + "." * term.is_short: term.forms[2 * term.plural]
            for word, term in details.items()
            if collation[key_of(word)] is term
        },
        pages=collation["p"].forms[2],
        stay=frozenset(words["stay"]),
        counting=dict.fromkeys(words["one"], 1) | dict.fromkeys(words["several"], 2),
        feminine=feminine,
        need_stop=frozenset(words["need-stop"]),
        adjectives=frozenset(words.get("adjectives", ())),
        of=words["of"],
    )


def _keyed(*tables: Terms) -> Terms:
    return {key_of(word): term for terms in tables for word, term in terms.items()}


def _nouns(entries: dict[str, Any], is_extent: bool) -> Iterator[tuple[str, Term]]:
    for singular, entry in entries.items():
        plural = entry["plural"]
        noun = Term(
            (singular, singular, plural, plural),
            is_noun=True,
            is_extent=is_extent,
            feminine=entry.get("feminine", False),
            timed=entry.get("timed", False),
        )
        if " " not in singular:
            yield singular, replace(noun, is_short=False)
            yield plural, replace(noun, is_short=False, plural=plural.endswith("s"))
        yield from ((short, noun) for short in entry.get("one", ()))
        yield from ((short, replace(noun, plural=True)) for short in entry.get("many", ()))


def _qualifiers(entries: dict[str, Any]) -> Iterator[tuple[str, Term]]:
    for shorts, full in entries.items():
        term = Term((full, full, full, full) if isinstance(full, str) else tuple(full))
        yield from ((short, term) for short in shorts.split(" | "))


def _own_term(entry: OwnAbbreviation, feminine: tuple[str, ...]) -> Term:
    """One form is put in as it is. Two are a noun's, whose ending is all that shows its gender."""
    forms = (entry.singular, entry.singular, entry.plural, entry.plural)
    if entry.singular == entry.plural:
        return Term(forms)
    return Term(forms, is_noun=True, feminine=entry.singular.endswith(feminine), plural=True)


def _token_pattern(phrases: list[str]) -> re.Pattern[str]:
    longest_first = sorted(dict.fromkeys(phrase.rstrip(".") for phrase in phrases), key=len, reverse=True)
    known = "|".join(re.escape(phrase).replace(r"\.\ ", r"\.\ ?") for phrase in longest_first)
    words = rf"(?={_LETTER})(?:(?i:{known})(?!{_LETTER})\.?|{_INITIALS}|{_WORD})"
    return re.compile(rf"(\x1f.|{words}|{QUOTATION})")
