"""Some libraries make a record for each volume of a set, and say which one anywhere but in its title."""

import re

from ...formats.record import ByTag
from .titles import numbered_parts
from .words import WORDS, Words, phrases, words_of

_HOLDS = phrases(WORDS["holds"])
_NOTES, _OPENING_LETTERS = ("500", "505", "590"), 60
_ASIDES = (("020", "q"), ("245", "c"), ("090", "d"))
# `v. 2`, but neither `1 v. 212 p.`, `v. 23 cm` nor `v. 1-3`
_IN_EXTENT = re.compile(
    r"(?<!\d )\b(?:[tv]\.|t |tomo|vol\w*\.?) ?(\d{1,3}|[ivx]+)\b(?!-| ?[a-z])", re.IGNORECASE
)


def volume_in(extent: str) -> str:
    return f"v {found[1]}" if (found := _IN_EXTENT.search(extent)) else ""


def volumes_noted(fields: ByTag) -> Words:
    texts = [field.get(code) for tag, code in _ASIDES for field in fields.get(tag, ())]
    notes = [
        " ".join(text for _, text in field.subfields()) for tag in _NOTES for field in fields.get(tag, ())
    ]
    texts += filter(_is_about_this_volume, notes)
    return tuple(sorted({number for text in texts for _, number in numbered_parts(words_of(text))}))


def _is_about_this_volume(note: str) -> bool:
    """`Tomo II` and `La biblioteca posee v. 2` are. `Traducción del v. 2` is not."""
    opening = words_of(note[:_OPENING_LETTERS])
    return any(at == 0 or _HOLDS.search(" ".join(opening[:at])) for at, _ in numbered_parts(opening))


def compare_volumes(ones: Words, others: Words) -> str | None:
    return "differs" if ones and others and set(ones).isdisjoint(others) else None
