"""A record's title and the part that it names, and how two of each compare."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from rapidfuzz import fuzz
from rapidfuzz.distance import Indel

from ...formats.record import Field
from .words import MINOR, WORDS, Words, as_number, is_misspelling, word_set, words_of

_ARTICLES, _CONJUNCTIONS = word_set(WORDS["articles"]), word_set(WORDS["conjunctions"])
_COMMON, _PARTS = word_set(WORDS["common_titles"]), word_set(WORDS["parts"])
_NEGATIONS, _COMPANIONS = word_set(WORDS["negations"]), word_set(WORDS["companions"])
_MOST_WORDS, _SHORT, _LONG, _SIMILAR = 60, 2, 5, 85


class Title(NamedTuple):
    words: Words  # with the subtitle and the part
    proper: int  # how many of them are the title proper


class Part(NamedTuple):
    numbers: Words
    name: Words


def title_of(field: Field | None) -> Title:
    pieces = [text for code, text in field.subfields() if code in "abnpk"] if field else []
    # A subtitle is often left in $a, after its punctuation.
    proper, _, rest = (pieces[0] if pieces else "").replace(";", ":").partition(":")
    words = _title_words(proper)
    words = words[len(words) > 1 and words[0] in _ARTICLES :]
    more = _title_words(" ".join([rest, *pieces[1:]]))
    return Title(tuple(words + more)[:_MOST_WORDS], len(words))


def _title_words(text: str) -> list[str]:
    """Of `tomo II`, `v. 2` or `segunda parte`, only the number is left."""
    words = words_of(text)
    captions = {caption for caption, _ in numbered_parts(words)}
    return [
        as_number(word) for at, word in enumerate(words) if word not in _CONJUNCTIONS and at not in captions
    ]


def part_of(title: Field | None, elsewhere: str) -> Part:
    """From $n and $p, or from words such as `tomo II` in the title or `elsewhere`."""
    stated = _title_words(" ".join(title.values("n"))) if title and title.has("n") else []
    numbers = [word for word in stated if word.isdigit() or len(word) == 1]
    if not numbers:
        text = f"{title.get('a')} {title.get('b')} {title.get('p')}" if title else ""
        numbers = [number for _, number in numbered_parts(words_of(f"{text} {elsewhere}"))]
    name = _title_words(" ".join(title.values("p"))) if title and title.has("p") else []
    return Part(tuple(numbers), _telling(tuple(name)))


def numbered_parts(words: list[str]) -> Iterator[tuple[int, str]]:
    """Where a word such as `tomo` stands, and its number. In `3 tomos` and `Carlos V, 1519` there is none."""
    if not _PARTS.isdisjoint(words):
        for at, (first, second) in enumerate(pairwise(words)):
            if first in _PARTS and _is_small_number(second):
                yield at, as_number(second)
            elif second in _PARTS and len(second) > 3 and not first.isdigit() and _is_small_number(first):
                yield at + 1, as_number(first)


def _is_small_number(word: str) -> bool:
    return as_number(word).isdigit() and len(as_number(word)) < 4


def compare_parts(one: Part, other: Part) -> str | None:
    if one.numbers and other.numbers and set(one.numbers) != set(other.numbers):
        return "differs"
    if one.name and other.name:
        return "same" if is_misspelling("".join(one.name), "".join(other.name)) else "other-name"
    if one.numbers and other.numbers:
        return "same"
    return "one" if any(one) or any(other) else None


def compare_titles(one: Title, other: Title) -> str:
    if not one.words or not other.words:
        return "differs"
    if "".join(one.words) == "".join(other.words):
        return _rarity(one.words)
    found = {_kind(one, other, *gap) for gap in _gaps(one.words, other.words)}
    if "reworded" in found:
        texts = [" ".join(title.words[: title.proper]) for title in (one, other)]
        found.add("similar" if fuzz.token_set_ratio(*texts) >= _SIMILAR else "differs")
    gravest_first = (
        "other-number",
        "differs",
        "similar",
        "companion",
        "other-subtitle",
        "one-numbered",
        "wording",
        "shortened",
    )
    if grave := next((kind for kind in gravest_first if kind in found), None):
        return grave
    rarity = _rarity(min(one.words, other.words, key=len))
    if rarity == "common":
        return "common"
    return "subtitle" if "subtitle" in found else "short-spelling" if rarity == "short" else "spelling"


def _telling(words: Words) -> Words:
    return tuple(word for word in words if word not in MINOR)


def _rarity(words: Words) -> str:
    telling = _telling(words)
    if all(word in _COMMON or word.isdigit() for word in telling):
        return "common"
    return "short" if len(telling) <= _SHORT else "long" if len(telling) >= _LONG else "same"


def _gaps(ones: Words, others: Words) -> Iterator[tuple[slice, slice]]:
    """The stretches in which they differ."""
    a = b = 0
    for block in Indel.editops(ones, others).as_matching_blocks():
        if (a, b) != (block.a, block.b):
            yield slice(a, block.a), slice(b, block.b)
        a, b = block.a + block.size, block.b + block.size


def _kind(one: Title, other: Title, in_one: slice, in_other: slice) -> str:
    ours, theirs = one.words[in_one], other.words[in_other]
    if _are_spellings(ours, theirs) or _are_spellings(_telling(ours), _telling(theirs)):
        return "spelling"
    if len(ours) > len(theirs):
        one, other, in_one, in_other, ours, theirs = other, one, in_other, in_one, theirs, ours
    is_at_end = in_one.stop == len(one.words)
    for length in (len(ours), len(ours) + 1, len(ours) - 1) if is_at_end and ours else ():
        if _are_spellings(ours, theirs[:length]):  # its last words, spelt otherwise
            in_other, theirs, ours = slice(in_other.start + length, None), theirs[length:], ()
            break
    if any(map(str.isdigit, ours)) and any(map(str.isdigit, theirs)):
        return "other-number"
    if (
        not ours
        and len(_telling(theirs)) <= _SHORT
        and _COMPANIONS.intersection(theirs).difference(one.words)
    ):
        return "companion"
    is_in_subtitle = in_other.start >= other.proper
    if ours:
        if not is_in_subtitle or in_one.start < one.proper:
            return "reworded"
        # One name for another is how a census, or any series of reports, tells its volumes apart.
        is_exchange = _telling(ours) and 0 < len(_telling(theirs)) < _LONG
        is_late = len(_telling(one.words[: in_one.start])) >= _LONG
        return "wording" if is_late and not is_exchange else "other-subtitle"
    if all(word.isdigit() or word in MINOR or word in _PARTS for word in theirs):
        is_numbered = any(map(str.isdigit, theirs)) or (is_at_end and len(theirs[-1]) == 1)
        return "one-numbered" if is_numbered else "spelling"
    if is_in_subtitle or is_at_end:
        return "subtitle" if is_in_subtitle else "shortened"
    is_a_word = len(_telling(theirs)) == 1 and len(_telling(one.words)) > _LONG
    return "wording" if is_a_word and _NEGATIONS.isdisjoint(theirs) else "reworded"


def _are_spellings(ours: Words, theirs: Words) -> bool:
    if not ours or not theirs:
        return False
    if len(ours) != len(theirs):
        return is_misspelling("".join(ours), "".join(theirs))
    return all(
        is_misspelling(a, b) or (a in MINOR and b in MINOR and len(a + b) > 2)
        for a, b in zip(ours, theirs, strict=True)
    )
