"""What the cataloguing guide of Colombia's public libraries (RNBP) asks, where a machine can do it."""

import re
from collections.abc import Iterator

from ....formats.messages.findings import Text, declare
from ....formats.record import Field
from ...draft import Draft, declares_rda
from ...rda.types.materials import material_of
from ...rda.types.type_codes import UNMEDIATED
from ...rda.words import WORDS
from ...rule import Edit, FieldResult, field_rule, record_rule
from ...tables import table
from ...validation.standard import material
from ..punctuation import before_relator, isbd_edits
from ..source_field import with_language, with_subfield
from .edition import edition_in_full

GUIDE = table("rnbp")

AUTHORS_OMITTED = declare(
    "rnbp.authors-omitted",
    "review",
    en="The record leaves out authors whom the network counts and traces",
    es="El registro omite autores, y la red pide indicar cuántos son y darles asiento",
    do_en='From the book, write how many they are ("[y otros diez]") and add a 700 for each.',
    do_es='Con el libro a la vista, indique cuántos son ("[y otros diez]") y agregue un 700 por cada uno.',
)

_ET_AL = re.compile(r"(?:\bet\.? ?al(?:ii|s)?\b|& al\b)\.?", re.IGNORECASE)
_NO_NUMBER = re.compile(
    rf"\b(?:{'|'.join(GUIDE['others'])})\b(?! (?:\d|{'|'.join(GUIDE['numerals'].split())}))"
)
_FIRST = re.compile(rf"\(?(?:{GUIDE['first']})\.?[ :;,]*(\)?)([.,]?)", re.IGNORECASE)
_VOLUME = re.compile(rf"\b({'|'.join(GUIDE['volumes'])})(?:\. ?| |(?=\d))(?=\d|[IVX]+\b)", re.IGNORECASE)
_OTHER_ROLE = re.compile(rf"\b(?:{GUIDE['other-roles']})", re.IGNORECASE)
_ROLE_AFTER_NAME = re.compile(rf"[ ,(\[]+(?:{GUIDE['other-roles']})\w*[.)\] ]*$")
_WITH_FORM_AT_23 = ("books", "continuing", "music", "mixed")  # a computer file's 008/23 has no s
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
    en='Replace [et al.] with "[y otros]", and list omitted authors for review',
    es='Sustituye [et al.] por "[y otros]", y señala para revisión a los autores omitidos',
    optional=True,
)
def replace_et_al(field: Field, draft: Draft) -> FieldResult:
    words = WORDS.get(draft.language)
    mended = field.with_data(_without_et_al(field.data, words["statements"]["others"])) if words else field
    is_omission = mended != field or _NO_NUMBER.search(field.data.partition("\x1fc")[2])
    if not is_omission:
        return None
    if mended != field and mended.data.endswith("]"):
        mended = mended.with_data(mended.data + ".")
    return [mended, AUTHORS_OMITTED.on(mended)]


def _without_et_al(data: str, others: str) -> str:
    def replaced(found: re.Match[str]) -> str:
        before = data[: found.start()]
        if before.count("[") > before.count("]"):
            return others
        # A title may itself say "et al.", as those of lawsuits do.
        return f"[{others}]" if "\x1fc" in before else found[0]

    mended = _ET_AL.sub(replaced, data)
    return re.sub(rf"\[ *{others} *\]|\(\[{others}\]\)", f"[{others}]", mended) if mended != data else data


@field_rule(
    "rnbp.first-meeting",
    "111 611 711 811",
    en="Leave out the number of a first meeting",
    es="Omite el número de una primera reunión",
    drops=Text("The number, if it is 1", "El número, si es 1"),
    optional=True,
)
def omit_first_number(field: Field, draft: Draft) -> FieldResult:
    subfields = field.subfields()
    codes = "".join(code for code, _ in subfields)
    at = re.split("[tkp]", codes)[0].find("n")  # from the title on, $n numbers a part
    if at < 1 or not (first := _FIRST.fullmatch(subfields[at][1])) or not first[0].startswith("("):
        return None
    del subfields[at]
    if first[1]:  # it stood alone in its parentheses
        subfields[at - 1] = (codes[at - 1], subfields[at - 1][1] + first[2])
    elif at < len(subfields):
        subfields[at] = (codes[at + 1], "(" + subfields[at][1])
    return field.with_subfields(subfields)


@field_rule(
    "rnbp.isbn-volume",
    "020",
    en="Spell out the volume that qualifies an ISBN",
    es="Desarrolla el volumen que califica a un ISBN",
    optional=True,
)
def spell_out_volume(field: Field, draft: Draft) -> FieldResult:
    if draft.language != GUIDE["language"]:
        return None
    return field.with_subfields(
        (
            code,
            _VOLUME.sub(lambda short: GUIDE["volumes"][short[1].lower()] + " ", text)
            if code == "q"
            else text,
        )
        for code, text in field.subfields()
    )


@field_rule(
    "rnbp.author",
    "100",
    en='Add "autor" to a personal main entry that is given no other role',
    es='Agrega "autor" al asiento principal de persona a quien no se atribuye otra función',
    optional=True,
)
def name_the_author(field: Field, draft: Draft) -> FieldResult:
    if draft.language not in WORDS or draft.leader[6] not in "at" or any(map(field.has, "e4kt")):
        return None
    subfields = field.subfields()
    last = max((at for at, (code, _) in enumerate(subfields) if code.isalpha()), default=None)
    if last is None or _ROLE_AFTER_NAME.search(subfields[last][1]) or _has_other_role(field, draft):
        return None
    code, text = subfields[last]
    relator = WORDS[draft.language]["statements"]["author"]
    subfields[last : last + 1] = [(code, before_relator(text)), ("e", relator)]
    return field.with_subfields(subfields)


def _has_other_role(person: Field, draft: Draft) -> bool:
    """Whether the first statement of responsibility that names the person does so as an editor or the like."""
    surname = person.get("a").partition(",")[0].strip(" .")
    statements = [part for title in draft.all("245") for part in title.get("c").split(";") if surname in part]
    if not (surname and statements):
        return False
    before, _, after = statements[0].partition(surname)
    return bool(_OTHER_ROLE.search(before) or _ROLE_AFTER_NAME.fullmatch(after))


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
