"""Reads what cataloguers typed in a sheet of pairs."""

import hashlib
from collections.abc import Iterator

from ...formats.messages.errors import UsageError
from ...formats.sheets.pair_sheet import PairSheetRow, read_pair_sheet
from ...formats.sheets.review_sheet import fingerprint
from .words import WORDS, words_of

UNDECIDED = "undecided"
_TYPED = {tuple(words_of(word)): decision for decision, words in WORDS["decisions"].items() for word in words}
_MISTAKES_SHOWN = 10


def decision_in_words(decision: str, language: str) -> str:
    return str(WORDS["decisions"][decision][("en", "es").index(language)]) if decision else ""


def fingerprint_of(raw: bytes, control_number: str | None, title: str | None) -> str:
    """Its first half knows the record by its bytes. Its second knows it after a correction."""
    name = f"{control_number}\n{' '.join(words_of(title or ''))}"
    return f"{fingerprint(raw)}-{hashlib.sha256(name.encode()).hexdigest()[:10] if control_number else ''}"


def read_decisions(name: str, data: bytes) -> Iterator[tuple[str, PairSheetRow]]:
    """The rows with a decision or a note, each with its place. Mistakes are refused together, at the end."""
    mistakes = []
    for number, row in read_pair_sheet(name, data):
        place, decision = f"{name}, row {number}", _TYPED.get(tuple(words_of(row.decision)), "")
        if row.decision and not decision:
            mistakes.append(f"{place}: {row.decision!r} is no decision")
        elif decision and not (row.key_a and row.key_b):
            mistakes.append(f"{place}: the row has a decision, but not the keys of both records")
        elif (decision or row.note) and row.key_a and row.key_b:
            yield place, row._replace(decision=decision)
    if mistakes:
        more = [f"and {len(mistakes) - _MISTAKES_SHOWN} more"] * (len(mistakes) > _MISTAKES_SHOWN)
        way_out = (
            'A decision is "same" or "different" ("igual", "distinto"). Anything else goes under "note".'
        )
        raise UsageError("\n".join([*mistakes[:_MISTAKES_SHOWN], *more, way_out]))
