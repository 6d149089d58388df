"""How unlike catalogue text a reading is."""

import re
import unicodedata
from functools import cache

from ..toml_tables import read_table
from .marks import MARK

_LETTERS = {"{small}": "a-zß-öø-ÿ", "{capital}": "A-ZÀ-ÖØ-Þ"}
_CYRILLIC = re.compile("[Ѐ-џ]")

# Finds a character beyond ASCII unless it is an everyday letter in an everyday place.
# Text without one needs no second opinion, which spares most records the scoring.
UNUSUAL = re.compile(
    r"[^\x00-\x7f](?<![éíóú])"
    r"(?:(?<![áàèñçãõâêôüö¿¡ÁÉÍÓÚ])"
    r"|(?<=[áàèâêôüö])(?=[aeiouA-Z])|(?<=[ôê])(?![a-z])|(?<=[ñç])(?![aeiouãõ])|(?<=[ãõ])(?![eo])"
    r"|(?<=[^\x1f][a-z][¿¡ÁÉÍÓÚ])|(?<=[A-Z][ÁÉÍÓÚ])[a-z]|(?<=[¿¡])(?![A-Za-z]))"
)


class _Costs:
    def __init__(self) -> None:
        self.table = read_table(__package__, "oddities")
        self.characters = {
            char: int(cost) for cost, chars in self.table["characters"].items() for char in chars
        }
        self.patterns = [(_compile(pattern), cost) for pattern, cost in self.table["patterns"].items()]

    def of_character(self, char: str) -> int:
        kind = "undecoded" if MARK.match(char) else "cyrillic" if _CYRILLIC.match(char) else "other"
        return self.characters.get(char, int(self.table[kind]))


def _compile(pattern: str) -> re.Pattern[str]:
    for name, letters in _LETTERS.items():
        pattern = pattern.replace(name, letters)
    return re.compile(pattern)


_costs = cache(_Costs)  # loaded when first needed: many files have no word to weigh


def oddness(word: str) -> int:
    costs = _costs()
    word = unicodedata.normalize("NFC", word)
    total = sum(costs.of_character(char) for char in word if not char.isascii())
    return total + sum(cost * len(pattern.findall(word)) for pattern, cost in costs.patterns)
