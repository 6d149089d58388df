"""The marks at the ends of subfields, which have to be mended when subfields move."""

import re
import unicodedata

from ..tables import table

MARKS = " ,;:/="
_ABBREVIATIONS = frozenset(table("legacy")["abbreviations"].split())
_LAST_WORD = re.compile(r"[\w.]*$")
_LONGEST_ABBREVIATION = 20
_WORD = re.compile(r"[^\W_]+")


def bare(text: str) -> str:
    """Without the mark that closes it. The stop of an abbreviation, an initial or an ellipsis stays."""
    text = text.rstrip(MARKS)
    if not text.endswith("."):
        return text
    word = _LAST_WORD.findall(text[-_LONGEST_ABBREVIATION:-1])[0]
    is_shortened = (len(word) == 1 and word.isalpha()) or "." in word or word.lower() in _ABBREVIATIONS
    return text if is_shortened else text[:-1].rstrip(MARKS) or text


def closed(text: str) -> str:
    """Ending as a heading does: in a stop, unless another mark closes it."""
    text = text.rstrip(MARKS) or text
    return text if text.endswith((".", "-", ")", "?", "!")) else text + "."


def folded(text: str) -> str:
    """For comparing: the words alone, without case, accents or punctuation."""
    text = text.casefold()
    if not text.isascii():
        text = "".join(
            letter for letter in unicodedata.normalize("NFD", text) if not unicodedata.combining(letter)
        )
    return " ".join(_WORD.findall(text))
