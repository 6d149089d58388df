"""The country of publication, which 044 and 008/15-17 both code."""

from ....formats.record import Field
from ...draft import Draft
from ...rule import Edit, FieldResult, RecordResult, field_rule, record_rule
from ...validation.code_lists import is_country

_UNKNOWN = ("xx ", "   ", "|||")


@field_rule(
    "country.in-b",
    "044",
    en="In a source whose every 044 gives the MARC country code in $b, which is for local codes, that $b becomes $a",
    es="En una fuente cuyos 044 dan todos el código MARC del país en $b, que es para códigos locales, ese $b pasa a $a",
)
def country_in_b(field: Field, draft: Draft) -> FieldResult:
    if not draft.conventions.country_in_b:
        return None
    return field.with_subfields(
        ("a" if code == "b" and is_country(text) else code, text) for code, text in field.subfields()
    )


@record_rule(
    "witness.country",
    "044",
    en="An unknown country in 008 takes the first that 044 gives",
    es="Un país desconocido en el 008 toma el primero que da el 044",
)
def country_of_item(draft: Draft) -> RecordResult:
    fixed, country = draft.first("008"), draft.all("044")[0].get("a")
    if fixed is None or fixed.data[15:18] not in _UNKNOWN or not is_country(country):
        return None
    return [Edit(fixed, fixed.with_data(fixed.data[:15] + country.ljust(3) + fixed.data[18:]))]
