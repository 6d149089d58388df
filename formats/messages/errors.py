"""Failures that the user can mend."""

import difflib
import errno
from collections.abc import Iterable

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


class MarcalError(Exception):
    """A failure whose message names the file, the place, the cause and the way out."""


class UsageError(MarcalError):
    """A wrong option, profile key or value, refused before any work starts."""


def nearest_hint(wrong: str, known: Iterable[str], cutoff: float = 0) -> str:
    """A sentence that names the known word nearest to a misspelt one, if any is near enough."""
    nearest = difflib.get_close_matches(wrong, sorted(known), n=1, cutoff=cutoff)
    return f"Did you mean {nearest[0]!r}?" if nearest else ""


def describe_os_error(error: OSError, place: str) -> str:
    """The file, the cause and the way out. `place` is named where the error names no file, as a full disk's."""
    if error.errno in _NO_ROOM:
        return f"Cannot write in {place}: {error.strerror}. Free some space, or choose another folder."
    way_out = "Check the path and its permissions."
    return f"{error.filename or place}: {error.strerror or error}. {way_out}"
