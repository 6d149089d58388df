"""The codes and fixed values that the RNBP's guide asks for."""

import re
from collections.abc import Iterator

from ....formats.messages.findings import Text
from ....formats.record import Field
from ...draft import Draft, declares_rda
from ...rda.types.materials import material_of
from ...rda.types.type_codes import UNMEDIATED
from ...rule import Edit, record_rule
from ...tables import table
from ...validation.standard import material
from ..punctuation import isbd_edits
from ..source_field import with_language, with_subfield

GUIDE = table("policies/rnbp")

_WITH_FORM_AT_23 = ("books", "continuing", "music", "mixed")  # a computer file's 008/23 has no s
_OLDER_RULES = re.compile(r"\x1fe(?:aacr|rcaa?|ccaa)[^\x1f]*", re.IGNORECASE)


def is_printed_text(draft: Draft) -> bool:
    return draft.leader[6] == "a" and material_of(draft).media == UNMEDIATED


@record_rule(
    "rnbp.punctuation",
    en="Supply the ISBD punctuation that is lacking, and set Leader/18 to i",
    es="Completa la puntuación ISBD que falta y pone i en la posición 18 de la cabecera",
    optional=True,
)
def punctuate(draft: Draft) -> Iterator[Edit]:
    return isbd_edits(draft, "i")


@record_rule(
    "rnbp.control-number",
    en="Put the network's code in 003, and keep the old control number in 035",
    es="Pone el código de la red en 003 y conserva en 035 el número de control anterior",
    optional=True,
)
def take_over_control_number(draft: Draft) -> Iterator[Edit]:
    owner, number = draft.first("003"), draft.original.first("001")
    if owner and owner.data == GUIDE["agency"]:
        return
    yield Edit(owner, Field("003", "", GUIDE["agency"]))
    if number and number.data.strip():
        old = (f"({owner.data.strip()})" if owner else "") + number.data.strip()
        if not any(old in field.values("a") for field in draft.all("035")):
            yield Edit(None, Field.of("035", "  ", [("a", old)]))


@record_rule(
    "rnbp.fixed-fields",
    en="Code printed text as 007 ta and 008/23 r, what is electronic as 008/23 s, and the source as 008/39 d",
    es="Codifica el texto impreso como 007 ta y 008/23 r, lo electrónico como 008/23 s, y la fuente como 008/39 d",
    drops=Text("The cataloguing source that 008/39 gave", "La fuente de catalogación que daba el 008/39"),
    optional=True,
)
def code_fixed_fields(draft: Draft) -> Iterator[Edit]:
    is_print = is_printed_text(draft)
    if is_print and not any(field.data.startswith("t") for field in draft.all("007")):
        yield Edit(None, Field("007", "", "ta"))
    if (fixed := draft.first("008")) and len(data := fixed.data) == 40:
        form = data[23]
        if is_print and form in " |":
            form = "r"
        elif form in " |oq" and _is_electronic(draft) and material(draft.leader) in _WITH_FORM_AT_23:
            form = "s"
        yield Edit(fixed, fixed.with_data(f"{data[:23]}{form}{data[24:39]}d"))


def _is_electronic(draft: Draft) -> bool:
    """Accompanying material aside."""
    media = draft.first("337")
    return media is not None and media.get("b") == "c"


@record_rule(
    "rnbp.source",
    en="State the language of cataloguing and RDA in 040",
    es="Declara en 040 el idioma de catalogación y las normas RDA",
    drops=Text("The older rules that 040 $e named", "Las normas anteriores que nombraba el 040 $e"),
    optional=True,
)
def declare_rda(draft: Draft) -> Iterator[Edit]:
    source = draft.first("040")
    field = with_language(source, draft.language)
    field = field.with_data(_OLDER_RULES.sub("", field.data))
    yield Edit(source, field if declares_rda(field) else with_subfield(field, "e", "rda"))


@record_rule(
    "rnbp.item-type",
    en="Add Koha's item type (942 $c) where there is none",
    es="Agrega el tipo de ítem de Koha (942 $c) si no lo hay",
    optional=True,
)
def add_item_type(draft: Draft) -> Iterator[Edit]:
    koha = draft.first("942")
    item_type = GUIDE["item-types"].get(draft.leader[6])
    if draft.leader[6:8] == "as":
        item_type = GUIDE["serial-item-type"]
    if item_type and not (koha and koha.has("c")):
        base = koha or Field("942", "  ", "")
        yield Edit(koha, base.with_subfields([*base.subfields(), ("c", item_type)]))
