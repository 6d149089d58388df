"""Telling character sets apart by the words that they give."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from . import marc8
from .oddness import oddness
from .registry import EBCDIC_PAGES, RARITY, decoder

_BETWEEN_WORDS = re.compile(rb"[\x1f^]\w|\$\$?[a-z]|[\x00-\x20<>]")
_ASCII = bytes(range(128))
_WORDS_WEIGHED = 60
_WORD_SIZE = 40
_RECORDS_WEIGHED = 80
# How much less odd another set must read before it is preferred to the usual one.
_LOYALTY = 2
# Oddness per byte up to which a reading is convincing, and from which it is not.
_CONVINCING, _UNCONVINCING = 1.5, 4.5

# Where the three EBCDIC pages differ: Ñ and ñ among letters, and brackets that pair up.
_EBCDIC_SENSE = re.compile(
    r"(?<=[aeiouAEIOU])[ñÑ](?=[aeiouáéíóúAEIOUÁÉÍÓÚ])|Ñ(?=[a-zA-Z]{2})|\[[^\[\]\x1e]{1,80}\]|#(?= ?\d)|(?<=\w)!"
)
EBCDIC_NONSENSE = re.compile(r"[¦¬¢¨]|[AEIOUaeiou]#[AEIOUaeiou]")


class Verdict(NamedTuple):
    name: str
    sure: bool


def telling_words(data: bytes) -> list[bytes]:
    """The words that have a byte beyond ASCII."""
    words = (word for word in _BETWEEN_WORDS.split(data) if not word.isascii())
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
    return oddness(decoder(name)(word))


def _cost(words: Sequence[bytes], name: str) -> int:
    return sum([_word_cost(word, name) for word in words])


def judge(words: Sequence[bytes], usual: str) -> Verdict:
    """The set that these words are in. Another than the usual one must read both better and well."""
    size = sum(len(word[:_WORD_SIZE].translate(None, _ASCII)) for word in words)
    usual_cost = _cost(words, usual) if usual != "ascii" else None
    if usual_cost is not None and usual_cost <= _LOYALTY:
        return Verdict(usual, True)
    costs = {name: _cost(words, name) + rarity for name, rarity in RARITY.items() if name != usual}
    best = min(costs, key=costs.__getitem__)
    convincing = costs[best] <= _CONVINCING * size + (size > 1)
    if usual_cost is None:
        return Verdict(best, convincing and not _has_rival(words, best, costs))
    clearly_better = convincing or (size > 2 and costs[best] * 2 < usual_cost)
    if clearly_better and costs[best] + _LOYALTY <= usual_cost:
        return Verdict(
            best, convincing and (size > 1 or costs[best] == 0) and not _has_rival(words, best, costs)
        )
    return Verdict(usual, usual_cost < _UNCONVINCING * size or size < 3)


def _has_rival(words: Sequence[bytes], best: str, costs: dict[str, int]) -> bool:
    """Whether another set reads as well, and gives other text."""
    text = b" ".join(words)
    rivals = [name for name, cost in costs.items() if cost == costs[best]]
    return len({decoder(name)(text) for name in rivals}) > 1


def usual_charset(raws: Iterable[bytes], is_text: bool) -> tuple[str, str]:
    """The set of most records in a sample, and the evidence. A tie goes to cp1252 in a text form."""
    samples = list(islice((raw for raw in raws if not raw.isascii() or b"\x1b" in raw), _RECORDS_WEIGHED))
    if not samples:
        return "ascii", "no byte beyond ASCII in the sample; later records are judged one by one"
    votes: Counter[str] = Counter()
    for raw in samples:
        votes.update(_best_fits(raw))
    best = max(RARITY, key=lambda name: (votes[name], -RARITY[name], is_text and name == "cp1252"))
    words = [decoder(best)(word) for raw in samples[:20] for word in telling_words(raw)[:1]]
    examples = ", ".join([word for word in dict.fromkeys(words) if word.isprintable() and len(word) < 25][:3])
    evidence = f"{votes[best]} of {len(samples)} sampled records with bytes beyond ASCII read best as {best}"
    return best, f"{evidence} ({examples})" if examples else evidence


def _best_fits(raw: bytes) -> list[str]:
    if is_utf8(raw) and not raw.isascii():
        return ["utf-8"]
    if marc8.ESCAPE.search(raw):
        return ["marc-8"]
    words = telling_words(raw)[:8]
    costs = {name: _cost(words, name) + 4 * (rarity > 2) for name, rarity in RARITY.items()}
    return [name for name, cost in costs.items() if cost == min(costs.values())] if words else []


def ebcdic_page(sample: bytes) -> tuple[str, str]:
    """The EBCDIC page in which a sample makes most sense, and the evidence."""
    scores = {}
    for page in EBCDIC_PAGES:
        text = decoder(page)(sample)
        scores[page] = len(_EBCDIC_SENSE.findall(text)) - 2 * len(EBCDIC_NONSENSE.findall(text))
    best = max(scores, key=scores.__getitem__)
    listed = ", ".join(f"{page} {score}" for page, score in scores.items())
    return (
        best,
        f"the leaders have EBCDIC digits; points for ñ, Ñ and brackets in their right places: {listed}",
    )
