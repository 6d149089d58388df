"""Puts each part of a 300 in its own subfield: extent, other details, size and accompanying material."""

import re

from ....formats.record import Subfield
from ..words import WORDS
from .lexicon import QUOTATION, SEQUENCE, any_of

_MARKS = {"b": " :", "c": " ;", "e": " +"}
_ENCLOSED = re.compile(rf"\([^()]*(?:\([^()]*\)[^()]*)*\)|{QUOTATION}")
_NUMBER = r"\d+(?:[.,]\d| \d/\d)?"
_SIZE = re.compile(rf"(?<![\w/])(?<!\d[.,])({_NUMBER}(?: ?[xX×] ?{_NUMBER})* *cms?\b(?!/))")
_ILLUSTRATIONS = any_of(
    [
        short
        for words in WORDS.values()
        for short in next(iter(words["collation"]["details"].values()))["many"]
    ]
)
# The colon of ISBD, or the bare "illus." that followed the pages before it.
_DETAILS = re.compile(
    rf"(?<=[.)]) ?: *(?=[^\d ])| : +"
    rf"|(?:(?<=[\d ][pvh]\.)|(?<=p[aá]g\.)|(?<=p[aá]gs\.)|(?<= pp\.)|(?<=\))|(?<=[\d ]p)(?=[,; ]))"
    rf"(?: ?[,;])? *(?={_ILLUSTRATIONS})"
)
_COUNT_ALONE = re.compile(r"[-\divxlc ,\[\]]*\d\]? ?(?:pp?|p[aá]gs?)\.?")
_ADDED = re.compile(r" *\+ *(?=\w)")
# What ends so goes on past the cut: "pleg. a 20 cm", "viii + 96 p.".
_GOES_ON = re.compile(rf"\b(?:a|to|in|en|em|de|of|on) $|^{SEQUENCE}$")


def without_mark(text: str) -> tuple[str, str]:
    """A subfield's words, and the mark that closes it."""
    text = text.removesuffix("-") if text.endswith(".-") else text  # a card's dash before $e
    words = text.rstrip(" ,;:+")
    if words[-2:] in (";.", ",.", ":."):
        return without_mark(words[:-1])
    mark = text[len(words) :].rstrip()
    return words.lstrip(), mark[-2:] if mark[-2:-1] == " " else mark[-1:]


def arranged(subfields: list[Subfield], is_music: bool) -> list[Subfield]:
    """The same subfields if each part is in its place. The parts of a score are in its extent."""
    codes = "".join([code for code, _ in subfields if code.isalpha()])
    if codes in ("abc", "abce") and "+" not in "".join([text[:-1] for _, text in subfields]):
        return subfields
    if codes == "acc" and len(subfields) == 3 and subfields[0][1].endswith(":"):  # a slip for $b
        return [subfields[0], ("b", subfields[1][1]), subfields[2]]
    if len(set(codes)) != len(codes) or codes.strip("abce"):
        return subfields
    parts = {code: without_mark(text)[0] for code, text in subfields if code.isalpha()}
    moved = _with_extent_first(parts)
    if "e" not in moved:
        _cut(moved, "bc" if is_music else codes, _ADDED, "e")
    if "c" not in moved:
        _cut(moved, "ba", _SIZE, "c")
    if "b" not in moved:
        _cut(moved, "a", _DETAILS, "b")
    if list(moved.items()) == sorted(parts.items()):
        return subfields
    is_punctuated = any(re.search(" [:;+]$| : ", text) for _, text in subfields) or (
        len(codes) == 1 and " ;" in parts[codes]
    )
    order = sorted(code for code in moved if moved[code])
    marks = [_MARKS[code] * is_punctuated for code in order[1:]] + [""]
    return [
        *(subfield for subfield in subfields if not subfield[0].isalpha()),
        *((code, moved[code] + mark) for code, mark in zip(order, marks, strict=False)),
    ]


def _with_extent_first(parts: dict[str, str]) -> dict[str, str]:
    """A count of pages under another code is the extent, if $a is lacking or holds the size."""
    code = next((code for code in "bc" if _COUNT_ALONE.fullmatch(parts.get(code, ""))), None)
    size = parts.get("a")
    if code is None or (size and (not _SIZE.fullmatch(size.rstrip(".")) or (code == "b" and "c" in parts))):
        return dict(parts)
    others = {other: text for other, text in parts.items() if other not in ("a", code)}
    return {"a": parts[code], **others, **({"c": size} if size else {})}


def _cut(parts: dict[str, str], codes: str, pattern: re.Pattern[str], target: str) -> None:
    """Move to the target what follows the pattern, outside parentheses, in the first subfield that has it."""
    for code in codes:
        text = parts.get(code, "")
        if not pattern.search(text):
            continue
        found = pattern.search(_ENCLOSED.sub(lambda match: "(" + ")" * (len(match[0]) - 1), text))
        if not found or _GOES_ON.search(head := text[: found.start()]) or head.count("(") > head.count(")"):
            continue
        if head or (target == "c" and code == "b"):
            parts[code] = without_mark(head)[0]
            parts[target] = text[found.start(1) if found.lastindex else found.end() :]
            return
