"""Supplies the ISBD punctuation that descriptions made before 1975 lack."""

import re
from itertools import pairwise

from ...formats.record import Field
from ..legacy.punctuation import MARKS, bare
from ..tables import table

_ISBD = table("isbd")
PUNCTUATED_TAGS: tuple[str, ...] = tuple(_ISBD["marks"])
_MAY_BE_ABBREVIATED = re.compile(r"\b[^\W\d]{1,4}\.$")  # transcribed text abbreviates what no list has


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
    if described and field.tag in _ISBD["end-with-a-stop"] and field.indicators != " 4":
        code, text = subfields[described[-1]]
        subfields[described[-1]] = (code, text + "." * text[-1:].isalnum())
    return field.with_subfields(subfields)


def _marked(text: str, allowed: str) -> str:
    """The text ending in one of the allowed marks, in place of any other."""
    text = text.rstrip()
    # With no space before it, a semicolon is the old rules' mark for a subtitle.
    mark = text[-1] if text.endswith(tuple(allowed)) and not re.search(r"\S;$", text) else allowed[0]
    words = text.rstrip(MARKS + mark.strip("."))
    if mark == ".":
        return words if words.endswith((".", "?", "!")) else words + "."
    if text.endswith(".") and not _MAY_BE_ABBREVIATED.search(text):
        words = bare(text)
    return words + mark if mark == "," else f"{words} {mark}"


def before_relator(text: str) -> str:
    """A name or its dates, ready for a relator term to follow."""
    name = bare(text)
    return name if name.endswith("-") else name + ","
