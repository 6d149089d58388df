"""Runs of pages or leaves, and what square brackets around a number meant."""

import re
from itertools import pairwise

from .lexicon import Term

_BRACKETED = re.compile(r"\[ ?(\w+) ?\]")
_DASH = re.compile(r" ?([-–]) ?(?=[\w\[])")
_NUMERALS = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100}
_MOST_UNNUMBERED = 20  # a larger number that goes on from the one before is a page's, and no count


class NotUnderstoodError(Exception):
    """The phrase stays as it is."""


def is_one(sequences: list[str]) -> bool:
    return len(sequences) == 1 and sequences[0].strip("[ ]") in ("1", "i", "I")


def is_range(sequence: str) -> bool:
    return any(mark in sequence for mark in "-–<")


def joined(sequences: list[str]) -> str:
    return _DASH.sub(r"\1", ", ".join(sequences))


def counted(
    sequences: list[str],
    before: list[str],
    name: str,
    term: Term,
    is_qualified: bool,
    unnumbered: dict[str, list[str]],
) -> str:
    """`245, [3] p.` is `245 páginas, 3 páginas sin numerar`. `before` holds the qualifiers of the unit."""
    bracketed = [_BRACKETED.fullmatch(sequence) for sequence in sequences]
    if not (term.counted and any(bracketed)):
        return " ".join([joined(sequences), *before, name])
    if len(sequences) > 1 and (is_qualified or not term.paged):
        raise NotUnderstoodError  # in "245, [3] leaves of plates" the first number has no unit
    ((side, forms),) = unnumbered.items()
    counts = []
    for at, (sequence, number) in enumerate(zip(sequences, bracketed, strict=True)):
        if number:
            if number[1] == "l" or (at and _goes_on(sequences[at - 1], number[1])):
                raise NotUnderstoodError  # a typewriter's l may be 1
            plural = _value(number[1]) != 1
            words = [*before, term.counted[plural]]
            words.insert(len(words) * (side == "after"), forms[(2 * plural + term.feminine) % len(forms)])
            counts.append(" ".join([str(_value(number[1])), *words]))
        elif at + 1 == len(sequences) or bracketed[at + 1]:
            counts.append(f"{joined([sequence])} {term.counted[sequence != '1']}")
        else:
            counts.append(joined([sequence]))
    return ", ".join(counts)


def _goes_on(sequence: str, number: str) -> bool:
    """Whether the number is that of the last page, as in `245, [246]` and `xii, [xiii]`."""
    last = re.findall(r"\w+", sequence)[-1:]
    if not last or sequence[-1] == "]" or last[0].isdigit() != number.isdigit():
        return False
    return 0 < _value(number) - _value(last[0]) <= 4 and (
        not number.isdigit() or int(number) > _MOST_UNNUMBERED
    )


def _value(number: str) -> int:
    if number.isdigit():
        return int(number)
    digits = [_NUMERALS[letter] for letter in number.lower()]
    return sum(-digit if digit < later else digit for digit, later in pairwise([*digits, 0]))
