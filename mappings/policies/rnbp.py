"""What the cataloguing guide of Colombia's public libraries (RNBP) asks, where a machine can do it."""

import re
from collections.abc import Iterator

from ...formats.messages.findings import declare
from ...formats.record import LEADER_TAG, Field
from ..draft import Draft
from ..rda.types.materials import UNMEDIATED, material_of
from ..rda.words import WORDS
from ..rule import Edit, FieldResult, field_rule, record_rule
from ..tables import table
from .edition import edition_in_full
from .punctuation import PUNCTUATED_TAGS, before_relator, punctuated
from .source_field import with_language, with_subfield

GUIDE = table("rnbp")

AUTHORS_OMITTED = declare(
    "rnbp.authors-omitted",
    "review",
    en="The record leaves out authors whom the network counts and traces",
    es="El registro omite autores, y la red pide indicar cuántos son y darles asiento",
    do_en='From the book, write how many they are ("[y otros diez]") and add a 700 for each.',
    do_es='Con el libro a la vista, indique cuántos son ("[y otros diez]") y agregue un 700 por cada uno.',
)

_ET_AL = re.compile(r"\[ ?et\.? ?al(?:ii)?\.? ?\]|\bet\.? al(?:ii)?\b\.?", re.IGNORECASE)
_OLDER_RULES = re.compile(r"\x1fe(?:aacr|rcaa?|ccaa)[^\x1f]*", re.IGNORECASE)


def is_printed_text(draft: Draft) -> bool:
    return draft.leader[6] == "a" and material_of(draft).media == UNMEDIATED


@field_rule(
    "rnbp.edition",
    "250",
    en="Spell out the edition statement",
    es="Desarrolla la mención de edición",
    optional=True,
)
def spell_out_edition(field: Field, draft: Draft) -> FieldResult:
    fixed = draft.first("008")
    book_language = fixed.data[35:38] if fixed else ""
    return field.with_subfields(
        (code, edition_in_full(text, book_language, draft.language) if code == "a" else text)
        for code, text in field.subfields()
    )


@field_rule(
    "rnbp.et-al",
    "245",
    en='Replace [et al.] with "[y otros]"',
    es='Sustituye [et al.] por "[y otros]"',
    optional=True,
)
def replace_et_al(field: Field, draft: Draft) -> FieldResult:
    # A title may itself say "et al.", as those of lawsuits do. The cataloguer's is in brackets.
    title, code, statement = field.data.partition("\x1fc")
    words = WORDS.get(draft.language)
    if words is None or not _ET_AL.search(field.data):
        return None
    others = f"[{words['statements']['others']}]"
    title = _ET_AL.sub(lambda match: others if match[0][0] == "[" else match[0], title)
    data = title + code + _ET_AL.sub(others, statement)
    if data == field.data:
        return None
    field = field.with_data(data + "." * data.endswith(others))
    return [field, AUTHORS_OMITTED.on(field)]


@field_rule(
    "rnbp.author",
    "100",
    en='Add "autor" to a personal main entry that has no relator',
    es='Agrega "autor" al asiento principal de persona que no tiene término de relación',
    optional=True,
)
def name_the_author(field: Field, draft: Draft) -> FieldResult:
    if draft.language not in WORDS or draft.leader[6] not in "at" or any(map(field.has, "e4kt")):
        return None
    subfields = field.subfields()
    last = max((at for at, (code, _) in enumerate(subfields) if code.isalpha()), default=None)
    if last is None:
        return None
    code, text = subfields[last]
    relator = WORDS[draft.language]["statements"]["author"]
    subfields[last : last + 1] = [(code, before_relator(text)), ("e", relator)]
    return field.with_subfields(subfields)


@record_rule(
    "rnbp.punctuation",
    en="Supply the ISBD punctuation that is lacking, and set Leader/18 to i",
    es="Completa la puntuación ISBD que falta y pone i en la posición 18 de la cabecera",
    optional=True,
)
def punctuate(draft: Draft) -> Iterator[Edit]:
    for tag in PUNCTUATED_TAGS:
        yield from (Edit(field, punctuated(field)) for field in draft.all(tag))
    leader = draft.leader
    yield Edit(draft.first(LEADER_TAG), Field(LEADER_TAG, "", f"{leader[:18]}i{leader[19:]}"))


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
    en="Code printed text as 007 ta and 008/23 r, and the cataloguing source as 008/39 d",
    es="Codifica el texto impreso como 007 ta y 008/23 r, y la fuente de catalogación como 008/39 d",
    optional=True,
)
def code_fixed_fields(draft: Draft) -> Iterator[Edit]:
    is_print = is_printed_text(draft)
    if is_print and not any(field.data.startswith("t") for field in draft.all("007")):
        yield Edit(None, Field("007", "", "ta"))
    if (fixed := draft.first("008")) and len(data := fixed.data) == 40:
        form = "r" if is_print and data[23] == " " else data[23]
        yield Edit(fixed, fixed.with_data(f"{data[:23]}{form}{data[24:39]}d"))


@record_rule(
    "rnbp.source",
    en="State the language of cataloguing and RDA in 040",
    es="Declara en 040 el idioma de catalogación y las normas RDA",
    optional=True,
)
def declare_rda(draft: Draft) -> Iterator[Edit]:
    source = draft.first("040")
    field = with_language(source, draft.language)
    yield Edit(source, with_subfield(field.with_data(_OLDER_RULES.sub("", field.data)), "e", "rda"))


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
