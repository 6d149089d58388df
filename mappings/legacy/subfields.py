"""Miscoded subfields that can be read in one way only."""

import re

from ...formats.record import SUBFIELD, Field
from ..draft import Draft
from ..rule import FieldResult, field_rule
from ..validation.standard import FIELDS

# Subfields that may stand once, and whose text runs on when there is more of it.
_RUNNING_ON = {"245": "bc", "250": "a", "300": "b", "830": "v"}
_TWICE = {tag: re.compile(f"(\x1f([{codes}])[^\x1f]*+)\x1f\\2") for tag, codes in _RUNNING_ON.items()}


@field_rule(
    "subfield.miscoded",
    "250 500",
    en="The only subfield of an edition statement or a general note is $a, whatever it was coded",
    es="El único subcampo de una mención de edición o de una nota general es $a, sea cual sea su código",
)
def only_subfield(field: Field, draft: Draft) -> FieldResult:
    data = field[2]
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
    twice, data = _TWICE[field[0]], field[2]
    if not twice.search(data):
        return None
    while twice.search(data):
        data = twice.sub(_joined, data)
    return field.with_data(data)


def _joined(first: re.Match[str]) -> str:
    text = first[1].rstrip()
    return f"{text} " if text.endswith(tuple(".,;:/=")) else f"{text} ; "
