"""Gives every record one 008 of forty characters: padded, realigned, or built. 006 is padded too."""

import re
from collections.abc import Iterator

from ....formats.messages.findings import Finding, Text, declare
from ....formats.record import Field
from ...draft import Draft
from ...rule import Edit, FieldResult, RecordResult, field_rule, record_rule
from ...validation.code_lists import LANGUAGES
from ...validation.standard import FIXED_LENGTH, is_book
from .languages import language_codes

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

_MIDDLE_LENGTH = 17  # 008/18-34, between the country and the language
_CENTURY = re.compile(r"(?:19|20|00)(?=\d\d[01]\d[0-3]\d[a-z|])")
_NO_DATE_ENTERED = re.compile(r"[a-z][12][\du]{3}")
_ALIGNED_HEAD = re.compile(r"[\d |]{6}.[^A-Za-z]?.{7}[A-Za-z |]{3}|\d{6}[a-z][\du ]{0,10}$|\d{6}$")
_SQUEEZED_HEAD = re.compile(r"(\d{6}[a-z][\du]{4})([\du]{4})? ?([a-z]{2}[a-z ])")
_TAIL = re.compile(r"([A-Za-z]{3}|[A-Za-z]{2} (?= \|\|))(.{0,2}| \|\|)$")
_BLANKS = re.compile(" +")
_YEAR = re.compile(r"(?<!\d)(?:1[4-9]|20)\d\d(?!\d)")
_TIMESTAMP = re.compile(r"(?:19|20)(\d\d[01]\d[0-3]\d)")


@record_rule(
    "fixed.length",
    en="A record has one 008 of 40 characters: padded, realigned, or built from its other fields",
    es="Cada registro tiene un 008 de 40 caracteres: rellenado, realineado o creado con sus otros campos",
    drops=Text(
        "A second 008, and one too garbled to realign", "Un segundo 008, y el que no se puede realinear"
    ),
    for_rda_records=True,
)
def fixed_length(draft: Draft) -> RecordResult:
    fields = draft.all("008")
    return None if len(fields) == 1 and _is_in_place(fields[0].data) else _one_008(fields, draft)


def _is_in_place(text: str) -> bool:
    return len(text) == FIXED_LENGTH and not (
        text[7].isdigit() and text[6].isdigit() and _CENTURY.match(text)
    )


def _one_008(fields: tuple[Field, ...], draft: Draft) -> Iterator[Edit | Finding]:
    best, *others = sorted(fields, key=lambda field: abs(len(field.data) - FIXED_LENGTH)) or (None,)
    for field in filter(None, others):
        yield from (Edit(field, None), SURPLUS.at("008", field.data))
    text = best.data if best else ""
    if not _is_in_place(text):
        resized = _resized(text, draft)
        yield Edit(best, Field("008", "", resized or _built(text, draft)))
        yield (RESIZED if resized else BUILT).at("008", text or None)


def _resized(text: str, draft: Draft) -> str | None:
    """The text at its full length, or None if it does not open as an 008 does."""
    if _CENTURY.match(text):
        text = text[2:]
    elif _NO_DATE_ENTERED.match(text):
        text = _date_entered(draft) + text
    if squeezed := _SQUEEZED_HEAD.match(text):
        text = squeezed[1] + (squeezed[2] or "    ") + squeezed[3] + text[squeezed.end() :]
    if not _ALIGNED_HEAD.match(text):
        return None
    if LANGUAGES.knows(text[35:38].lower()):
        return text[:FIXED_LENGTH].ljust(FIXED_LENGTH)
    for start in range(18, len(text)):
        if (tail := _TAIL.match(text, start)) and (language := language_codes(tail[1])):
            return text[:18] + _middle(text[18:start]) + language[0] + tail[2][-2:].ljust(2)
    return text[:FIXED_LENGTH].ljust(FIXED_LENGTH)


def _middle(codes: str) -> str:
    """Blanks are what gets miscounted, so the longest run of them takes up the difference."""
    surplus = len(codes) - _MIDDLE_LENGTH
    run = max(_BLANKS.finditer(codes), key=lambda blanks: len(blanks[0]), default=None)
    if run is None or len(run[0]) < surplus:
        return codes[:_MIDDLE_LENGTH].ljust(_MIDDLE_LENGTH, "|")
    return codes[: run.start()] + " " * (len(run[0]) - surplus) + codes[run.end() :]


def _built(remains: str, draft: Draft) -> str:
    """Only what the record states is coded; the rest is the fill character."""
    imprint = draft.first("260", "264")
    year = _YEAR.search(imprint.get("c")) if imprint else None
    dates = f"s{year[0]}    " if year else "nuuuuuuuu"
    middle = "||||| |||||||| ||" if is_book(draft.leader) else "|" * _MIDDLE_LENGTH
    stated = [remains, *(field.get("a") for field in draft.all("041"))]
    language = next((codes[0] for text in stated if (codes := language_codes(text))), "und")
    return f"{_date_entered(draft)}{dates}xx {middle}{language} u"


def _date_entered(draft: Draft) -> str:
    latest_change = draft.first("005")
    stamp = _TIMESTAMP.match(latest_change.data) if latest_change else None
    return stamp[1] if stamp else f"{draft.date:%y%m%d}"


@field_rule(
    "fixed.006",
    "006",
    en="An 006 that has lost or gained closing blanks is given its 18 characters",
    es="Un 006 que perdió o ganó blancos finales recibe sus 18 caracteres",
)
def additional_fixed_length(field: Field, draft: Draft) -> FieldResult:
    return field.with_data(field.data.rstrip(" ").ljust(1 + _MIDDLE_LENGTH))
