"""Failures that the user can mend."""

import difflib
from collections.abc import Iterable


class MarcalError(Exception):
    """A failure whose message names the file, the place, the cause and the way out."""


class UsageError(MarcalError):
    """A wrong option, profile key or value, refused before any work starts."""


def nearest_hint(wrong: str, known: Iterable[str]) -> str:
    """A sentence that names the known word nearest to a misspelt one."""
    nearest = difflib.get_close_matches(wrong, sorted(known), n=1, cutoff=0)
    return f"Did you mean {nearest[0]!r}?" if nearest else ""
