"""The type and level of a record whose leader does not give them, by what the rest of it says."""

import re

from ...draft import Draft
from ...tables import table
from ...validation.standard import FIXED_LENGTH
from ..punctuation import folded

SOUND_RECORDING = "i?"  # that may be music too

_TABLE = table("legacy")["leader"]
_BY_CONTENT, _BY_WORD, _BY_007 = (
    {term: code for code, terms in _TABLE[name].items() for term in terms}
    for name in ("type_by_content", "type_by_word", "type_by_007")
)
_MUSIC, _SPEECH = (frozenset(_TABLE[name].split()) for name in ("music_words", "speech_words"))
_COUNTS_PAGES = re.compile(r"\b(?:pp?|p[aá]gs?|p[aá]ginas|pages)\b", re.IGNORECASE)
_MOVING_IMAGE_008 = re.compile(r".{18}(?:\d{3}|---) .{11}[fmv][aclnuz]")
_CONTINUING_008 = re.compile(r".{6}(?:c.{4}9999|[du].{11}[a-z ][nrux])")
_INTEGRATING_008 = re.compile(r".{21}[dlw]|.{18}k|.{34}2")
_OPEN_DATE = re.compile(r"\d{4}\]?- *\.?$")


def type_of_record(draft: Draft) -> str | None:
    """Leader/06, by the first of these that tells: 336, the GMD, the extent, 007, 008, a map's scale."""
    if kind := type_by_content(draft):
        return kind
    texts = [field.get(code) for tag, code in (("245", "h"), ("300", "a")) for field in draft.all(tag)]
    for text in filter(None, texts):
        if _COUNTS_PAGES.search(text.partition("(")[0]):
            return None
        if kind := next(filter(None, map(_BY_WORD.get, folded(text).split()[:4])), None):
            return _recording(draft) if kind == "i" else kind
    for field in draft.all("007"):
        # One letter alone is some other system's code.
        if len(field.data) > 2 and (kind := _BY_007.get(field.data[0])):
            return _recording(draft) if kind == "i" else kind
    if _MOVING_IMAGE_008.match(_fixed(draft)):
        return "g"
    return "e" if draft.first("255", "034") else None


def type_by_content(draft: Draft) -> str | None:
    """By the 336s, of which one for text outweighs the rest."""
    terms = [folded(text) for field in draft.all("336") for code, text in field.subfields() if code in "ab"]
    kinds = [_BY_CONTENT[term] for term in terms if term in _BY_CONTENT]
    return "a" if "a" in kinds else next(iter(kinds), None)


def _fixed(draft: Draft) -> str:
    fixed = draft.first("008")
    return fixed.data.ljust(FIXED_LENGTH) if fixed else " " * FIXED_LENGTH


def _recording(draft: Draft) -> str:
    form_of_composition = _fixed(draft)[18:20]
    if form_of_composition == "nn":
        return "i"
    if (form_of_composition.isalpha() and form_of_composition != "uu") or draft.first("047", "048"):
        return "j"
    told = [
        field.get("a") + " " + field.get("c")
        for tag in ("245", "500", "511", "650")
        for field in draft.all(tag)
    ]
    words = folded(" ".join([*told, *(field.get("v") for field in draft.all("650"))])).split()
    is_music, is_speech = not _MUSIC.isdisjoint(words), not _SPEECH.isdisjoint(words)
    return SOUND_RECORDING if is_music == is_speech else "j" if is_music else "i"


def bibliographic_level(draft: Draft) -> str:
    """Leader/07. An ISSN alone makes no serial: it may be that of a book's series."""
    if any(field.has("g") for field in draft.all("773")):
        return "a"
    fixed = _fixed(draft)
    if _CONTINUING_008.match(fixed):
        return "i" if _INTEGRATING_008.match(fixed) else "s"
    is_open = any(_OPEN_DATE.search(field.get("c")) for tag in ("260", "264") for field in draft.all(tag))
    signs = sum(tag in draft.by_tag for tag in ("022", "222", "362")) + is_open
    return "s" if "310" in draft.by_tag or (signs > 1 and "020" not in draft.by_tag) else "m"
