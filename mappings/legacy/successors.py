"""Obsolete tags whose content moves whole to another tag."""

from ...formats.record import Field
from ..data import table
from ..draft import Draft
from ..rule import FieldResult, field_rule
from ..validation.standard import FIELDS, blanks

_SUCCESSORS: dict[str, dict[str, str]] = table("legacy")["successors"]


@field_rule(
    "note.503",
    "503",
    en="A note on bibliographic history becomes a general note, 500",
    es="La nota de historial bibliográfico pasa a nota general, 500",
    for_rda_records=True,
)
def history_note(field: Field, draft: Draft) -> FieldResult:
    return Field("500", "  ", field.data)


@field_rule(
    "tag.successor",
    " ".join(_SUCCESSORS),
    en="A field with another obsolete tag goes to the one that replaced it, if that has all its subfields",
    es="Un campo con otra etiqueta obsoleta pasa a la que la sustituyó, si esta tiene todos sus subcampos",
    for_rda_records=True,
)
def successor(field: Field, draft: Draft) -> FieldResult:
    row = _SUCCESSORS[field.tag]
    codes = row.get("codes") or FIELDS[row["tag"]].once + FIELDS[row["tag"]].many
    if any(code not in codes for code, _ in field.subfields()):
        return None
    kept = zip(blanks(row["indicators"]), field.indicators, strict=True)
    return Field(row["tag"], "".join(old if new == "=" else new for new, old in kept), field.data)
