"""Holds the codes for a record's material to what its other witnesses say."""

from ....formats.messages.findings import declare
from ....formats.record import Field
from ...draft import Draft
from ...rule import FieldResult, field_rule
from ...tables import table
from .materials import BOOK, weigh
from .type_codes import form_position

MATERIALS_DISAGREE = declare(
    "witness.materials-disagree",
    "review",
    en="The leader, 007, 008, the general material designation and the 300 do not name one material",
    es="La cabecera, el 007, el 008, la designación general del material y el 300 no indican el mismo material",
    do_en="Look at the item, and correct the parts that the value names, or else the 300 and the types.",
    do_es="Revise el ejemplar y corrija las partes indicadas en el valor, o bien el 300 y los tipos.",
)

_CODES: dict[str, dict[str, str]] = table("rda/types")["empty-codes"]
_VISUAL_TYPE = 33


@field_rule(
    "witness.material",
    "008",
    en="An empty form of item or type of visual material in 008 takes what the rest of the record agrees on",
    es="La forma del ítem o el tipo de material visual, vacíos en el 008, toman lo que indica el resto del registro",
)
def compare_materials(field: Field, draft: Draft) -> FieldResult:
    if _is_typed_as_a_book(draft) and field.data[23:24] in " |":
        return None
    verdict = weigh(draft)
    if verdict is BOOK or len(verdict.materials) > 1:
        return None
    if verdict.dissent:
        collation = draft.first("300")
        extent = f" / {collation.get('a').rstrip(' :;+')}" if collation else ""
        return [field, MATERIALS_DISAGREE.at("008", ", ".join(verdict.dissent) + extent)]
    material, data = verdict.materials[0], field.data
    # A computer file's form tells only online from direct, and is blank in all older records.
    places = {} if draft.leader[6] == "m" else {form_position(draft.leader): _CODES["form"]}
    if draft.leader[6] == "g":
        places[_VISUAL_TYPE] = _CODES["visual"]
    for at, codes in places.items():
        code = codes.get(material.carrier) or codes.get(material.media)
        if code and data[at : at + 1] in (" ", "|"):
            data = data[:at] + code + data[at + 1 :]
    return field.with_data(data)


def _is_typed_as_a_book(draft: Draft) -> bool:
    """Whether the leader and the only 336 and 338 say printed text, with no 007 to say more."""
    by_tag = draft.by_tag
    if draft.leader[6] != "a" or "007" in by_tag or "338" not in by_tag or "336" not in by_tag:
        return False
    return (
        len(by_tag["338"]) == 1 and "\x1fbnc" in by_tag["338"][0].data and "\x1fbtxt" in by_tag["336"][0].data
    )
