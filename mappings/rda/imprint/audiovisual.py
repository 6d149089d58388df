"""The imprints of films (261) and sound recordings (262), and publishers' numbers inside an imprint."""

import re

from ....formats.record import Field, Subfield
from ...draft import Draft
from ...legacy.punctuation import MARKS, bare, folded
from ...rule import FieldResult, field_rule
from ...tables import table
from .dates import YEAR
from .elements import is_unknown

_FILM_CODES = {"f": "a", "a": "b", "b": "b", "d": "c", "e": "f"}
_COMPANY = re.compile(rf"\b(?:{'|'.join(table('rda/shared')['company-words'].split())})\b", re.IGNORECASE)
_ESTIMATE = re.compile(r"\[?(?:1[89]|20)[\d-][-?]")
_NUMBER_TYPES = {"k": "02", "l": "12", "d": "22"}  # 028's indicators: issue, matrix and plate number


@field_rule(
    "imprint.261",
    "261",
    en="The imprint of a film goes from 261 to 260",
    es="El pie de imprenta de una película pasa del 261 al 260",
    for_rda_records=True,
)
def film_imprint(field: Field, draft: Draft) -> FieldResult:
    subfields = [(_FILM_CODES.get(code, code), text) for code, text in field.subfields()]
    first = field.get("a")
    # "Mahwah, N.J.," before the company is a place, whatever its code.
    is_place = first.count(",") == 2 and first.endswith(",") and not _COMPANY.search(first)
    if is_place and field.data.startswith(f"\x1fa{first}\x1fb") and not field.has("f"):
        subfields[0] = ("a", first)
    return Field.of("260", "  ", subfields)


@field_rule(
    "imprint.262",
    "262",
    en="The imprint of a sound recording goes from 262 to 260, and its label's numbers to 028",
    es="El pie de imprenta de una grabación sonora pasa del 262 al 260, y los números del sello al 028",
    for_rda_records=True,
)
def recording_imprint(field: Field, draft: Draft) -> FieldResult:
    return _numbers_apart(field.with_tag("260").with_indicators("  "), draft)


@field_rule(
    "imprint.number",
    "260",
    en="A publisher's or plate number in the obsolete $d of 260 goes to 028",
    es="El número de editor o de plancha del $d obsoleto del 260 pasa al 028",
    for_rda_records=True,
)
def plate_number(field: Field, draft: Draft) -> FieldResult:
    if "\x1fd" not in field.data or draft.leader[6] not in "cdij":
        return None
    return _numbers_apart(field, draft)


def _numbers_apart(field: Field, draft: Draft) -> list[Field]:
    """The oldest records have the number in $c and the date in $d, so the text tells which is which."""
    kept: list[Subfield] = []
    numbers: list[Field] = []
    label = [("b", bare(name)) for name in field.values("b")[:1]]
    for code, text in field.subfields():
        if code in "cd":
            code = "c" if _is_date(text) else "d" if draft.leader[6] in "cd" else "k"
        if code in _NUMBER_TYPES:
            numbers.append(
                Field.of("028", _NUMBER_TYPES[code], [("a", text.rstrip(MARKS + ".") or text), *label])
            )
        else:
            kept.append((code, text))
    if not any(code.isalpha() for code, _ in kept):
        return numbers or [field]
    known = set(map(_figures, draft.all("028")))
    return [field.with_subfields(kept), *(number for number in numbers if _figures(number) not in known)]


def _figures(number: Field) -> str:
    return folded(number.get("a")).replace(" ", "")


def _is_date(text: str) -> bool:
    if _ESTIMATE.match(text) or is_unknown("c", text.rstrip(MARKS)):
        return True
    return bool(YEAR.search(text)) and not re.search(r"[A-Z]{2}|^[A-Z] ?\d|\d", YEAR.sub("", text))
