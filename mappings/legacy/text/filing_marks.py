"""The signs with which Aleph, Alma and CDS/ISIS mark a word that does not file."""

import re

from ....formats.record import Field
from ...draft import Draft
from ...rule import Edit, RecordResult, record_rule
from ...tables import table
from ...validation.nonfiling import ANY_ARTICLE, MOST_NONFILING, NONFILING_INDICATOR
from ...validation.standard import FIELDS, OBSOLETE_TAGS

_TAGS = FIELDS.keys() | OBSOLETE_TAGS
_NOT_FILED = re.compile(r"<<( *[^<>\x1f]{1,12})>>|(?<=\x1f.)<([^<>\x1f]{1,6})>")
_PARTICLES = ANY_ARTICLE.union(table("articles")["particles"].split())
_UNFILED_SIGNS = " \"'“«‘[(¿¡*."


@record_rule(
    "text.filing-marks",
    en="The marks around a word that does not file, <<El>> or ISIS's <El>, go, and give the nonfiling count",
    es="Las marcas de una palabra que no alfabetiza, <<El>> o el <El> de ISIS, se quitan y dan el indicador",
    for_rda_records=True,
)
def filing_marks(draft: Draft) -> RecordResult:
    return [
        Edit(field, _unmarked(field)) for field in draft.fields if "<" in field.data and field.tag in _TAGS
    ]


def _unmarked(field: Field) -> Field:
    tag = field.get("6")[:3] if field.tag == "880" else field.tag
    at, indicators, title = (
        NONFILING_INDICATOR.get("830" if tag == "440" else tag),
        field.indicators,
        field.get("a"),
    )
    start = len(title) - len(title.lstrip(_UNFILED_SIGNS))
    opening = _NOT_FILED.match(f"\x1fa{title}", start + 2)
    if at is not None and opening and (word := _without_marks(opening)) != opening[0]:
        rest = title[opening.end() - 2 :]
        if (count := start + len(word + rest) - len(rest.lstrip(_UNFILED_SIGNS))) <= MOST_NONFILING:
            indicators = f"{indicators[:at]}{count}{indicators[at + 1 :]}"
    return Field(field.tag, indicators, _NOT_FILED.sub(_without_marks, field.data))


def _without_marks(marked: re.Match[str]) -> str:
    """Other words stay marked: the same signs are typed for quotation marks, and around provisional dates."""
    text = marked[1] or marked[2]
    words = text.lower().replace("’", "'").strip('"“«[(¿¡ ').split()
    if not words or not _PARTICLES.issuperset(words):
        return marked[0]
    following = marked.string[marked.end() : marked.end() + 1]
    is_run_on = following.isalnum() and text.rstrip()[-1].isalpha()
    return text.strip() + " " * (is_run_on or (text[-1] == " " and following not in " \x1f"))
