"""The shape of a change: what a rule did to a field, less what is peculiar to one record."""

import re
from collections.abc import Iterable, Sequence, Set
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import groupby, takewhile
from operator import eq, itemgetter
from typing import NamedTuple

NUMBER, TEXT = "9", "…"

_POSITIONAL = ("LDR", "006", "007", "008")
_TOKEN = re.compile(r"\$.|\{\w+\}|[^\W_]+|.", re.DOTALL)
_MARK = re.compile(r"[\W_]|\{\w+\}")
_FIGURES = re.compile(r"\d+")
_SERIAL = re.compile(r"\d\D+\d|^[ivx]{2,}$|\d{5}", re.IGNORECASE)  # an identifier, or a Roman numeral
_MASKED_RUN = re.compile(f"[{TEXT}{NUMBER}].*[{TEXT}{NUMBER}]", re.DOTALL)
_MOST_COMPARED = 400  # tokens: comparing takes quadratic time


class Shape(NamedTuple):
    """Each side is empty for a field that is not there."""

    before: str
    after: str


def shapes(changes: Sequence[tuple[str | None, str | None]]) -> list[Shape]:
    """Of the changes that one rule made to one record. Words that went from field to field are free text."""
    before, after = (
        set[str]().union(*[_parts(line)[1] for line in side]) for side in zip(*changes, strict=True)
    )
    moved = before & after
    return [shape(old, new, moved) for old, new in changes]


def shape(before: str | None, after: str | None, moved: Set[str] = frozenset()) -> Shape:
    """Of two fields in MarcEdit's notation. Subfields that did not change are left out."""
    if before and after and before[1:4] in _POSITIONAL and before[:4] == after[:4]:
        return _positions(before[1:4], before[6:], after[6:])
    (old_head, old), (new_head, new) = _parts(before), _parts(after)
    if after is None:
        moved = set(old)
    elif before and old_head[4:] == new_head[4:]:
        old_head, new_head = old_head[:3], new_head[:3]
    old_marks, new_marks = _compared(old, new)
    if not (before and after):  # its marks belong to its text
        for tokens, marks in ((old, old_marks), (new, new_marks)):
            marks.changed.difference_update(at for at, token in enumerate(tokens) if _MARK.fullmatch(token))
    return Shape(
        f"{old_head} {_masked(old, old_marks, moved)}".strip(),
        f"{new_head} {_masked(new, new_marks, moved)}".strip(),
    )


def _positions(tag: str, old: str, new: str) -> Shape:
    if len(old) != len(new):
        return Shape(f"{tag} ({len(old)})", f"{tag} ({len(new)})")
    differing = groupby(range(len(old)), lambda at: old[at] != new[at])
    runs = [list(places) for differs, places in differing if differs]
    return Shape._make(
        tag + "".join(f" /{run[0]:02} {_codes(text[run[0] : run[-1] + 1])}" for run in runs)
        for text in (old, new)
    )


def _codes(text: str) -> str:
    """A figure on its own is a code."""
    return re.sub(r"\d{2,}", lambda figures: NUMBER * len(figures[0]), text)


def _parts(line: str | None) -> tuple[str, list[str]]:
    """The tag with its indicators, and the tokens of the rest."""
    if line is None:
        return "", []
    start = 6 if line[1:4] == "LDR" or line[1:3] == "00" else 8
    return f"{line[1:4]} {line[6:start]}".strip(), _TOKEN.findall(line[start:])


class _Marks(NamedTuple):
    changed: set[int]
    beside_change: set[int]  # the other side has something more after these


def _compared(old: list[str], new: list[str]) -> tuple[_Marks, _Marks]:
    marks = _Marks(set(), set()), _Marks(set(), set())
    for spans in differences(old, new):
        for side, span, other, other_span in zip(marks, spans, (new, old), spans[::-1], strict=True):
            side.changed.update(span)
            if not span and other_span and not other[other_span[0]].startswith("$"):
                side.beside_change.add(span.start - 1)
    return marks


def differences(old: Sequence[str], new: Sequence[str]) -> list[tuple[range, range]]:
    """The stretches of tokens that differ. Most changes are local, so the equal ends are not searched."""
    start = common_length(old, new)
    end = common_length(old[start:][::-1], new[start:][::-1])
    old, new = old[start : len(old) - end], new[start : len(new) - end]
    if set(old).isdisjoint(new):
        found = [(0, len(old), 0, len(new))] if old or new else []
    else:
        matcher = SequenceMatcher(None, old, new, autojunk=len(old) > _MOST_COMPARED)
        found = [each[1:] for each in matcher.get_opcodes() if each[0] != "equal"]
    return [(range(start + a, start + b), range(start + c, start + d)) for a, b, c, d in found]


def common_length(old: Iterable[str], new: Iterable[str]) -> int:
    """Of the start that they share."""
    return sum(takewhile(bool, map(eq, old, new)))


def _masked(tokens: list[str], marks: _Marks, moved: Set[str]) -> str:
    starts = [at for at, token in enumerate(tokens) if token.startswith("$") or not at]
    shown = ""
    for subfield in map(range, starts, [*starts[1:], len(tokens)]):
        if marks.changed.isdisjoint(subfield) and marks.beside_change.isdisjoint(subfield):
            continue
        pieces = [_piece(tokens[at], at in marks.changed, tokens[at] in moved) for at in subfield]
        for is_kept, run in groupby(pieces, itemgetter(1)):
            text = "".join([piece for piece, _ in run])
            shown += text if is_kept else _MASKED_RUN.sub(_one_mask, text)
    return shown


@lru_cache(maxsize=4096)
def _piece(token: str, is_changed: bool, is_moved: bool) -> tuple[str, bool]:
    """What stands for a token, and whether it is kept from being folded into the text around it."""
    if token.startswith("$"):
        return token, True
    if not token.isalnum():
        return token, is_changed
    if token.isdecimal() or _SERIAL.search(token):
        return NUMBER, False
    return (_FIGURES.sub(NUMBER, token), True) if is_changed and not is_moved else (TEXT, False)


def _one_mask(run: re.Match[str]) -> str:
    return TEXT if TEXT in run[0] else NUMBER
