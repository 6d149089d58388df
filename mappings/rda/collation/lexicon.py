"""The words of a physical description in one language, arranged for look-up."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, Literal

from msgspec import Struct
from msgspec.structs import replace

from ...profiles.profile import OwnAbbreviation
from ...tables import table
from ..words import WORDS

_SINGLY_QUOTED = r"(?<!\w)['‘][^'’]*['’](?!\w)"  # and no apostrophe
QUOTATION = rf'"[^"]*"|“[^”]*”|«[^»]*»|{_SINGLY_QUOTED}'
_SMALL_ROMAN = r"(?=[ivxlc])c{0,3}(?:x[cl]|l?x{0,3})(?:i[xv]|v?i{0,3})"
ROMAN = f"(?:{_SMALL_ROMAN}|{_SMALL_ROMAN.upper()})"
LETTER = r"[^\W\d_]"
_WORD = rf"{LETTER}+(?:[-&'’]{LETTER}+)*(?:(?<=[A-Z][A-Z])\d)?"
_FIGURE = rf"(?:\d{{1,2}}[.,]\d{{3}}(?!\d)|\d+|{ROMAN}(?<={LETTER})(?!{LETTER}|[-'’](?![ivxlcIVXLC\d\[])\w))"
_PAGE = rf"(?:\[ ?{_FIGURE} ?\]|{_FIGURE})"
# One run of pages or volumes: 245, xii, [3], [9]-245, [9-12], 1- and the <1-3> of an unfinished set.
SEQUENCE = rf"(?:{_PAGE}(?: ?[-–] ?{_PAGE}|-<[\d ,-]*>|-(?![\w-]))?|\[{_FIGURE}-{_FIGURE}\]|<[\d ,-]*>)"
_AMOUNT = r"\d+(?:[.,:]\d+| \d+/\d+|/\d+| ?[¼½¾]| ?[¹³⁷][/⁄][₂₃₄₈])?"
_STOP = r"(?:\.+| \.)?"
_FORMAT = r"\d+(?:[vmt]?o\b|[⁰°º])\.?"  # 8vo

Kind = Literal["noun", "qualifier", "feature", "link", "word"]


class Term(Struct, frozen=True, gc=False):
    kind: Kind
    # Masculine and feminine singular, then plural. None for a word that is written in full already.
    forms: tuple[str, str, str, str] | None = None
    leads: bool = False  # a qualifier that may stand before its noun
    estimates: bool = False  # one that may stand before a number
    is_extent: bool = False
    feminine: bool = False
    plural: bool = False  # where no number says otherwise
    counted: tuple[str, str] | None = None  # singular and plural, if a number in brackets may count it
    paged: bool = False
    timed: bool = False


Terms = dict[str, Term]


class Lexicon(Struct, frozen=True, eq=False):
    language: str
    words: dict[str, Any]  # the table's [collation]
    tokens: re.Pattern[str]
    terms: Terms  # a word that is a qualifier too, as col. is, is here as one
    extent: Terms
    own: Terms  # the library's additions
    foreign: frozenset[str]  # words of other languages only
    page: str
    pages: str


@lru_cache(maxsize=4096)
def key_of(word: str) -> str:
    return word.lower().replace(" ", "").rstrip(".")


def _nouns(entries: dict[str, Any], is_extent: bool) -> Iterator[tuple[str, Term]]:
    for singular, entry in entries.items():
        plural = entry["plural"]
        noun = Term(
            "noun",
            is_extent=is_extent,
            feminine=entry.get("feminine", False),
            counted=(singular, plural) if entry.get("paged") or entry.get("counted") else None,
            paged=entry.get("paged", False),
            timed=entry.get("timed", False),
        )
        yield plural, replace(noun, plural=True)
        yield singular, replace(noun, plural=singular == plural and plural.endswith("s"))
        short = replace(noun, forms=(singular, singular, plural, plural))
        yield from ((form, short) for form in entry.get("one", ()))
        yield from ((form, replace(short, plural=True)) for form in entry.get("many", ()))


def _spelt_out(
    entries: dict[str, Any], kind: Kind, leads: bool = False, estimates: bool = False
) -> Iterator[tuple[str, Term]]:
    """Each full form, then the abbreviations. A stop at the end of a full form is no part of it."""
    for shorts, full in entries.items():
        forms = (full, full, full, full) if isinstance(full, str) else tuple(full)
        for form in forms:
            yield from ((word, Term("word")) for word in form.strip(",").split() if " " in form)
            if " " not in form or kind == "feature":
                yield form, Term(kind, None, leads, estimates)
        yield from ((short, Term(kind, forms, leads, estimates)) for short in shorts.split(" | "))


def _listed(words: str, kind: Kind) -> Iterator[tuple[str, Term]]:
    return ((word.replace("_", " "), Term(kind)) for word in words.split())


def _plain_nouns(pairs: str, feminine: bool) -> Iterator[tuple[str, Term]]:
    for pair in pairs.split():
        singular, _, plural = pair.partition("/")
        yield singular, Term("noun", feminine=feminine)
        yield plural or singular + "s", Term("noun", feminine=feminine, plural=True)


def _entries(words: dict[str, Any]) -> list[tuple[str, Term]]:
    """Every word of a language. Of two senses the later prevails, and any over a mere word."""
    entries = [
        *_listed(words["other-words"], "word"),
        *_plain_nouns(words["nouns"], feminine=False),
        *_plain_nouns(words["feminine-nouns"], feminine=True),
        *_nouns(words["extent"], is_extent=True),
        *_nouns(words["details"], is_extent=False),
        *_spelt_out(words["qualifiers"], "qualifier", leads=words["qualifiers-lead"]),
        *_spelt_out(words["leading"], "qualifier", leads=True, estimates=True),
        *_listed(words["other-features"], "feature"),
        *_spelt_out(words["features"], "feature"),
        *_listed(words["other-links"], "link"),
        *_spelt_out(words["links"], "link"),
    ]
    return sorted(entries, key=lambda entry: entry[1].kind != "word")


_ENTRIES = {language: _entries(words["collation"]) for language, words in WORDS.items()}
_KNOWN = {language: {key_of(word) for word, _ in entries} for language, entries in _ENTRIES.items()}
# By language, the words that show a phrase to be in it: those written in full, and its evidence.
TELLING: dict[str, frozenset[str]] = {
    **{
        language: frozenset(key_of(word) for word, term in entries if not term.forms and len(word) > 1)
        for language, entries in _ENTRIES.items()
    },
    "": frozenset(table("rda/shared")["other-languages"]["collation"].split()),
}


@lru_cache(maxsize=32)
def lexicon(language: str, own: tuple[OwnAbbreviation, ...]) -> Lexicon:
    """The words of a language that has tables, and over them a library's own."""
    words = WORDS[language]["collation"]
    feminine = tuple(words["feminine"])
    added = {entry.abbreviation: _own_term(entry, feminine) for entry in own if entry.language == language}
    entries = [*_ENTRIES[language], *added.items()]
    terms = {key_of(word): term for word, term in entries}
    return Lexicon(
        language,
        words,
        _token_pattern([word for word, _ in entries if not re.fullmatch(_WORD, word.rstrip("."))]),
        terms,
        extent={key_of(word): term for word, term in _nouns(words["extent"], is_extent=True)},
        own={key_of(word): term for word, term in added.items()},
        foreign=frozenset().union(*_KNOWN.values(), TELLING[""]).difference(terms),
        page=next(iter(words["extent"])),
        pages=next(iter(words["extent"].values()))["plural"],
    )


