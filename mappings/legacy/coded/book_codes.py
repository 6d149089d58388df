"""Positions 24 to 33 of a book's 008, which nearly every old record needs changed."""

import re

from ....formats.messages.findings import Text
from ....formats.record import Field
from ...draft import Draft
from ...rule import FieldResult, field_rule
from ...tables import table
from ...validation.standard import is_book

_CONTENTS = str.maketrans(table("legacy")["fixed"]["nature_of_contents"])
_SOUND_BOOK = re.compile("[^hx34]{4}[^n][^ ]{3}.[^ ]")  # 008/24-33, whatever 32 holds


@field_rule(
    "fixed.book-codes",
    "008",
    en="In a book, obsolete codes of 008/24-28 are replaced, 32 is blanked, and a blank yes or no becomes |",
    es="En un libro se actualiza el 008/24-28, se vacía el 008/32 y las posiciones de sí o no en blanco pasan a |",
    drops=Text(
        "008/32, main entry in the body of the entry", "El 008/32, asiento principal en el cuerpo de la ficha"
    ),
)
def book_codes(field: Field, draft: Draft) -> FieldResult:
    text = field.data
    if not is_book(draft.leader):
        return None
    if _SOUND_BOOK.match(text, 24):
        return None if text[32] == " " else Field("008", "", f"{text[:32]} {text[33:]}")
    contents, government = text[24:28].translate(_CONTENTS), text[28:29].replace("n", "o")
    answers, fiction = text[29:32].replace(" ", "|"), text[33:34].replace(" ", "|")
    return field.with_data(f"{text[:24]}{contents}{government}{answers} {fiction}{text[34:]}")


@field_rule(
    "fixed.festschrift",
    "008",
    en="008/30 is turned round in a source that followed the MARCAL manual, where 0 is a Festschrift",
    es="Se invierte el 008/30 en una fuente que siguió el manual MARCAL, donde 0 indica un libro de homenaje",
    marcal_only=True,
)
def festschrift(field: Field, draft: Draft) -> FieldResult:
    text = field.data
    if not (draft.conventions.festschrift_reversed and is_book(draft.leader) and text[30:31] in ("0", "1")):
        return None
    return field.with_data(text[:30] + ("1" if text[30] == "0" else "0") + text[31:])
