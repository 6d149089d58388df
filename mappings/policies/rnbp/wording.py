"""The words that the RNBP's guide asks for in an edition, a statement of responsibility and a heading."""

import re

from ....formats.messages.findings import Text, declare
from ....formats.record import Field
from ...draft import Draft
from ...rda.words import WORDS
from ...rule import FieldResult, field_rule
from ..punctuation import before_relator
from .coding import GUIDE
from .edition import edition_in_full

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
_ROLE_AFTER_NAME = re.compile(rf"(?:^|[ ,(\[]+)(?:{GUIDE['other-roles']})\w*[.)\] ]*$")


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
    last = max((at for at, (code, _) in enumerate(subfields) if code.isalpha() and code != "w"), default=None)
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