def _own_term(entry: OwnAbbreviation, feminine: tuple[str, ...]) -> Term:
    """One form is put in as it is. Two are a noun's, whose ending is all that shows its gender."""
    forms = (entry.singular, entry.singular, entry.plural, entry.plural)
    if entry.singular == entry.plural:
        return Term("qualifier", forms, leads=True)
    return Term("noun", forms, feminine=entry.singular.endswith(feminine), plural=True)


def any_of(phrases: list[str]) -> str:
    """A pattern for these phrases, whatever their case and the blanks after their stops."""
    longest_first = sorted(dict.fromkeys(phrase.rstrip(".") for phrase in phrases), key=len, reverse=True)
    known = "|".join(re.escape(phrase).replace(r"\.\ ", r"\.\ ?") for phrase in longest_first)
    return rf"(?i:{known})(?!{LETTER})"


def _token_pattern(phrases: list[str]) -> re.Pattern[str]:
    units = any_of(table("rda/shared")["measures"].split())
    return re.compile(
        rf" *(?:(?P<sign>[,;:()+])"
        rf"|(?P<measure>{_AMOUNT}(?: ?[xX×] ?{_AMOUNT})* *(?!in \d){units}{_STOP}|[cC]ms?\b\.?|\d+(?::\d\d)+)"
        rf"|(?P<format>{_FORMAT})|(?P<phrase>(?={LETTER}+(?:[&/.-]|\.? )){any_of(phrases)}{_STOP})"
        rf"|(?P<number>{SEQUENCE}(?![/⁄]\d|\d))"
        rf"|(?P<word>{_WORD}{_STOP})"
        rf"|(?P<quotation>{QUOTATION})"
        rf"|(?P<mark>[^ ]))"
    )
