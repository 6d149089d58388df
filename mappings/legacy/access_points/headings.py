"""Main and added entries: the indicators of MARC II, and main entries too many."""

from collections.abc import Iterator

from ....formats.messages.findings import Finding, declare
from ....formats.record import Field, Subfield
from ...draft import Draft
from ...rule import Edit, FieldResult, RecordResult, field_rule, record_rule
from ...validation.standard import MAIN_ENTRIES, PERSONAL_NAMES
from ..punctuation import closed, folded

SEVERAL_MAIN_ENTRIES = declare(
    "heading.several-main-entries",
    "review",
    en="The record had several main entries; the first stays, and this one became an added entry",
    es="El registro tenía varios asientos principales; queda el primero, y este pasó a asiento secundario",
    do_en="Check that the 1XX names who is chiefly responsible for the work.",
    do_es="Compruebe que el 1XX nombra al principal responsable de la obra.",
)

_MAIN_ENTRY_TAGS = " ".join(MAIN_ENTRIES)


def name_of(heading: Field) -> list[Subfield]:
    """The heading without relators, links or subdivisions, closed as a heading is."""
    # In a meeting's name $e is a subordinate unit, and the relator is $j.
    left_out = ("j" if heading.tag.endswith("11") else "e") + "468vxyz"
    name = [(code, text) for code, text in heading.subfields() if code not in left_out]
    if words := [at for at, (code, _) in enumerate(name) if code.isalpha()]:
        code, text = name[words[-1]]
        name[words[-1]] = (code, closed(text))
    return name


@field_rule(
    "heading.multiple-surname",
    " ".join(PERSONAL_NAMES),
    en="First indicator 2 of a personal name, a multiple surname, becomes 1",
    es="El primer indicador 2 de un nombre personal, apellidos múltiples, pasa a 1",
    for_rda_records=True,
)
def multiple_surname(field: Field, draft: Draft) -> FieldResult:
    return field.with_indicators("1" + field.indicators[1]) if field.indicators[0] == "2" else None


@field_rule(
    "heading.main-entry-subject",
    _MAIN_ENTRY_TAGS,
    en="1XX ind2 is blanked; where it said that the main entry is also a subject, that subject is added",
    es="Se vacía el segundo indicador del 1XX; si indicaba que el asiento es también materia, se agrega el 6XX",
    for_rda_records=True,
)
def main_entry_subject(field: Field, draft: Draft) -> FieldResult:
    if field.indicators[1] not in "01":
        return None
    first, subject_tag = field.indicators[0], "6" + field.tag[1:]
    entry = field.with_indicators(first + " ")
    # The value had lost its meaning long before RDA, so there it is a slip.
    if field.indicators[1] == "0" or draft.is_rda():
        return entry
    if _key(field) in map(_key, draft.all(subject_tag)) or not name_of(field):
        return entry
    return [entry, Field.of(subject_tag, first + "4", name_of(field))]


def _key(heading: Field) -> str:
    """What two headings for one name share, whatever their dates and subdivisions."""
    codes = "ab" if heading.tag[1:] in ("00", "10") else "a"
    return folded(" ".join(text for code, text in heading.subfields() if code in codes))


@record_rule(
    "heading.several-main-entries",
    _MAIN_ENTRY_TAGS,
    en="Of several main entries the first stays, and the others become added entries",
    es="De varios asientos principales queda el primero, y los demás pasan a asientos secundarios",
    for_rda_records=True,
)
def several_main_entries(draft: Draft) -> RecordResult:
    count = 0
    for tag in MAIN_ENTRIES:
        if tag in draft.by_tag:
            count += len(draft.by_tag[tag])
    return _demoted(draft) if count > 1 else None


def _demoted(draft: Draft) -> Iterator[Edit | Finding]:
    for field in [field for field in draft.fields if field.tag in MAIN_ENTRIES][1:]:
        added = Field("7" + field.tag[1:], field.indicators[0] + " ", field.data)
        yield from (Edit(field, added), SEVERAL_MAIN_ENTRIES.on(added))


@field_rule(
    "heading.added-entry-type",
    "700 710 711 730 740",
    en="Second indicators 0 and 1 of an added entry, alternative and secondary, become blank",
    es="Los segundos indicadores 0 y 1 de un asiento secundario, alternativo y general, pasan a blanco",
    for_rda_records=True,
)
def added_entry_type(field: Field, draft: Draft) -> FieldResult:
    return field.with_indicators(field.indicators[0] + " ") if field.indicators[1] in "01" else None
