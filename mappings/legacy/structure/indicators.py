"""Indicators that no other rule has mended: the impossible, the obsolete and the ones left blank."""

import re
from collections.abc import Iterator
from itertools import product

from ....formats.messages.findings import Text
from ....formats.record import Field
from ...draft import Draft
from ...rule import Edit, FieldResult, RecordResult, field_rule, record_rule
from ...tables import table
from ...validation.nonfiling import (
    ARTICLE_LANGUAGES,
    NONFILING_INDICATOR,
    article_length,
    is_impossible,
    is_plainly_right,
)
from ...validation.standard import FIELDS, MAIN_ENTRIES, PERSONAL_NAMES, SERIES_ENTRIES, SOURCE_IN_2

# Local and undefined tags may have any. So may 035, where library systems keep codes of their own.
_VALID = {
    tag: frozenset(map("".join, product(*definition.indicators)))
    for tag, definition in FIELDS.items()
    if tag != "035"
}
_TABLE = table("legacy")["indicators"]
_NEUTRAL: tuple[dict[str, str], dict[str, str]] = (_TABLE["first"], _TABLE["second"])
_CERTAIN_ARTICLES = {
    language: re.compile(f'["“«¿¡[]?(?:{pattern})')
    for language, pattern in table("articles")["certain"].items()
}
_ENDS_IN_INITIAL = re.compile(
    r"\w\w.* (?:[A-ZÀ-Þ]\.|[A-ZÀ-Þ]\. ?[A-ZÀ-Þ]\.?|[A-HJ-UWYZ])(?: (?:de|del))?[ ,]*$"
)


def nonfiling_count(title: str, draft: Draft) -> int:
    """The length of the title's article, in any of the languages of the item."""
    return article_length(title, _languages_of_item(draft))


def _languages_of_item(draft: Draft) -> Iterator[str]:
    coded = _language_in_008(draft)
    yield draft.language if coded == "und" else coded
    for field in draft.all("041"):
        yield from field.values("a") + field.values("h")


def _language_in_008(draft: Draft) -> str:
    fixed = draft.first("008")
    code = fixed.data[35:38] if fixed else ""
    return code if code.isalpha() and code not in ("mul", "zxx") else "und"


def are_valid(tag: str, indicators: str) -> bool:
    return tag not in _VALID or indicators in _VALID[tag]


@record_rule(
    "indicator.invalid",
    en="An indicator that the field does not define is worked out from the record, or takes a neutral value",
    es="Un indicador que el campo no define se deduce del registro, o toma un valor neutro",
    drops=Text("The invalid value", "El valor inválido"),
    for_rda_records=True,
)
def invalid_indicators(draft: Draft) -> RecordResult:
    return [
        Edit(field, field.with_indicators(valid_indicators(field, draft)))
        for field in draft.fields
        if field.tag in _VALID and field.indicators not in _VALID[field.tag]
    ]


def valid_indicators(field: Field, draft: Draft) -> str:
    return _indicator(field, 0, draft) + _indicator(field, 1, draft)


def _indicator(field: Field, at: int, draft: Draft) -> str:
    tag, given = field.tag, field.indicators[at]
    if given in FIELDS[tag].indicators[at]:
        return given
    if NONFILING_INDICATOR.get(tag) == at:
        return str(nonfiling_count(field.get("a"), draft))
    if tag in SOURCE_IN_2[at] and field.has("2"):
        return "7"
    if at == 0 and tag in PERSONAL_NAMES:
        return "1" if _opens_with_surname(field.get("a")) else "0"
    if at == 0 and tag in ("245", "490"):
        return "1" if draft.first(*(MAIN_ENTRIES if tag == "245" else SERIES_ENTRIES)) else "0"
    return _NEUTRAL[at].get(tag, " ")


def _opens_with_surname(name: str) -> bool:
    return "," in name.rstrip(", ") or _ENDS_IN_INITIAL.search(name) is not None


@field_rule(
    "indicator.source",
    "024 647 648 655",
    en="An indicator 7, which says that $2 names the source, takes a neutral value when there is no $2",
    es="Un indicador 7, que dice que el $2 nombra la fuente, toma un valor neutro si no hay $2",
    for_rda_records=True,
)
def source_without_name(field: Field, draft: Draft) -> FieldResult:
    at = int(field.tag in SOURCE_IN_2[1])
    if field.indicators[at] != "7" or field.has("2"):
        return None
    neutral = _NEUTRAL[at].get(field.tag, " ")
    return field.with_indicators(field.indicators[:at] + neutral + field.indicators[at + 1 :])


@field_rule(
    "indicator.nonfiling",
    " ".join(NONFILING_INDICATOR),
    en="A count of nonfiling characters that ends inside a word, or overlooks a certain article, is corrected",
    es="Se corrige el número de caracteres que no alfabetizan si corta una palabra o omite un artículo indudable",
)
def nonfiling(field: Field, draft: Draft) -> FieldResult:
    indicators, at = field.indicators, NONFILING_INDICATOR[field.tag]
    stated = indicators[at]
    if is_plainly_right(stated, field.data):
        return None
    if stated == "0":
        certain = _CERTAIN_ARTICLES.get(_language_in_008(draft))
        if not (certain and certain.match(field.get("a"))):
            return None
    elif not (stated.isdecimal() and is_impossible(int(stated), field.get("a"))):
        return None
    # A cataloguer who gave a count saw an article, whatever the language.
    count = article_length(field.get("a"), ARTICLE_LANGUAGES)
    return field.with_indicators(indicators[:at] + str(count) + indicators[at + 1 :])
