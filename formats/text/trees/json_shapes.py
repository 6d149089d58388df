"""JSON in which a field names its parts, as in {"tag": "001", "value": "1"}, put in the shape of MARC-in-JSON.

Whatever is not understood is left as it is, for the reader of MARC-in-JSON to report.
"""

from functools import lru_cache
from typing import Any


class Object(list[tuple[str, Any]]):
    """An object as its pairs, so that a repeated key loses nothing."""


_SPELLINGS = {
    "fields": "fields controlfield controlfields datafield datafields",
    "tag": "tag marctag",
    "value": "value content data text",
    "subfields": "subfields subfield",
    "code": "code name",
    "ind1": "ind1 indicator1 i1",
    "ind2": "ind2 indicator2 i2",
    "indicators": "indicators indicator ind",
}
_NAMES = {spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings.split()}


@lru_cache(maxsize=256)
def _name(key: str) -> str:
    """Converters from XML mark attributes and text with a sign."""
    return _NAMES.get(key.lower().strip("@#$-").replace("_", "") or "value", key)


def as_marc_in_json(record: Object) -> Object:
    return Object(
        ("fields", list(map(_field, _listed(value)))) if _name(key) == "fields" else (key, value)
        for key, value in record
    )


def _listed(value: object) -> list[Any]:
    return [] if value is None else value if type(value) is list else [value]


def _field(field: object) -> object:
    if type(field) is list and len(field) in (2, 4) and isinstance(field[0], str):  # MARC-HASH has only lists
        names = ("tag", "value") if len(field) == 2 else ("tag", "ind1", "ind2", "subfields")
        field = Object(zip(names, field, strict=True))
    tag, rest = _taken(field, "tag")
    if tag is None:
        return field
    rest = Object(pair for pair in rest if pair[1] not in (None, []))
    if len(rest) == 1 and rest[0][0] == "value":
        if not isinstance(rest[0][1], Object):
            return Object([(tag, rest[0][1])])
        rest = Object((_name(key), value) for key, value in rest[0][1])
    text, others = _taken(rest, "value")
    if tag.startswith("00") and not any(key == "subfields" for key, _ in rest):
        if all(key.startswith("ind") for key, _ in others):
            return Object([(tag, text)])
    elif text is not None:
        rest = Object([*others, ("subfields", [["a", text]] if text else [])])
    return Object([(tag, Object(pair for key, value in rest for pair in _parts(key, value)))])


def _parts(key: str, value: Any) -> list[tuple[str, Any]]:
    if key == "indicators" and type(value) in (list, str) and len(value) == 2:
        return [("ind1", value[0]), ("ind2", value[1])]
    return [(key, list(map(_subfield, _listed(value))) if key == "subfields" else value)]


def _subfield(subfield: object) -> object:
    if type(subfield) is list and len(subfield) == 2 and isinstance(subfield[0], str):
        return Object([(subfield[0], subfield[1])])
    code, rest = _taken(subfield, "code")
    if code is None:
        code, rest = _taken(subfield, "tag")
    if code is None:
        return subfield
    return Object((code if key == "value" else key, value) for key, value in rest or [("value", "")])


def _taken(item: object, name: str) -> tuple[str | None, Object]:
    """The string that an object has under a name, and its other pairs under their usual names."""
    pairs = Object((_name(key), value) for key, value in item) if isinstance(item, Object) else Object()
    for at, (key, value) in enumerate(pairs):
        if key == name and isinstance(value, str):
            del pairs[at]
            return value, pairs
    return None, pairs
