"""Tells the language in which a record was catalogued, which need not be that of the book."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from ...formats.messages.findings import Text
from ...formats.record import ByTag, Record, fields_by_tag
from ..tables import LANGUAGES, table
from ..validation.code_lists import LANGUAGES as LANGUAGE_CODES
from ..validation.code_lists import language_named
from .conventions import Conventions, because

_TABLE = table("cataloguing-languages")
_OWN_WORDS: dict[str, frozenset[str]] = {
    **{code: frozenset(table(f"languages/{code}/rda")["evidence"].split()) for code in LANGUAGES},
    **{code: frozenset(words.split()) for code, words in _TABLE["evidence"].items()},
}
_TELLING_WORDS = frozenset().union(*_OWN_WORDS.values())
# Of languages that a record's words suit equally, the first here is taken.
_PREFERENCE = list(dict.fromkeys([*_TABLE["preference"], *_OWN_WORDS]))
_SPELLINGS = {code: re.compile(pattern) for code, pattern in _TABLE["spellings"].items()}
_NOTES_AND_SUBJECTS = ("500", "650", "653")
_NO_LANGUAGE = frozenset(_TABLE["not-languages"])
_REGION = re.compile("(?<=^..)[-_]..$")

_CODE = re.compile("\x1f.")
_MARKS_AS_SPACES = bytes.maketrans(b".,;:()[]", b" " * 8)  # on bytes, which is three times as quick
_QUOTATION = re.compile(r'"[^"]*"|“[^”]*”|«[^»]*»')


def cataloguing_language(by_tag: ByTag, conventions: Conventions) -> str:
    """By 040 $b; else the user's choice; else the cataloguer's words; else the source's language."""
    for source in by_tag.get("040", ()):
        if "\x1fb" in source.data and (declared := declared_language(source.get("b"))):
            return declared
    usual = conventions.language
    if conventions.language_forced:
        return usual
    words = _telling_words(by_tag)
    if not words or words <= _OWN_WORDS.get(usual, frozenset()):
        return usual
    suited = _best_suited(words)
    return usual if usual in suited else suited[0]


def source_language(records: Iterable[Record], default: str) -> tuple[str, Text]:
    """The language of most of these records, and the evidence for it."""
    declared: Counter[str] = Counter()
    worded: Counter[str] = Counter()
    total = 0
    for record in records:
        total += 1
        source = record.first("040")
        if source and (code := declared_language(source.get("b"))):
            declared[code] += 1
        elif words := _telling_words(fields_by_tag(record.fields)):
            worded.update(_narrowed(_best_suited(words), record))
    votes = declared + worded
    if not votes:
        return default, because("no-language", total=total)
    language = max(dict.fromkeys([default, *_PREFERENCE, *sorted(votes)]), key=votes.__getitem__)
    return language, because(
        "language", total=total, language=language, declared=declared[language], worded=worded[language]
    )


@lru_cache(maxsize=256)
def declared_language(declared: str) -> str:
    """The MARC code for what was typed in 040 $b; empty if that names no language."""
    name = _REGION.sub("", declared.strip(" .,;:[]"))
    code = language_named(name) or name.lower()
    # In capitals it is more likely an agency's, unless it is that of a language which is known by name.
    is_code = LANGUAGE_CODES.knows(code) and (name.islower() or code in _TABLE["names"])
    return LANGUAGE_CODES.modern(code) if is_code and code not in _NO_LANGUAGE else ""


def _telling_words(by_tag: ByTag) -> frozenset[str]:
    text = ""
    for field in by_tag.get("300", ()) + by_tag.get("504", ()):
        text += field.data
    if '"' in text or not text.isascii():
        text = _QUOTATION.sub(" ", text)  # quoted words are the book's
    spaced = _CODE.sub(" ", text).encode(errors="replace").translate(_MARKS_AS_SPACES)
    return _TELLING_WORDS.intersection(spaced.decode().lower().split())


def _best_suited(words: frozenset[str]) -> list[str]:
    counts = {language: len(words & _OWN_WORDS[language]) for language in _PREFERENCE}
    most = max(counts.values())
    return [language for language, count in counts.items() if count == most]


def _narrowed(suited: list[str], record: Record) -> list[str]:
    """ "il." is Spanish and Portuguese alike. The subjects and notes are the cataloguer's words too."""
    text = " ".join(field.data for field in record.fields if field.tag in _NOTES_AND_SUBJECTS).lower()
    return [code for code in suited if code in _SPELLINGS and _SPELLINGS[code].search(text)] or suited
