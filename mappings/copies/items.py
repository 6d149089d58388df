"""The fields of an item: written from a copy's parts, and read back into them."""

from collections.abc import Iterable, Sequence

from ...formats.record import Field
from ..profiles.profile import STATUSES
from ..tables import table
from .model import Item, Parts

# By form, tag and part: the subfield codes.
LAYOUTS: dict[str, dict[str, dict[str, str]]] = table("copies")["layouts"]
ITEM_TAGS = frozenset(tag for layout in LAYOUTS.values() for tag in layout)
KOHA_CODES = {part: codes[0] for part, codes in LAYOUTS["koha"]["952"].items()}
_LABELS: dict[str, dict[str, str]] = table("copies")["labels"]
_LINK = "8"  # joins an 852 and its 876


def label(part: str, language: str) -> str:
    return _LABELS[part].get(language, _LABELS[part]["eng"]) if part in _LABELS else part


def write_item(form: str, parts: Parts, link: int, language: str) -> Item:
    opening = []
    if form == "marc21":
        opening = [(_LINK, str(link))]
        parts = parts | {name: label(name, language) for name in STATUSES if name in parts}
    return tuple(
        Field.of(
            tag,
            "  ",
            opening
            + [(code, parts[name]) for name, codes in layout.items() if name in parts for code in codes],
        )
        for tag, layout in LAYOUTS[form].items()
    )


def read_item(form: str, item: Item) -> Parts:
    """Where both fields have a part, the 876 decides."""
    parts = {}
    for field in item:
        for name, codes in LAYOUTS[form][field.tag].items():
            if form == "marc21" and name in STATUSES:
                parts[name] = "1" if set(field.values(codes)) & set(_LABELS[name].values()) else ""
            elif text := field.get(codes[0]).strip():
                parts[name] = text
    return {name: text for name, text in parts.items() if text}


def items_in(form: str, fields: Sequence[Field]) -> list[Item]:
    """An 852 with no 876 is a holding, and no copy."""
    if form == "koha":
        return [(field,) for field in fields if field.tag == "952"]
    places = {link: field for field in fields if field.tag == "852" and (link := _link(field))}
    return [
        (places[_link(field)], field) if _link(field) in places else (field,)
        for field in fields
        if field.tag == "876"
    ]


def last_link(fields: Iterable[Field]) -> int:
    links = (_link(field) for field in fields if field.tag in LAYOUTS["marc21"])
    return max((int(link) for link in links if link.isdecimal() and len(link) < 10), default=0)


def _link(field: Field) -> str:
    return field.get(_LINK).partition(".")[0]
