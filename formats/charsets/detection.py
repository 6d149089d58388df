"""Telling character sets apart by the words that they give."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from ..messages.evidence import because
from ..messages.findings import Text
from . import marc8
from .oddness import oddness
from .registry import EBCDIC_PAGES, MARC8_ACCENTS, OTHER_SCRIPTS, RARITY, decoder

_BETWEEN_WORDS = re.compile(rb"[\x1f^]\w|\$\$?[a-z]|[\x00-\x20<>]")
_ASCII = bytes(range(128))
_WORDS_WEIGHED = 60
_WORD_SIZE = 40
_RECORDS_WEIGHED = 80
# How much less odd another set must read before it is preferred to the usual one.
LOYALTY = 2
# By how much one word must read better to speak for a set on its own.
_TELLING = 3
# Oddness per byte up to which a reading is convincing, and from which it is not.
_CONVINCING, _UNCONVINCING = 1.5, 4.5

# Where the three EBCDIC pages differ, and the points that each match earns a reading.
_EBCDIC_POINTS = (
    (re.compile(r"ñ(?<=[aeiouAEIOU]ñ)[aeiouáéíóú]|Ñ(?<=[AEIOU]Ñ)[AEIOUÁÉÍÓÚ]|Ñ(?<=[ ¡¿]Ñ)[aeiou][a-z]"), 4),
    (re.compile(r"\[[^\[\]\x1e]{1,400}\]"), 2),
    (re.compile(r"#+[ \d\x1f#]|!(?<=[a-z\[(]!)!*[ \])\x1e\x1f]|\|(?<![a-z]\|)\|+|\|(?<=[\d ]\|)"), 1),
    (re.compile(r"[¦¬¢¨]|#(?<=[AEIOU]#)[AEIOU]|Ñ(?: ?\d|(?<=[a-z]{2}Ñ))"), -3),
    (re.compile(r"!(?<=[\d ]!)|!(?=[\d!]!)"), -1),  # the fill character | of fixed fields, misread
)

# Finds a byte beyond ASCII unless MARC-8 text could well have it there: an accent on a letter that takes it
# (or on a second accent, or a special letter), a small letter, or a capital or sign that is not inside a word.
_ACCENTED = "|".join(rf"(?<=\x{byte})[{letters}{letters.upper()}]" for byte, letters in MARC8_ACCENTS.items())
UNLIKE_MARC8 = re.compile(
    (
        rf"[\x80-\xff](?!{_ACCENTED}|(?<=[\xe0-\xfe])(?:[\xe0-\xfe][A-Za-z]|[\xa2\xa5\xac\xad\xb2\xb5\xb8\xbc\xbd]))"
        r"(?<![\xa7\xae\xb0-\xb8\xba\xbc\xbd\xc7])"
        r"(?:(?<![\xa1-\xad\xb9\xc0-\xc8])|(?<=[a-z].)(?<!\x1f..)|(?<=[\xc1-\xc4\xc8])[A-Za-z])"
    ).encode()
)
# No accent is left without a letter, and no byte is unassigned.
_WELL_FORMED_MARC8 = re.compile(
    rb"(?:[\x00-\x7f\xa1-\xae\xb0-\xba\xbc\xbd\xc0\xc5-\xc7]|[\xc1-\xc4\xc8](?![a-z])"
    rb"|[\xe0-\xfb\xfe]++[A-Za-z\xa1-\xbd])*+"
)


class Verdict(NamedTuple):
    name: str
    sure: bool


def telling_words(data: bytes) -> list[bytes]:
    """The words that have a byte beyond ASCII."""
    chunks = (chunk for chunk in data.split() if not chunk.isascii())
    words = (word for chunk in chunks for word in _BETWEEN_WORDS.split(chunk) if not word.isascii())
    return list(islice(words, _WORDS_WEIGHED))


def is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _word_cost(word: bytes, name: str) -> int:
    if name == "utf-8" and is_utf8(word):
        return 0  # other sets seldom make valid UTF-8 by chance
    return _short_word_cost(word[:_WORD_SIZE], name)


@lru_cache(maxsize=8192)
def _short_word_cost(word: bytes, name: str) -> int:
    cost = oddness(decoder(name)(word))
    return min(cost, 1) if name == "marc-8" and not UNLIKE_MARC8.search(word) else cost


def _cost(words: Sequence[bytes], name: str) -> int:
    return sum([_word_cost(word, name) for word in words])


def judge(words: Sequence[bytes], usual: str, loyalty: int = LOYALTY) -> Verdict:
    """The set that these words are in. Another than the usual one must read both better and well."""
    if usual != "ascii" and _cost(words, usual) <= loyalty:
        return Verdict(usual, True)
    other = _best_other(words, usual)
    if usual == "ascii":
        return Verdict(other.name, other.sure)
    usual_cost = _cost(words, usual)
    gain = usual_cost - other.cost
    if usual == "marc-8" and any(_speaks_for_marc8(word, other.name) for word in words):
        return Verdict(usual, gain <= loyalty or len(words) > 2)  # with a slip in it
    if gain > loyalty:
        well_formed = usual == "marc-8" and _WELL_FORMED_MARC8.fullmatch(b" ".join(words))
        if verdict := _against_sound_marc8(other, gain) if well_formed else _against_usual(other, gain):
            return verdict
    odd_throughout = other.size > 2 and usual_cost >= _UNCONVINCING * other.size
    return Verdict(usual, not odd_throughout or (usual == "marc-8" and gain <= 0))


class _Other(NamedTuple):
    """The best reading in another set than the usual one."""

    name: str
    cost: int  # its rarity included
    size: int  # bytes beyond ASCII: the amount of evidence
    convincing: bool
    sure: bool  # convincing, and with no rival


def _best_other(words: Sequence[bytes], usual: str) -> _Other:
    size = sum(len(word[:_WORD_SIZE].translate(None, _ASCII)) for word in words)
    costs = {name: _cost(words, name) + rarity for name, rarity in RARITY.items() if name != usual}
    best = min(costs, key=costs.__getitem__)
    convincing = costs[best] <= _CONVINCING * size + (size > 1)
    return _Other(best, costs[best], size, convincing, convincing and not _has_rival(words, best, costs))


def _speaks_for_marc8(word: bytes, other: str) -> bool:
    return _word_cost(word, "marc-8") + _TELLING <= _word_cost(word, other)


def _against_sound_marc8(other: _Other, gain: int) -> Verdict | None:
    """Most Latin-1 is well-formed MARC-8 too, but so is most MARC-8: the other reading must be nearly spotless."""
    if other.cost - RARITY[other.name] > (other.size + 2) // 3:
        return None
    return Verdict(other.name, other.sure and other.size > 1 and gain >= 2 * other.size)


def _against_usual(other: _Other, gain: int) -> Verdict | None:
    """One stray byte is more likely damage than another set, unless it makes an everyday word."""
    far_better = gain > other.cost and (other.size > 2 or other.cost <= LOYALTY)
    if not (other.convincing or far_better):
        return None
    return Verdict(other.name, other.sure and (other.size > 1 or other.cost == 0))


def _has_rival(words: Sequence[bytes], best: str, costs: dict[str, int]) -> bool:
    """Whether another set reads as well, and gives other text."""
    text = b" ".join(words)
    rivals = [name for name, cost in costs.items() if cost == costs[best]]
    return len({decoder(name)(text) for name in rivals}) > 1


def usual_charset(raws: Iterable[bytes], is_text: bool) -> tuple[str, Text]:
    """The set of most records in a sample, and the evidence. A tie goes to cp1252 in a text form."""
    samples = list(islice((raw for raw in raws if not raw.isascii() or b"\x1b" in raw), _RECORDS_WEIGHED))
    if not samples:
        return "ascii", because("only-ascii")
    votes: Counter[str] = Counter()
    for raw in samples:
        votes.update(_best_fits(raw))
    best = max(RARITY, key=lambda name: (votes[name], -RARITY[name], is_text and name == "cp1252"))
    words = [decoder(best)(word) for raw in samples[:20] for word in telling_words(raw)[:1]]
    examples = ", ".join([word for word in dict.fromkeys(words) if word.isprintable() and len(word) < 25][:3])
    aside = f" ({examples})" if examples else ""
    return best, because("votes", votes=votes[best], sampled=len(samples), name=best, examples=aside)


def _best_fits(raw: bytes) -> list[str]:
    if is_utf8(raw) and not raw.isascii():
        return ["utf-8"]
    if marc8.ESCAPE.search(raw):
        return ["marc-8"]
    words = telling_words(raw)[:8]
    # The Western sets start level, so that their votes tell; another script's must still earn its place.
    costs = {name: _cost(words, name) + rarity * (name in OTHER_SCRIPTS) for name, rarity in RARITY.items()}
    return [name for name, cost in costs.items() if cost == min(costs.values())] if words else []


def ebcdic_page(sample: bytes) -> tuple[str, Text]:
    """The EBCDIC page in which a sample makes most sense, and the evidence."""
    scores = {}
    for page in EBCDIC_PAGES:
        text = decoder(page)(sample)
        scores[page] = sum(points * len(pattern.findall(text)) for pattern, points in _EBCDIC_POINTS)
    best = max(scores, key=scores.__getitem__)
    listed = ", ".join(f"{page} {score}" for page, score in scores.items())
    return best, because("ebcdic", scores=listed)
