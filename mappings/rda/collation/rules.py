"""The physical description (300) and the bibliography note (504), in whole words."""

import re

from ....formats.messages.findings import declare
from ....formats.record import Field
from ...draft import Draft
from ...rule import FieldResult, field_rule
from ..words import WORDS
from .lexicon import Lexicon, key_of, lexicon
from .pagination import pagination
from .spelling_out import Speller

ABBREVIATION_LEFT = declare(
    "rda.abbreviation-left",
    "info",
    en="An abbreviation that is not in the tables was left as it is",
    es="Una abreviatura que no está en las tablas se dejó como estaba",
    do_en="If it is common in your catalogue, add it to a profile under [abbreviations].",
    do_es="Si es frecuente en su catálogo, agréguela a un perfil en [abbreviations].",
)

_SYMBOLS = ("cm", "mm")
# Three fields in four have one of these shapes, and need none of the Speller's care.
_USUAL_COLLATION = re.compile(
    r"(?:(\x1fa(?:[ivxl]+, )?(?!1 )\d+ )p|(\x1fa *(?:(?!1 )\d+ )?)v)\."
    r"(?:((?: :)?\x1fb)([^\x1f;]*[^\x1f; ]))?((?: ;)?\x1fc\d+(?: x \d+)?) cm\.?"
)
_USUAL_NOTE = re.compile(r"""([^."“«'‘]*[ (])p\. \[?(\d+)\]?(-\d+[^.\[\]]*\.?)""")
_PLAIN_NOTE = re.compile(r"[^.\d\[]* \w+\.?")


@field_rule(
    "rda.collation",
    "300",
    en="Spell out the abbreviations of the physical description",
    es="Desarrolla las abreviaturas de la descripción física",
)
def spell_out_collation(field: Field, draft: Draft) -> FieldResult:
    if draft.language not in WORDS:
        return None
    words = lexicon(draft.language, draft.profile.abbreviations)
    before_series = "490" in draft.by_tag
    if usual := _usual_collation(field.data, words):
        return Field("300", field.indicators, usual + "." * before_series)
    speller = Speller(field.data, words, is_note=False)
    data = speller.spelt_out()
    if "[" in data:
        data = pagination(draft.language).in_collation(data)
    field = Field("300", field.indicators, _ended(data, field.data, before_series))
    return [field, ABBREVIATION_LEFT.on(field, " ".join(speller.left))] if speller.left else field


def _usual_collation(data: str, words: Lexicon) -> str | None:
    """Pages or volumes, perhaps a plain list of illustrations, and a height."""
    if not (usual := _USUAL_COLLATION.fullmatch(data)):
        return None
    pages, volumes, before_details, details, height = usual.groups()
    try:
        details = (
            before_details + ", ".join([words.listed[item] for item in details.split(", ")])
            if details
            else ""
        )
    except KeyError:
        return None
    extent = pages + words.pages if pages else volumes + words.collation["v"].forms[2]
    return f"{extent}{details}{height} cm"


def _ended(data: str, original: str, before_series: bool) -> str:
    """A symbol or a whole word has no stop of its own. ISBD puts one before the series area."""
    bare = data.rstrip(" .,;:")
    if bare.endswith(_SYMBOLS):
        return bare + "." * before_series
    return data + "." if before_series and original.endswith(".") and data[-1].isalpha() else data


@field_rule(
    "rda.bibliography",
    "504",
    en="Spell out the abbreviations of the bibliography note, outside quotations",
    es="Desarrolla las abreviaturas de la nota de bibliografía, fuera de las citas",
)
def spell_out_note(field: Field, draft: Draft) -> FieldResult:
    if draft.language not in WORDS:
        return None
    words = lexicon(draft.language, draft.profile.abbreviations)
    last_word = field.data.rpartition(" ")[2]
    if _PLAIN_NOTE.fullmatch(field.data) and key_of(last_word) not in words.notes:
        return None
    if cited := _USUAL_NOTE.fullmatch(field.data):
        return field.with_data(f"{cited[1]}{words.pages} {cited[2]}{cited[3]}")
    data = Speller(field.data, words, is_note=True).spelt_out()
    if "[" in data:
        data = pagination(draft.language).in_note(data)
    return field.with_data(data)
