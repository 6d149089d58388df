"""Miscoded subfields that can be read in one way only."""

import re

from ....formats.record import SUBFIELD, Field, Subfield
from ...draft import Draft
from ...rule import FieldResult, field_rule
from ...tables import table
from ...validation.standard import FIELDS
from ..punctuation import folded
from ..words import written_in

# Subfields that may stand once, and the mark with which their text runs on when there is more of it.
_RUNNING_ON = {"245": {"b": " :", "c": " ;"}, "250": {"a": ","}, "300": {"b": ","}, "830": {"v": ","}}
_TWICE = {
    tag: re.compile(f"(\x1f([{''.join(marks)}])[^\x1f]*+)\x1f\\2") for tag, marks in _RUNNING_ON.items()
}
_RECODED: dict[str, dict[str, str]] = table("legacy")["recoded_subfields"]
_MISCODED = {tag: re.compile(f"\x1f[{''.join(codes)}]") for tag, codes in _RECODED.items()}
_BINDING = re.compile(r"(\x1f..+?)[\x1f;]d([^\x1f;]+?)(?:[ ;]*\x1fd\2)?[ ;]*")
_INDICATOR_AS_CODE = re.compile("\x1f([0134])a(?=[0-9A-Z])")


@field_rule(
    "subfield.miscoded",
    "250 500",
    en="The only subfield of an edition statement or a general note is $a, whatever it was coded",
    es="El único subcampo de una mención de edición o de una nota general es $a, sea cual sea su código",
)
def only_subfield(field: Field, draft: Draft) -> FieldResult:
    data = field.data
    if data.startswith("\x1fa") or data.count(SUBFIELD) != 1:
        return None
    code, definition = data[1:2], FIELDS[field.tag]
    is_undefined = code.isalpha() and code not in definition.once + definition.many
    return field.with_data("\x1fa" + data[2:]) if is_undefined else None


@field_rule(
    "subfield.repeated",
    " ".join(_RUNNING_ON),
    en="A subfield that may stand once and is given twice running, such as 245 $c, is joined into one",
    es="Un subcampo no repetible que aparece dos veces seguidas, como el 245 $c, se une en uno",
)
def repeated_subfield(field: Field, draft: Draft) -> FieldResult:
    tag, data = field.tag, field.data
    if not _TWICE[tag].search(data):
        return None
    while twice := _TWICE[tag].search(data):
        text = twice[1].rstrip()
        mark = "" if text.endswith(tuple(".,;:/=")) else _RUNNING_ON[tag][twice[2]]
        data = f"{data[: twice.start()]}{text}{mark} {data[twice.end() :]}"
    return field.with_data(data)


@field_rule(
    "subfield.slipped-indicator",
    "024",
    en="A type of number that was keyed after the delimiter, as in 024 $1a, goes back to the first indicator",
    es="El tipo de número tecleado tras el delimitador, como en 024 $1a, vuelve al primer indicador",
)
def slipped_indicator(field: Field, draft: Draft) -> FieldResult:
    slipped = _INDICATOR_AS_CODE.match(field.data)
    if not slipped or field.indicators != "  " or field.has("a"):
        return None
    return Field(field.tag, slipped[1] + " ", "\x1fa" + field.data[slipped.end() :])


@field_rule(
    "subfield.undefined",
    " ".join(_RECODED),
    en="A retired or undefined subfield that can mean one thing only takes its code, or runs on, as 740 $b does",
    es="Un subcampo obsoleto o no definido de sentido claro toma su código, o se une al anterior, como el 740 $b",
)
def undefined_subfield(field: Field, draft: Draft) -> FieldResult:
    if not _MISCODED[field.tag].search(field.data):
        return None
    subfields: list[Subfield] = []
    for code, text in field.subfields():
        new = _RECODED[field.tag].get(code, code)
        if new != code and subfields and subfields[-1][0] == new and new != "z":
            subfields[-1] = (new, f"{subfields[-1][1]} {text}")
        else:
            subfields.append((new if new == "z" or new not in dict(subfields) else code, text))
    return field.with_subfields(subfields)


@field_rule(
    "subfield.binding",
    "300",
    en="A binding keyed at the end of the physical description, in a $d that 300 does not have, goes to 563",
    es="La encuadernación tecleada al final de la descripción física, en un $d que el 300 no tiene, pasa al 563",
)
def binding_in_collation(field: Field, draft: Draft) -> FieldResult:
    if "\x1fd" not in field.data and ";d" not in field.data:
        return None
    found = _BINDING.fullmatch(field.data)
    if not (found and (note := written_in(draft.language, "binding_notes").get(folded(found[2])))):
        return None
    return [field.with_data(found[1].rstrip(" ,;:")), Field.of("563", "  ", [("a", note)])]
