"""The authors, publishers and places that a record names, and how two of each compare."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ...formats.record import ByTag, Field
from .words import MINOR, WORDS, Words, is_misspelling, phrases, share_a_word, word_set, words_of

_PUBLISHER = WORDS["publisher"]
_UNKNOWN = phrases(
    " ".join(rf"{words}\b" if len(words) < 5 else words for words in _PUBLISHER["unknown"].split())
)
_ORDINARY = word_set(_PUBLISHER["ordinary"]) | MINOR
_THE_AUTHOR = word_set(_PUBLISHER["the_author"]) | MINOR
_MOST_WORDS, _FEWEST_LETTERS = 16, 3


class Authors(NamedTuple):
    main: Words  # the main entry: a person's first surname comes first
    is_person: bool
    others: Words  # from the added entries and the statement of responsibility


class Names(NamedTuple):
    """Of publishers, or of places."""

    words: Words  # those that tell one from another
    initials: Words
    ordinary: Words = ()  # the rest, which may be all of another's name: "The University Press"
    is_supplied: bool = False  # in brackets: the cataloguer's guess, or the printer for want of a publisher


def authors_of(fields: ByTag) -> Authors:
    main = next((fields[tag][0] for tag in ("100", "110", "111") if tag in fields), None)
    added = [
        field.get("a").partition(",")[0] for tag in ("700", "710", "711") for field in fields.get(tag, ())
    ]
    added += [field.get("c") for field in fields.get("245", ())]
    others = dict.fromkeys(word for word in words_of(" ".join(added)) if len(word) > 2 and word not in MINOR)
    return Authors(_heading(main), bool(main and main.tag == "100"), tuple(others)[:_MOST_WORDS])


def _heading(field: Field | None) -> Words:
    text = " ".join(text for code, text in field.subfields() if code in "ab") if field else ""
    return tuple(word for word in words_of(text) if word not in MINOR or len(word) == 1)[:_MOST_WORDS]


def compare_authors(one: Authors, other: Authors) -> str | None:
    if one.main and other.main:
        joined = "".join(one.main), "".join(other.main)
        if joined[0] == joined[1] or _is_within(one.main, other.main) or _is_within(other.main, one.main):
            return "same"
        if is_misspelling(*joined):
            return "alike"
        if _is_form_of(one.main[0], other.main[0]):
            forenames = any(_may_stand_for(a, b) for a in one.main[1:] for b in other.main[1:])
            return "namesake" if one.is_person and other.is_person and not forenames else "alike"
    if share_a_word(one.main[:1], other.others) or share_a_word(other.main[:1], one.others):
        return "shared"
    return "differs" if one.main and other.main and one.is_person == other.is_person else None


def _is_within(short: Words, long: Words) -> bool:
    """Each of its words is in the other: the first whole, the rest perhaps cut or as an initial."""
    return short[0] in long and all(any(_is_cut(a, b) or a == b[0] or b == a[0] for b in long) for a in short)


def _may_stand_for(one: str, other: str) -> bool:
    return one == other[0] or other == one[0] or _is_form_of(one, other)


def names_of(texts: Sequence[str]) -> Names:
    found = [_name(text) for text in texts]
    words = dict.fromkeys(word for name in found for word in name.words)
    initials = tuple(word for name in found for word in name.initials)
    ordinary = tuple(sorted({word for name in found for word in name.ordinary}))
    return Names(tuple(words)[:_MOST_WORDS], initials, ordinary, bool(words) and texts[0].startswith("["))


@lru_cache(1 << 12)
def _name(text: str) -> Names:
    words = words_of(text)
    if _UNKNOWN.search(" ".join(words)) or _THE_AUTHOR.issuperset(words):
        return Names((), ())
    if letters := "".join(word for word in words if len(word) == 1)[-4:]:  # F.C.E., U.S. G.P.O.
        known = [letters[at:] for at in range(len(letters)) if letters[at:] in _PUBLISHER["abbreviations"]]
        words = [*words, *known] if known or max(map(len, words)) > 1 else ["".join(words)]
    words = " ".join(_PUBLISHER["abbreviations"].get(word, word) for word in words).split()
    whole = [word for word in words if word not in MINOR and len(word) > 1]
    telling = [word for word in whole if word not in _ORDINARY]
    initials = {"".join(word[0] for word in each) for each in (whole, telling) if len(each) > 1}
    return Names(tuple(telling or whole), tuple(sorted(initials)), tuple(_ORDINARY.intersection(whole)))


def compare_names(one: Names, other: Names) -> str | None:
    if not one.words or not other.words:
        return None
    if _is_named_in(one, other) or _is_named_in(other, one):
        return "same"
    is_within = set(one.words) <= set(other.ordinary) or set(other.words) <= set(one.ordinary)
    if is_within or share_a_word(one.words, other.words):
        return "alike"
    return "supplied" if one.is_supplied or other.is_supplied else "differs"


def _is_named_in(one: Names, other: Names) -> bool:
    if not set(one.words).isdisjoint(other.initials) or "".join(one.words) == "".join(other.words):
        return True
    found = sum(any(_is_form_of(a, b) for b in other.words) for a in one.words)
    return found * 2 > len(one.words)


def _is_form_of(one: str, other: str) -> bool:
    return one[0] == other[0] and (_is_cut(one, other) or is_misspelling(one, other))


def _is_cut(one: str, other: str) -> bool:
    if one == other or min(len(one), len(other)) < _FEWEST_LETTERS:
        return one == other
    return (one.startswith(other) or other.startswith(one)) and (one + other).isalpha()
