"""Blanks and marks that are no part of the text: a card's dashes and a typewriter's brackets."""

import re

from ....formats.record import SUBFIELD, Field
from ...draft import Draft
from ...rule import FieldResult, field_rule
from .blanks import is_untrimmed, trimmed

_TITLES = ("241", "245", "400", "410", "411", "440", "490")
_AREAS = " ".join(_TITLES) + " 250 260 261 262 264 300 301 305"  # what stood between a card's dashes
_HEADINGS = "100 110 111 130 600 610 611 630 650 651 700 710 711"
_CLOSED_TAGS = tuple(f"{_AREAS} 500 502 503 504 {_HEADINGS}".split())
_UNTIDY_CODE = re.compile("\x1f(?:. |(?<=[- –—]\x1f))", re.DOTALL)
_UNTIDY_END = re.compile("\x1e(?<=[- –—,;:=/]\x1e)(?<![0-9]-\x1e)")  # an open date is none
_CARD_DASH = re.compile(r"(?:(?<=[^\x1f]{2}\.) ?|(?<=[^\W\d]{2}) |(?<=[^\x1f]{2}[\])?!]) )(?:--?|[–—])$")
# Between subfields: a card's, and the one that a display puts before a subject's subdivision.
_INNER_DASH = re.compile(
    r"(?<=[^\x1f]{2}\.)(?: -|(?: |(?<=\w\w\.))(?:--|[–—]))(?=\x1f[a-z])"
    r"|(?<=[^\W\d]{2})(?<!\x1f..)(?: -| ?--| [–—])(?=\x1f[vxyz])"
)
_CLOSING_MARKS = re.compile(r"(?<=[^\x1f]{2})(?<!\x1f.)(?:[ ,;:=]| /)+$")
_ONLY_MARKS = re.compile(r"(?<=.)\x1f.[ ,;:=/]*$")

# An opening slash hugs the next word and a closing one the last, which ISBD's slash does not.
_SLASHED = re.compile(r"(?:(?<=\x1f.)|(?<=[ (])|(?<=--))/([\w¿¡](?:[^/\x1f]*[^/\x1f ])?)/(?=$|[\x1f .,:;)])")
_COPYRIGHT = re.compile(r"^c\. ?(?=\d{4})")  # in brackets, "c. 1950" would be read as circa
_RESPONSIBILITY = re.compile(" / |\x1fc")


@field_rule(
    "text.slashes",
    _AREAS,
    en="The slashes that a typewriter gave for square brackets, as in /Lima/, become brackets",
    es="Las barras que la máquina de escribir ponía por corchetes, como en /Lima/, pasan a corchetes",
)
def slashes(field: Field, draft: Draft) -> FieldResult:
    if "/" not in field.data or field.data.count("/") < 2:
        return None
    # In a title they may be the author's, as around a phoneme.
    statement = _RESPONSIBILITY.search(field.data)
    start = (statement.start() if statement else len(field.data)) if field.tag < "250" else 0

    def bracketed(found: re.Match[str]) -> str:
        opens_subfield = found.string[found.start() - 2] == SUBFIELD and len(found[1]) > 2
        return f"[{_COPYRIGHT.sub('c', found[1])}]" if found.start() > start or opens_subfield else found[0]

    return field.with_data(_SLASHED.sub(bracketed, field.data))


@field_rule(
    "text.card-dash",
    " ".join(_CLOSED_TAGS),
    en="The dash that closed an area on a card goes, and so does a mark that leads to nothing in a title or series",
    es="Se quita la raya que cerraba un área en la ficha, y el signo que no da paso a nada en un título o serie",
)
def card_dash(field: Field, draft: Draft) -> FieldResult:
    return _without_closing_marks(field) if may_be_untidy(field.data + "\x1e") else None


def _without_closing_marks(field: Field) -> Field:
    data = field.data
    while True:
        plainer = _INNER_DASH.sub("", _CARD_DASH.sub("", data))
        if field.tag in _TITLES:
            plainer = _CLOSING_MARKS.sub("", _ONLY_MARKS.sub("", plainer))
        if plainer == data:
            return field.with_data(data)
        data = plainer


def may_be_untidy(fields: str) -> bool:
    """Of the data of some fields, each with its terminator."""
    return bool(_UNTIDY_CODE.search(fields) or _UNTIDY_END.search(fields))


def tidied(field: Field) -> Field:
    """As the rules on blanks and on closing marks would leave it."""
    if is_untrimmed(field):
        field = trimmed(field)
    return _without_closing_marks(field) if field.tag in _CLOSED_TAGS else field
