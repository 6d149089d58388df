"""The physical description (300) and the bibliography note (504), in whole words."""

from ...formats.findings import declare
from ...formats.record import Field
from ..draft import Draft
from ..rule import FieldResult, field_rule
from .lexicon import lexicon
from .pagination import pagination
from .spelling_out import Speller
from .words import WORDS

ABBREVIATION_LEFT = declare(
    "rda.abbreviation-left",
    "info",
    en="An abbreviation that is not in the tables was left as it is",
    es="Una abreviatura que no está en las tablas se dejó como estaba",
    do_en="If it is common in your catalogue, add it to a profile under [abbreviations].",
    do_es="Si es frecuente en su catálogo, agréguela a un perfil en [abbreviations].",
)

_SYMBOLS = ("cm", "mm")


@field_rule(
    "rda.collation",
    "300",
    en="Spell out the abbreviations of the physical description",
    es="Desarrolla las abreviaturas de la descripción física",
)
def spell_out_collation(field: Field, draft: Draft) -> FieldResult:
    if draft.language not in WORDS:
        return None
    speller = Speller(field.data, lexicon(draft.language, draft.profile.abbreviations), is_note=False)
    data = speller.spelt_out()
    if "[" in data:
        data = pagination(draft.language).in_collation(data)
    field = Field("300", field.indicators, _ended(data, field.data, "490" in draft.by_tag))
    return [field, ABBREVIATION_LEFT.on(field, " ".join(speller.left))] if speller.left else field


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
    data = Speller(field.data, lexicon(draft.language, draft.profile.abbreviations), is_note=True).spelt_out()
    if "[" in data:
        data = pagination(draft.language).in_note(data)
    return field.with_data(data)
