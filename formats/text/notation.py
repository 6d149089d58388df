"""Fields as MarcEdit shows them, `=245  10$aTítulo`: the notation of the audit."""

import re
from itertools import product

from ..record import LEADER_TAG, SUBFIELD, Field, Record, is_control

_MNEMONICS = {"$": "{dollar}", "\\": "{bsol}", "{": "{lcub}", "}": "{rcub}"}
_LITERAL = re.compile("|".join(map(re.escape, _MNEMONICS)))
_LITERALS = {mnemonic: literal for literal, mnemonic in _MNEMONICS.items()}
_MNEMONIC = re.compile("|".join(map(re.escape, _LITERALS)))
_USUAL_INDICATORS = {pair: pair.replace(" ", "\\") for pair in map("".join, product(" 0123456789", repeat=2))}


def to_line(field: Field) -> str:
    data = field.data
    if "$" in data or "\\" in data or "{" in data or "}" in data:
        data = _escaped(data)
    if not (indicators := field.indicators):
        data = data.replace(" ", "\\")
    elif indicators in _USUAL_INDICATORS:
        indicators = _USUAL_INDICATORS[indicators]
    else:
        indicators = _escaped(indicators)
        indicators = (indicators[:2].replace(" ", "\\") + indicators[2:]).replace(SUBFIELD, "$")
    return f"={field.tag}  {indicators}{data.replace(SUBFIELD, '$')}"


def _escaped(text: str) -> str:
    return _LITERAL.sub(lambda match: _MNEMONICS[match[0]], text)


def from_line(line: str) -> Field:
    """The exact inverse of `to_line`. What people type needs the checks of the .mrk reader."""
    tag, text = line[1:4], line[6:].replace("\\", " ").replace("$", SUBFIELD)
    if "{" in text:
        text = _MNEMONIC.sub(lambda match: _LITERALS[match[0]], text)
    return Field(tag, "", text) if is_control(tag) else Field(tag, text[:2], text[2:])


def to_lines(record: Record) -> list[str]:
    """The leader's line, then a line per field."""
    return [to_line(field) for field in (Field(LEADER_TAG, "", record.leader), *record.fields)]
