"""The codes of field 008 that have changed since MARC II."""

import re

from ....formats.messages.findings import Text, declare
from ....formats.record import Field
from ...draft import Draft
from ...rule import Edit, FieldResult, RecordResult, field_rule, record_rule
from ...tables import table
from ...validation.code_lists import COUNTRIES, LANGUAGES
from ...validation.positions import layout
from ...validation.standard import CONTINUING_LEVELS, is_book, material
from .fixed_length import date_entered

ILLUSTRATION_DROPPED = declare(
    "fixed.illustration-dropped",
    "info",
    en="Code n of 008/18-21, another kind of illustration, has no equivalent and was removed",
    es="El código n del 008/18-21, otro medio de ilustración, no tiene equivalente y se quitó",
    do_en="Nothing: 300 $b still describes the illustrations.",
    do_es="Nada: el 300 $b sigue describiendo las ilustraciones.",
)

_TABLE = table("legacy")["fixed"]
_AGENCIES: dict[str, str] = _TABLE["cataloguing_source"]
_SOUND_DATES = re.compile(r"......(?:[^cnr ][0-9u]{4}(?:[0-9u]{4}|    ))")
_PARTLY_KNOWN = re.compile(r"[12][0-9]{0,2}[-xX?U_ ]+|[-xX?U_]{4}")
_MONTH = re.compile("(?:0[1-9]|1[0-2])  ")
_NO_YEAR = re.compile("[ 0]{4}")
_SORTED_ILLUSTRATIONS = re.compile("a?b?c?d?e?f?g?h?i?j?k?l?m?o?p? *")
_NOT_ENTERED = ("000000", "      ")


def may_be_outdated(draft: Draft) -> bool:
    """Whether a rule of this module may have work."""
    for field in draft.by_tag.get("008", ()):
        text = field.data
        if not (
            _SOUND_DATES.match(text)
            and text[15:18] in COUNTRIES.current
            and text[35:38] in LANGUAGES.current
            and _SORTED_ILLUSTRATIONS.fullmatch(text, 18, 22)
            and text[39:] not in _AGENCIES
            and text[:6] not in _NOT_ENTERED
            and "?" not in text
            and is_book(draft.leader)
        ):
            return True
    return False


@field_rule(
    "fixed.dates",
    "008",
    en="008/06 c becomes t outside continuing resources, s with a month e, and unknown digits of the dates u",
    es="El 008/06 c pasa a t fuera de los recursos continuos; s con un mes, a e; y los dígitos desconocidos, a u",
)
def dates(field: Field, draft: Draft) -> FieldResult:
    text = field.data
    if _SOUND_DATES.match(text):
        return None
    kind, first, second = text[6:7], _with_unknown_digits(text[7:11]), text[11:15]
    if not (kind in "es" and _MONTH.fullmatch(second)):
        second = _with_unknown_digits(second)
    elif kind == "s":  # a detailed date
        kind = "e"
    if kind == "s" and text[11:15] == "----":
        second = "    "
    if kind == " " and not second.strip():
        kind = "n" if _NO_YEAR.match(first) else "s"
    if kind == "c" and draft.leader[7] not in CONTINUING_LEVELS:
        kind = "t"
    if kind == "n":
        first = _NO_YEAR.sub("uuuu", first)
    if kind in ("n", "r"):
        second = _NO_YEAR.sub("uuuu", second)
    return field.with_data(text[:6] + kind + first + second + text[15:])


def _with_unknown_digits(year: str) -> str:
    return re.sub("[^0-9]", "u", year) if _PARTLY_KNOWN.fullmatch(year) else year


@field_rule(
    "fixed.country-language",
    "008",
    en="A discontinued country or language code in 008 gives way to its successor; codes are in lower case",
    es="Un código descontinuado de país o idioma del 008 se sustituye por el vigente; los códigos van en minúscula",
)
def country_and_language(field: Field, draft: Draft) -> FieldResult:
    text = field.data
    country, language = text[15:18], text[35:38]
    if country in COUNTRIES.current and language in LANGUAGES.current:
        return None
    if COUNTRIES.knows(tidy := (country.strip(" ?").lower() or "xx").ljust(3)):
        country = COUNTRIES.modern(tidy)
    if LANGUAGES.knows(language.lower()):
        language = LANGUAGES.modern(language.lower())
    return field.with_data(text[:15] + country + text[18:35] + language + text[38:])


@field_rule(
    "fixed.illustrations",
    "008",
    en="In a book, the illustration codes of 008/18-21 lose n and are put in alphabetical order",
    es="En un libro se quita el código de ilustración n del 008/18-21, y los demás se ordenan alfabéticamente",
    drops=Text("Code n, another kind of illustration", "El código n, otro medio de ilustración"),
)
def illustrations(field: Field, draft: Draft) -> FieldResult:
    text = field.data
    if _SORTED_ILLUSTRATIONS.fullmatch(text, 18, 22) or not is_book(draft.leader):
        return None
    codes = text[18:22]
    if not re.fullmatch("[a-p ]{4}", codes):  # not a book's codes after all
        return None
    mended = field.with_data(text[:18] + "".join(sorted(set(codes) - {"n", " "})).ljust(4) + text[22:])
    return [mended, ILLUSTRATION_DROPPED.at("008", codes)] if "n" in codes else mended


@field_rule(
    "fixed.not-coded",
    "008",
    en="What nobody coded in 008, a ? or a blank that is no code, becomes |; a missing date entered is supplied",
    es="Lo que nadie codificó en el 008, un ? o un blanco que no es código, pasa a |; se suple la fecha de ingreso",
)
def not_coded(field: Field, draft: Draft) -> FieldResult:
    text = field.data
    if text[:6] in _NOT_ENTERED:
        text = date_entered(draft) + text[6:]
    elif "?" not in text and is_book(draft.leader):
        return None
    for start, end, valid, _ in layout(material(draft.leader)).elements:
        if start and not text[start:end].strip(" ?") and not valid.fullmatch(text, start, end):
            text = text[:start] + "|" * (end - start) + text[end:]
    return field.with_data(text)


@record_rule(
    "fixed.source",
    "008",
    en="008/39 x, a and b become blank, a national agency; for MARCAL's x, an empty 040 $a names Mexico's",
    es="Los códigos x, a y b del 008/39 pasan a blanco (agencia nacional); con x y sin 040 $a, se pone la de México",
    drops=Text("Which national agency 008/39 named", "Qué agencia nacional indicaba el 008/39"),
)
def cataloguing_source(draft: Draft) -> RecordResult:
    field = draft.all("008")[0]
    agency = _AGENCIES.get(field.data[39:])
    if agency is None:
        return None
    edits = [Edit(field, field.with_data(field.data[:39] + " "))]
    source = draft.first("040")
    if agency and draft.conventions.dialect == "marcal" and not (source and source.has("a")):
        edits.append(Edit(source, Field("040", "  ", f"\x1fa{agency}{source.data if source else ''}")))
    return edits
