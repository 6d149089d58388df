"""Obsolete tags whose content moves whole to another tag."""

import re

from ....formats.record import Field
from ...draft import Draft
from ...rule import FieldResult, field_rule
from ...tables import table
from ...validation.standard import FIELDS, blanks

_SUCCESSORS: dict[str, dict[str, str]] = table("legacy")["successors"]
_SPEED = re.compile("rpm|ips")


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
    en="Outside MARCAL, another obsolete tag gives way to its successor, if that has all its subfields",
    es="Fuera de MARCAL, las demás etiquetas obsoletas pasan a la vigente, si esta admite todos sus subcampos",
    for_rda_records=True,
)
def successor(field: Field, draft: Draft) -> FieldResult:
    # MARCAL never had these tags, so there they may mean anything, and are kept in 886.
    if draft.conventions.dialect == "marcal" and not draft.is_rda():
        return None
    row = _SUCCESSORS[field.tag]
    codes = row.get("codes") or FIELDS[row["tag"]].once + FIELDS[row["tag"]].many
    if "details" in row:
        field = _with_details_joined(field, row["details"])
    if any(code not in codes for code, _ in field.subfields()):
        return None
    kept = zip(blanks(row["indicators"]), field.indicators, strict=True)
    return Field(row["tag"], "".join(old if new == "=" else new for new, old in kept), field.data)


def _with_details_joined(field: Field, codes: str) -> Field:
    """The physical details of several subfields in one $b, where the first of them stood."""
    subfields = field.subfields()
    if _SPEED.search(field.get("c")):  # the older order: the size in $b, and the speed in $c
        subfields = [({"b": "c", "c": "b"}.get(code, code), text) for code, text in subfields]
    places = [at for at, (code, _) in enumerate(subfields) if code in codes]
    if not places:
        return field
    subfields[places[0]] = ("b", " ".join(subfields[at][1].strip() for at in places))
    return field.with_subfields(subfield for at, subfield in enumerate(subfields) if at not in places[1:])
