"""Titles: one 245 to a record, the romanized title of 241, and variant titles."""

import re
import unicodedata
from collections.abc import Iterator

from ....formats.messages.findings import Finding, Text, declare
from ....formats.record import Field, Subfield
from ...draft import Draft
from ...rule import Edit, FieldResult, RecordResult, field_rule, record_rule
from ...validation.content import is_titled
from ...validation.nonfiling import is_impossible
from ...validation.standard import FIELDS, MAIN_ENTRIES
from ..punctuation import MARKS, bare, folded
from ..structure.indicators import nonfiling_count

SEVERAL_TITLES = declare(
    "title.several",
    "review",
    en="The record had several 245s; the first stays, and this one became a variant title",
    es="El registro tenía varios 245; queda el primero, y este pasó a variante del título",
    do_en="Check that the 245 is the title on the item.",
    do_es="Compruebe que el 245 es el título que trae la obra.",
)
TITLE_PROMOTED = declare(
    "title.promoted",
    "review",
    en="The 245 had no $a, so its subtitle or part became the title",
    es="El 245 no tenía $a, así que su subtítulo o su parte pasó a ser el título",
    do_en="Check the title against the item.",
    do_es="Coteje el título con la obra.",
)
TITLE_FROM_241 = declare(
    "title.from-241",
    "info",
    en="The record had no title in 245, and its romanized title took that place",
    es="El registro no tenía título en el 245, y su título latinizado ocupó ese lugar",
    do_en="Nothing: the MARCAL manual has the same title recorded in both fields.",
    do_es="Nada: el manual MARCAL pide registrar el mismo título en ambos campos.",
)

_CODES_OF_246 = FIELDS["246"].once + FIELDS["246"].many
_ARTICLE = Text(
    "The initial article of a title that becomes a 246", "El artículo inicial del título que pasa a 246"
)
_ORDER_OF_245 = "anphbc"
_OPENING_MARKS = re.compile(r"""["“«\[(¿¡]""")


def variant_title(field: Field, first_indicator: str, stated_count: str, draft: Draft) -> Field:
    """The field as a 246, which has no nonfiling indicator, no closing stop and fewer subfields."""
    subfields: list[Subfield] = []
    for code, text in field.subfields():
        if code == "a" and "a" not in dict(subfields):
            subfields.append((code, _without_article(text, stated_count, draft)))
        elif (code in _CODES_OF_246 and code != "a") or not code.isalpha():
            subfields.append((code, text))
        elif subfields and subfields[-1][0].isalpha():
            subfields[-1] = (subfields[-1][0], f"{subfields[-1][1].rstrip()} {text}")
        else:
            subfields.append(("a", text))
    if subfields and subfields[-1][0].isalpha():
        code, text = subfields[-1]
        subfields[-1] = (code, bare(text) or text)
    return Field.of("246", first_indicator + " ", subfields)


def _without_article(title: str, stated_count: str, draft: Draft) -> str:
    # The manual prints zero and blank alike, so a count of 0 is no proof that there is no article.
    count = int(stated_count) if stated_count.isdecimal() else 0
    if count == 0 or count >= len(title) or is_impossible(count, title):
        count = nonfiling_count(title, draft)
    elif title[count - 1].isalpha():  # counted with each accent as a character
        count = len(unicodedata.normalize("NFC", unicodedata.normalize("NFD", title)[:count]))
    rest = title[count:].lstrip()
    if not count or not rest[:1].isalnum():
        return title
    marks = "".join(_OPENING_MARKS.findall(title, 0, count))
    return unicodedata.normalize("NFC", marks + rest[0].title() + rest[1:])


@record_rule(
    "title.several",
    "245",
    en="Of several 245s the first that has a title stays, and the others become 246; one with no title joins it",
    es="De varios 245 queda el primero que tiene título, y los demás pasan a 246; el que no tiene título se le une",
    drops=_ARTICLE,
    for_rda_records=True,
)
def several_titles(draft: Draft) -> RecordResult:
    return _demoted(draft) if len(draft.by_tag["245"]) > 1 else None


