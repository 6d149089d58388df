"""Gives every record one 008 of forty characters: padded, realigned, or built. 006 and 007 are mended too."""

import re
from collections.abc import Iterator

from ....formats.messages.findings import Finding, Text, declare
from ....formats.record import Field
from ...draft import Draft
from ...rule import Edit, FieldResult, RecordResult, field_rule, record_rule
from ...validation.standard import CATEGORIES_OF_007, CONTINUING_LEVELS, FIXED_LENGTH, is_book
from .languages import language_codes
from .realignment import MIDDLE_LENGTH, is_in_place, realigned

RESIZED = declare(
    "fixed.resized",
    "info",
    en="The 008 did not have its 40 characters in place, and was padded or realigned",
    es="El 008 no tenía sus 40 caracteres en su sitio, y se rellenó o se realineó",
    do_en="Nothing, unless its dates, country or language now read wrongly.",
    do_es="Nada, salvo que las fechas, el país o el idioma hayan quedado mal.",
)
BUILT = declare(
    "fixed.built",
    "info",
    en="The record had no usable 008, so one was built from its other fields",
    es="El registro no tenía un 008 utilizable, así que se creó a partir de sus otros campos",
    do_en="Nothing. Code the country and the language if searches are limited by them.",
    do_es="Nada. Codifique el país y el idioma si se usan para filtrar búsquedas.",
)
SURPLUS = declare(
    "fixed.surplus",
    "info",
    en="The record had more than one 008; the one shown was removed",
    es="El registro tenía más de un 008; se quitó el que se muestra",
    do_en="Nothing, unless the one removed was the right one.",
    do_es="Nada, salvo que el eliminado fuera el correcto.",
)

_YEAR = re.compile(
    r"(?<!\d)((?:1[4-9]|20)\d\d)(?:\]? ?- ?\[?c?(\d{4}|\d\d))?(?!\d)"
)  # and the last of a span
_IN_CAPITALS = re.compile(r"[A-Z]{2}(?: [-A-Z0-9 |]+)?")  # 007/02 is always blank
_TIMESTAMP = re.compile(r"(?:19|20)(\d\d[01]\d[0-3]\d)")


@record_rule(
    "fixed.length",
    en="A record has one 008 of 40 characters: padded, realigned, or built from its other fields",
    es="Cada registro tiene un 008 de 40 caracteres: rellenado, realineado o creado con sus otros campos",
    drops=Text(
        "A second 008, one too garbled to realign, and what is beyond its 40 characters",
        "Un segundo 008, el que no se puede realinear, y lo que excede de 40 caracteres",
    ),
    for_rda_records=True,
)
def fixed_length(draft: Draft) -> RecordResult:
    fields = draft.all("008")
    return None if len(fields) == 1 and is_in_place(fields[0].data) else _one_008(fields, draft)


def _one_008(fields: tuple[Field, ...], draft: Draft) -> Iterator[Edit | Finding]:
    best, *others = sorted(fields, key=lambda field: abs(len(field.data) - FIXED_LENGTH)) or (None,)
    for field in filter(None, others):
        yield from (Edit(field, None), SURPLUS.at("008", field.data))
    text = best.data if best else ""
    if not is_in_place(text):
        resized = realigned(text, draft.leader, date_entered(draft))
        yield Edit(best, Field("008", "", resized or _built(text, draft)))
        yield RESIZED.at("008", str(len(text))) if resized else BUILT.at("008", text or None)


def _built(remains: str, draft: Draft) -> str:
    """Only what the record states is coded; the rest is the fill character."""
    imprint = draft.first("260", "264")
    year = _YEAR.search(imprint.get("c")) if imprint else None
    dates = f"s{year[1]}    " if year else "nuuuuuuuu"
    if year and year[2] and draft.leader[7] not in CONTINUING_LEVELS:
        dates = f"m{year[1]}{year[1][: 4 - len(year[2])]}{year[2]}"
    middle = "||||| |||||||| ||" if is_book(draft.leader) else "|" * MIDDLE_LENGTH
    stated = [field.get("a") for field in draft.all("041")] or [remains]
    language = next((codes[0] for text in stated if (codes := language_codes(text))), "und")
    return f"{date_entered(draft)}{dates}xx {middle}{language} u"


def date_entered(draft: Draft) -> str:
    latest_change = draft.first("005")
    stamp = _TIMESTAMP.match(latest_change.data) if latest_change else None
    return stamp[1] if stamp else f"{draft.date:%y%m%d}"


@field_rule(
    "fixed.006",
    "006",
    en="An 006 that has lost or gained closing blanks is given its 18 characters",
    es="Un 006 que perdió o ganó blancos finales recibe sus 18 caracteres",
    for_rda_records=True,
)
def additional_fixed_length(field: Field, draft: Draft) -> FieldResult:
    return field.with_data(field.data.rstrip(" ").ljust(1 + MIDDLE_LENGTH))


@field_rule(
    "fixed.007",
    "007",
    en="A 007 in capitals is lowered; one that holds some other system's code is kept whole in 886",
    es="Un 007 en mayúsculas pasa a minúsculas; el que contiene un código de otro sistema se conserva entero en 886",
    for_rda_records=True,
)
def physical_description(field: Field, draft: Draft) -> FieldResult:
    text = field.data
    if text[:1] in CATEGORIES_OF_007:
        return None
    if _IN_CAPITALS.fullmatch(text) and text[0].lower() in CATEGORIES_OF_007:
        return field.with_data(text.lower())
    return Field.of("886", "1 ", [("a", "007"), ("b", text)])
