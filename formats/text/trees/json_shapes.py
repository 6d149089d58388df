"""JSON in which a field names its parts, as in {"tag": "001", "value": "1"}, put in the shape of MARC-in-JSON.

Whatever is not understood is left as it is, for the reader of MARC-in-JSON to report.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

Pair = tuple[str, Any]


class Object(list[Pair]):
    """An object as its pairs, so that a repeated key loses nothing."""


class Annotated(NamedTuple):
    """A control field's text, with the pairs beside it that have no place in MARC."""

    text: str | None
    unknown: list[Pair]


_SPELLINGS = {
    "leader": "leader ldr",
    "fields": "fields controlfield controlfields datafield datafields varfields record",
    "tag": "tag marctag",
    "value": "value content data text",
    "subfields": "subfields subfield",
    "code": "code name",
    "ind1": "ind1 indicator1 i1",
    "ind2": "ind2 indicator2 i2",
    "indicators": "indicators indicator ind",
    "group": "fieldtag",  # Sierra's letter for a kind of field, which is _ for the leader
}
_NAMES = {spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_LEADER_TAGS = ("LDR", "000", "leader")
_MARKED = re.compile(r" ?\$([a-z]|\d(?= )) ?")  # as FOLIO gives a field: "$a Título / $c Autor"


@lru_cache(maxsize=256)
def _name(key: str) -> str:
    """Converters from XML mark attributes and text with a sign."""
    return _NAMES.get(key.lower().strip("@#$-").replace("_", "") or "value", key)


def as_marc_in_json(record: Object) -> Object:
    return Object(pair for key, value in record for pair in _record_parts(key, value))


def _record_parts(key: str, value: Any) -> Iterator[Pair]:
    if _name(key) == "leader":
        yield "leader", _text(value)
    elif _name(key) != "fields" or (key == "record" and type(value) is not list):
        yield key, value
    else:
        for field in map(_field, _listed(value)):
            tag, text = field[0] if isinstance(field, Object) and len(field) == 1 else ("", None)
            is_leader = tag in _LEADER_TAGS and isinstance(text, str)
            yield ("leader", text) if is_leader else ("fields", field)


def _listed(value: object) -> list[Any]:
    return [] if value is None else value if type(value) is list else [value]


def _text(value: Any) -> Any:
    """Converters from XML put an element's text in a list or an object."""
    while isinstance(value, list) and len(value) == 1:
        value = value[0][1] if isinstance(value, Object) else value[0]
    return value


def _field(field: Any) -> object:
    tag, rest = _taken(_from_list(field) if type(field) is list else field, "tag")
    group, rest = _taken(rest, "group")
    if tag is None and group is None:
        return field
    tag = "LDR" if group == "_" else tag or group or ""
    tag = tag.zfill(3) if tag.isdigit() else tag
    rest = Object(pair for pair in rest if pair[1] not in (None, []))
    if len(rest) == 1 and rest[0][0] == "value" and isinstance(rest[0][1], Object):
        rest = _named(rest[0][1])
    text, others = _taken(rest, "value")
    if (tag.startswith("00") or tag in _LEADER_TAGS) and not any(key == "subfields" for key, _ in rest):
        unknown = [pair for pair in others if not pair[0].startswith("ind")]
        return Object([(tag, Annotated(text, unknown) if unknown else text)])
    if text is not None:
        subfields = _MARKED.split(text)[1:] if _MARKED.match(text) else ["a", text] if text else []
        rest = Object([*others, ("subfields", subfields)])
    return Object([(tag, Object(pair for key, value in rest for pair in _parts(key, value)))])


def _from_list(items: list[Any]) -> object:
    """A tag, then a value; or indicators, together or apart, and then the subfields."""
    if len(items) == 2:
        return Object([("tag", items[0]), ("value", items[1])])
    if len(items) == 5 and items[3] == "_":  # Catmandu's code for a control field
        return Object([("tag", items[0]), ("value", items[4])])
    if len(items) < 4:
        return items
    start = 2 if isinstance(items[1], str) and len(items[1]) == 2 else 3
    indicators = items[1] if start == 2 else items[1:3]
    subfields = items[start] if type(items[start]) is list and len(items) == start + 1 else items[start:]
    return Object([("tag", items[0]), ("indicators", indicators), ("subfields", subfields)])


def _parts(key: str, value: Any) -> list[Pair]:
    if key == "indicators" and type(value) in (list, str) and len(value) == 2:
        return [(name, " " if x == "\\" else x) for name, x in zip(("ind1", "ind2"), value, strict=True)]
    if key != "subfields":
        return [(key, value)]
    subfields = _listed(value)
    if len(subfields) % 2 == 0 and all(isinstance(item, str) for item in subfields):  # code, text, code, text
        subfields = [subfields[at : at + 2] for at in range(0, len(subfields), 2)]
    return [(key, list(map(_subfield, subfields)))]


def _subfield(subfield: Any) -> object:
    if type(subfield) is list and len(subfield) == 2 and isinstance(subfield[0], str):
        return Object([(subfield[0], subfield[1])])
    code, rest = _taken(subfield, "code")
    if code is None:
        code, rest = _taken(subfield, "tag")
    if code is not None:
        return Object((code if key == "value" else key, value) for key, value in rest or [("value", "")])
    if isinstance(subfield, Object):  # by code, with a list for one that repeats
        return Object((code, text) for code, texts in subfield for text in _listed(texts) or [""])
    return subfield


def _named(item: object) -> Object:
    """An object's pairs under their usual names. Some converters from XML gather the attributes under $."""
    pairs = Object()
    for key, value in item if isinstance(item, Object) else ():
        own = value if key in ("$", "@attributes") and isinstance(value, Object) else [(key, value)]
        pairs += [(_name(name), part) for name, part in own]
    return pairs


def _taken(item: object, name: str) -> tuple[str | None, Object]:
    """The string that an object has under a name, and its other pairs under their usual names."""
    pairs = _named(item)
    for at, (key, value) in enumerate(pairs):
        if key == name and isinstance(value, str):
            del pairs[at]
            return value, pairs
    return None, pairs
