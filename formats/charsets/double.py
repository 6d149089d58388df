"""Text that was decoded in the wrong set and then saved as UTF-8."""

import re
import unicodedata

from . import marc8
from .marks import MARK
from .oddness import oddness

# The bytes 80-9F show as controls if the wrong set was Latin-1, and as these if it was cp1252.
_CP1252 = {char: byte for byte in range(0x80, 0xA0) if (char := bytes([byte]).decode("cp1252", "ignore"))}
_TO_LATIN1 = str.maketrans(_CP1252)
_TAIL = f"[\x80-\xbf{''.join(_CP1252)}]"
_UTF8_RUN = re.compile(f"(?:[Â-ß]{_TAIL}|[à-ï]{_TAIL}{{2}}|[ð-ô]{_TAIL}{{3}})+")
# What sound text can look like: a capital before a closing sign, as in «PERÚ» or IRMÃ”.
_SOUND_ENDING = re.compile("[Ã-Üß][»”’“‘›…–—\xa0®™°ºª²³¹·´]|[à-ï][»”’“…–—\xa0]{2}")

# MARC-8's acute, grave, tilde, diaeresis and cedilla, where no Western language has â, á, ä, è or ð.
_MARC8_SIGN = "â[aeiouAEIOU]|á[aeAE]|ä[aoAON]|è[aouAOU]|ã[aiuAEIO]|ð[cC]|än[aeiouâ]"
_MARC8 = re.compile(_MARC8_SIGN)
_MARC8_ACCENTS = re.compile("(?:[\x00-\x7f¡-È]|[à-þ]{1,2}[A-Za-z])*+")
# Sound words with such a pair: Romanian pârâu, Finnish and German häne, Dänemark, Portuguese cãibra.
_BEYOND_DOUBT = re.compile(
    "â[aeoAEIOU]|â[iu](?![lrn]?(?:\\b|ului))|âu\\b(?<!râu)|â[iu]n?\\b(?<![râ]â[iu])|á[AE]|\\báa\\b|áere"
    "|ä[AON]|[çc]äo|äoe?s?\\b|è[aouAOU]|ð[cC]|(?:[Ee]spa|[Cc]ompa|[Mm]u|\\b[Aa]|[Nn]i|[SsDd]i?s?e|[Pp]e)än[aeioâ]"
)
_WORD = re.compile("\x1f.|[\\s\x1e]")

MAYBE_DOUBLE = re.compile(
    f"[Â-ô](?:{_TAIL}|(?<=[áâãäèð])[A-Za-z](?:(?<={_MARC8_SIGN.rpartition('|')[0]})|(?<=än)))"
)


def mend_double_encoding(text: str) -> str | None:
    """The text as it was meant, in NFC; None when there is nothing to mend. Mending twice changes nothing."""
    mended = text
    while (better := _mend_utf8(mended) or _mend_marc8(mended)) is not None:
        mended = unicodedata.normalize("NFC", better)
    return mended if mended != text else None


def _mend_utf8(text: str) -> str | None:
    """UTF-8 that was read as Latin-1 or cp1252. Sound text may stand beside it."""
    runs = {match[0]: meant for match in _UTF8_RUN.finditer(text) if (meant := _as_utf8(match[0]))}
    if not any(_is_evidence(match) for match in _UTF8_RUN.finditer(text) if match[0] in runs):
        return None
    return _UTF8_RUN.sub(lambda match: runs.get(match[0], match[0]), text)


def _as_utf8(run: str) -> str | None:
    try:
        meant = run.translate(_TO_LATIN1).encode("latin-1").decode()
    except UnicodeError:
        return None
    return None if any(unicodedata.category(char) in ("Cn", "Co") for char in meant) else meant


def _is_evidence(run: re.Match[str]) -> bool:
    before = run.string[max(0, run.start() - 2) : run.start()]
    after = run.string[run.end() : run.end() + 1]
    if run[0][0] in "ÂÃÄÅ" and (before[-1:].islower() or after.islower()) and before[:1] != "\x1f":
        return True
    if run[0][0] in "ÂÃ":
        return not (_SOUND_ENDING.fullmatch(run[0]) and run[0][1] in "»”’…" and before.isupper())
    if run[0].startswith("â€") or len(run[0]) > 3:
        return True
    return not _SOUND_ENDING.fullmatch(run[0]) and oddness(_as_utf8(run[0]) or "") < oddness(run[0]) - 1


def _mend_marc8(text: str) -> str | None:
    """MARC-8 that was read as Latin-1. The whole text must be so, and read better for the mending."""
    if not (_MARC8.search(text) and _MARC8_ACCENTS.fullmatch(text)) or "\x1b" in text:
        return None
    if not _BEYOND_DOUBT.search(text):
        return None
    meant = unicodedata.normalize("NFC", marc8.decode(text.encode("latin-1")))
    if MARK.search(meant) or _oddness(meant) >= _oddness(text):
        return None
    return meant


def _oddness(text: str) -> int:
    return sum(oddness(word) for word in _WORD.split(text) if not word.isascii())
