"""Supplies the ISBD punctuation that descriptions made before 1975 lack."""

import re
from itertools import pairwise

from ...formats.record import Field
from ..data import table
from ..rda.words import folded

_ISBD = table("isbd")
PUNCTUATED_TAGS: tuple[str, ...] = tuple(_ISBD["marks"])
_LONGEST_ABBREVIATION = 4


def punctuated(field: Field) -> Field:
    marks = _ISBD["marks"][field.tag]
    subfields = field.subfields()
    described = [at for at, (code, _) in enumerate(subfields) if not code.isdigit()]
    for before, at in pairwise(described):
        (code_before, text_before), (code, text) = subfields[before], subfields[at]
        if code in marks:
            allowed = "," if code_before + code == "np" else marks[code]
            if re.match(r"[:;=/+] ?\w", text) and text[0] in allowed:  # keyed after the subfield code
                text_before, text = text_before + text[0], text[1:].lstrip()
            subfields[before], subfields[at] = (code_before, _marked(text_before, allowed)), (code, text)
    if described and field.tag in _ISBD["stops"]["ending"] and field.indicators != " 4":
        code, text = subfields[described[-1]]
        subfields[described[-1]] = (code, text + "." * text[-1:].isalnum())
    return field.with_subfields(subfields)


def _marked(text: str, allowed: str) -> str:
    """The text ending in one of the allowed marks, in place of any other."""
    text = text.rstrip()
    mark = text[-1] if text.endswith(tuple(allowed)) else allowed[0]
    bare = text.rstrip(" ,:;/=" + mark.strip("."))
    if mark == ".":
        return bare if bare.endswith((".", "?", "!")) else bare + "."
    if not text.endswith(mark) and _ends_with_full_stop(bare):
        bare = bare[:-1]
    return bare + mark if mark == "," else f"{bare} {mark}"


def _ends_with_full_stop(text: str) -> bool:
    """As against an abbreviation's stop, or an ellipsis."""
    last = re.search(r"(\w+|[\])])\.$", text)
    if last is None:
        return False
    word = folded(last[1])
    return not word.isalpha() or (
        len(word) > _LONGEST_ABBREVIATION and word not in _ISBD["stops"]["abbreviations"]
    )


def before_relator(text: str) -> str:
    """A name or its dates, ready for a relator term to follow."""
    bare = text.rstrip(" ,")
    if bare.endswith(("-", "-.")):
        return bare.rstrip(".")
    is_abbreviated = re.search(r"(?<!\w)(\w|Jr|Sr|Ma|Sta|Sto)\.$", bare)
    return (bare if is_abbreviated else bare.removesuffix(".")) + ","
