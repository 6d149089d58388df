"""Supplies the ISBD punctuation that descriptions made before 1975 lack."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ...formats.record import Field
from ..draft import Draft
from ..legacy.punctuation import MARKS, bare
from ..rule import Edit, record_rule
from ..tables import table

_ISBD = table("policies/isbd")
_ALTERNATIVE_TITLE = re.compile(rf"(?:{'|'.join(_ISBD['before-alternative-title'])})(?:,| (?=[A-ZÀ-Þ]))")
_MAY_BE_ABBREVIATED = re.compile(r"\b[^\W\d]{1,4}\.$")  # transcribed text abbreviates what no list has


@record_rule(
    "isbd.punctuation",
    en="Supply the ISBD punctuation that is lacking, and say so in Leader/18",
    es="Completa la puntuación ISBD que falta, y lo indica en la posición 18 de la cabecera",
    optional=True,
)
def supply_punctuation(draft: Draft) -> Iterator[Edit]:
    return isbd_edits(draft, "a" if draft.leader[18] == "a" else "i")  # AACR2 implies ISBD


def isbd_edits(draft: Draft, cataloguing_form: str) -> Iterator[Edit]:
    for tag in _ISBD["marks"]:
        yield from (Edit(field, _punctuated(field)) for field in draft.all(tag))
    leader = draft.fields[0]
    yield Edit(leader, leader.with_data(leader.data[:18] + cataloguing_form + leader.data[19:]))


def _punctuated(field: Field) -> Field:
    marks = _ISBD["marks"][field.tag]
    subfields = field.subfields()
    if field.tag == "490" and re.fullmatch("[^vx]*vx", "".join(code for code, _ in subfields)):
        subfields[-2:] = subfields[-1], ("v", subfields[-2][1].rstrip(MARKS) or subfields[-2][1])
    described = [at for at, (code, _) in enumerate(subfields) if not code.isdigit()]
    for before, at in pairwise(described):
        (code_before, text_before), (code, text) = subfields[before], subfields[at]
        if code in marks:
            allowed = "," if code_before + code == "np" else marks[code]
            if field.tag + code == "245b" and _ALTERNATIVE_TITLE.match(text):  # part of the title proper
                allowed = ","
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
    if text.startswith("/") and text.endswith("/"):  # a typewriter's bracket, and no mark
        return text + (allowed[0] if allowed[0] in ".," else f" {allowed[0]}")
    # With no space before it, a semicolon is the old rules' mark for a subtitle.
    mark = text[-1] if text.endswith(tuple(allowed)) and not re.search(r"\S;$", text) else allowed[0]
    words = text.rstrip(MARKS + mark.strip(".") + "&" * (mark == "+"))
    if mark == "," and words.endswith(',"'):
        return words
    if mark == ".":
        return words if words.endswith((".", "?", "!")) else words + "."
    if text.endswith(".") and not _MAY_BE_ABBREVIATED.search(text):
        words = bare(text)
    return words + mark if mark == "," else f"{words} {mark}"


def before_relator(text: str) -> str:
    """A name or its dates, ready for a relator term to follow."""
    name = bare(text)
    return name if name.endswith("-") else name + ","
