"""Text as the words that are compared, and the tables of words."""

import re
import unicodedata
from functools import lru_cache

from rapidfuzz.distance import OSA

from ..tables import table

Words = tuple[str, ...]
WORDS = table("matching/words")

_DROPPED = re.compile("[\u0300-\u036f\u02b9-\u02bf\ufe20-\ufe2f'’´`]")
_LETTERS = str.maketrans({"æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ı": "i"})
# An Indic or Thai vowel sign is no \w. C++ and C# are not C.
_WORD = re.compile(r"[\w\u0900-\u0e7f]+(?:\+\+|#)?")
_ORDINAL = re.compile(r"0*(\d+)(?:st|nd|rd|th|d|[aoe]s?|er[ao]?|r[ao]|[dtmvn][ao]|eme)?")
_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_TENS = ("", "x", "xx", "xxx", "xl", "l", "lx", "lxx", "lxxx", "xc")
_NUMBERS = {_TENS[n // 10] + _UNITS[n % 10]: str(n) for n in range(1, 100) if n != 50} | {
    word: number for number, words in WORDS["numbers"].items() for word in words.split()
}
_LETTERS_FOR_A_SLIP, _LETTERS_FOR_TWO = 4, 9


def word_set(listed: str) -> frozenset[str]:
    return frozenset(listed.split())


def phrases(listed: str) -> re.Pattern[str]:
    """Finds any of them among words that are joined by blanks. In the table, _ stands for a blank."""
    return re.compile(rf"\b(?:{'|'.join(listed.split()).replace('_', ' ')})")


MINOR = word_set(WORDS["minor"])
_CONTRASTS = re.compile("|".join(WORDS["contrasts"].split()) + "|")


def words_of(text: str) -> list[str]:
    """Without case, accents or punctuation."""
    if text.isascii():
        return _WORD.findall(text.lower().replace("'", ""))
    plain = _DROPPED.sub("", unicodedata.normalize("NFKD", text.replace("´", "")).casefold())
    return _WORD.findall(plain.translate(_LETTERS))


def as_number(word: str) -> str:
    """2 for `II`, `2a` or `segunda`. Any other word stays."""
    if word[0].isdigit() and (ordinal := _ORDINAL.fullmatch(word)):
        return ordinal[1]
    return _NUMBERS.get(word, word)


@lru_cache(1 << 14)
def is_misspelling(one: str, other: str) -> bool:
    letters = min(len(one), len(other))
    slips = (letters >= _LETTERS_FOR_A_SLIP) + (letters >= _LETTERS_FOR_TWO)
    if one[:1] != other[:1] or OSA.distance(one, other, score_cutoff=slips) > slips:
        return False
    prefixes = {_CONTRASTS.findall(word)[0] for word in (one, other)} - {""}
    return len(prefixes) < 2 and re.findall(r"\d+", one) == re.findall(r"\d+", other)


def share_a_word(ones: Words, others: Words) -> bool:
    return not set(ones).isdisjoint(others) or any(is_misspelling(a, b) for a in ones for b in others)