def _demoted(draft: Draft) -> Iterator[Edit | Finding]:
    first, *others = sorted(draft.all("245"), key=lambda field: not is_titled(field))
    title = first
    for field in others:
        if field.data == first.data:
            yield Edit(field, None)
        elif not (is_titled(field) or field.has("6")):
            yield Edit(field, None)
            title = _joined(title, field)
        else:
            variant = variant_title(field, "3", field.indicators[1], draft)
            yield from (Edit(field, variant), SEVERAL_TITLES.on(variant))
    yield Edit(first, title)


def _joined(title: Field, more: Field) -> Field:
    """Each subfield goes to its usual place, and takes over the mark that led to the next one."""
    subfields = title.subfields()
    for code, text in more.subfields():
        if (code, folded(text)) in [(other, folded(words)) for other, words in subfields]:
            continue
        later = _ORDER_OF_245.partition(code)[2]
        at = next((at for at, (other, _) in enumerate(subfields) if at and other in later), len(subfields))
        if 0 < at < len(subfields):
            code_before, before = subfields[at - 1]
            words = before.rstrip(MARKS) or before
            subfields[at - 1], text = (
                (code_before, words),
                (text.rstrip(MARKS) or text) + before[len(words) :],
            )
        subfields.insert(at, (code, text))
    return title.with_subfields(subfields)


@record_rule(
    "title.241",
    "241",
    en="A romanized title is dropped if the 245 has it, supplies a missing 245, or else becomes a 246",
    es="El título latinizado se quita si el 245 lo tiene, suple un 245 que falte o, si no, pasa a 246",
    drops=_ARTICLE,
    for_rda_records=True,
)
def romanized_title(draft: Draft) -> Iterator[Edit | Finding]:
    title = draft.first("245")
    for field in draft.all("241"):
        if not (title and is_titled(title)) and is_titled(field):
            supplied = Field("245", field.indicators, field.data + (title.data if title else ""))
            yield from (Edit(field, None), Edit(title, supplied), TITLE_FROM_241.on(supplied))
            title = supplied
        elif title and folded(field.get("a")) in _readings(title):
            yield Edit(field, None)
        else:
            added_entry = "2" if field.indicators[0] == "0" else "3"
            yield Edit(field, variant_title(field, added_entry, field.indicators[1], draft))


def _readings(title: Field) -> list[str]:
    """The title proper, alone and with its parts and subtitle."""
    subfields = title.subfields()
    return [
        folded(" ".join(text for code, text in subfields if code in codes)) for codes in ("a", "anp", "abnp")
    ]


@field_rule(
    "title.no-a",
    "245",
    en="A 245 that has no $a takes its subtitle or its part for the title",
    es="Un 245 sin $a toma como título su subtítulo o el nombre de la parte",
    for_rda_records=True,
)
def title_without_a(field: Field, draft: Draft) -> FieldResult:
    if "\x1fa" in field.data or is_titled(field):
        return None
    promoted = field.with_data(re.sub("\x1f[bnp]", "\x1fa", field.data, count=1))
    return None if promoted == field else [promoted, TITLE_PROMOTED.on(promoted)]


@field_rule(
    "title.added-entry",
    "245",
    en="A title that is the main entry gets no added entry: the first indicator is 0 when there is no 1XX",
    es="Un título que es el asiento principal no lleva asiento secundario: primer indicador 0 si no hay 1XX",
)
def title_added_entry(field: Field, draft: Draft) -> FieldResult:
    if field.indicators[0] == "0" or draft.first(*MAIN_ENTRIES):
        return None
    return field.with_indicators("0" + field.indicators[1])


@field_rule(
    "title.740",
    "740",
    en="In MARCAL a 740 that is not analytical is a variant title, and becomes a 246 without its article",
    es="En MARCAL un 740 que no es analítico es una variante del título, y pasa a 246 sin su artículo",
    drops=_ARTICLE,
    marcal_only=True,
)
def other_title(field: Field, draft: Draft) -> FieldResult:
    return variant_title(field, "3", field.indicators[0], draft) if field.indicators[1] in "01" else None
