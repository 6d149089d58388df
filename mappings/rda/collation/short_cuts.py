"""The usual shapes of a 300, read without parsing. The parser still says what the words between numbers are."""

import re
from functools import lru_cache

from .lexicon import Lexicon
from .phrases import Reading, read

_ROMAN = r"(?=[ivxl])(?:xl|l?x{0,3})(?:i[xv]|v?i{0,3})"
# Four fields in five count pages or volumes, may list illustrations, and give a height.
_USUAL_COLLATION = re.compile(
    rf"\x1fa(?:((?:{_ROMAN}, )?(?!1 )\d+(?:-\d+)? )p\.|([^\x1f]*[^\x1f ;:,+]))"
    r"(?:((?: [:;])?\x1fb)([^\x1f;:+\d]*[^\x1f;:+, \d]))?((?: [;:])?\x1fc\d+(?: x \d+)?) cm\.?"
)
_USUAL_COUNT = re.compile(
    rf"((?:(?:{_ROMAN}|\d+), )*)(?:\[([1-9]\d*)\]|(\d+)) ([a-z][a-zá .()]*)(?:, (?=.)|$)"
)
_USUAL_SIZE = re.compile(r"(\d+(?: x \d+)? [cm]m)\.?|((?:\d+ )?\d/\d in\.|\d+ in\.)")
_FEW = 20


def usual_collation(data: str, words: Lexicon) -> str | None:
    if not (usual := _USUAL_COLLATION.fullmatch(data)):
        return None
    pages, extent, before_details, details, height = usual.groups()
    if details:
        if not (listed := _details(details, words)):
            return None
        height = before_details + listed + height
    if pages:
        return f"\x1fa{pages}{words.pages}{height} cm"
    reading = _extent(extent, words)
    return f"\x1fa{reading.text}{height} cm" if reading else None


def usual_subfield(text: str, code: str, words: Lexicon) -> Reading | None:
    if code == "a":
        return _extent(text, words)
    if code == "b":
        return Reading(listed) if (listed := _details(text, words)) else None
    return Reading(size[1] or size[2]) if code == "c" and (size := _USUAL_SIZE.fullmatch(text)) else None


def _details(text: str, words: Lexicon) -> str:
    if ", " not in text:
        return _uncounted(text, words)
    items = [_uncounted(item, words) for item in text.split(", ")]
    return "" if "" in items else ", ".join(items)


@lru_cache(maxsize=256)
def _uncounted(item: str, words: Lexicon) -> str:
    """An item with a noun of its own and no number, such as "col. maps", reads the same in any list."""
    if not re.fullmatch(r"(?!\()[^\d/]{1,24}", item):
        return ""
    reading = read(item, "b", words)
    return reading.text if reading.noun and not reading.left else ""


def _extent(text: str, words: Lexicon) -> Reading | None:
    if text == "v.":
        return _unit("", text, words)
    at, written, noun = 0, [], None
    while at < len(text):
        if not (count := _USUAL_COUNT.match(text, at)):
            return None
        earlier, unnumbered, number, unit = count.groups()
        probe = "1" if (unnumbered or number) == "1" else "2"
        if not (reading := _unit(f"[{probe}] " if unnumbered else f"{probe} ", unit, words)):
            return None
        if earlier and unnumbered:
            if (
                unit != "p."
                or int(unnumbered) > _FEW
                or earlier.endswith((" 1, ", "i, "))
                or earlier == "1, "
            ):
                return None
            earlier = f"{earlier[:-2]} {words.pages}, "
        elif earlier and probe == "1":
            return None
        written.append(earlier + (unnumbered or number) + reading.text[1:])
        at, noun = count.end(), noun or reading.noun
    return Reading(", ".join(written), noun=noun)


@lru_cache(maxsize=256)
def _unit(count: str, unit: str, words: Lexicon) -> Reading | None:
    """What follows a number, such as "p. of plates", reads the same after any but 1."""
    reading = read(count + unit, "a", words)
    term = reading.noun and reading.noun.term
    is_plain = (
        term and term.is_extent and not (term.timed or reading.left or re.search(r"[,\[]", reading.text))
    )
    return reading if is_plain else None
