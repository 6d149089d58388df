"""What some catalogues run on in parentheses after the size: a series, as on the card, or a note."""

import re

from ....formats.record import Field
from ...draft import Draft
from ...legacy.access_points.series import numbered
from ...rule import FieldResult, field_rule
from ...tables import table
from .lexicon import any_of

# A format (8vo) or a second measure is part of the size, and accompanying material keeps its own parentheses.
_AFTER_SIZE = re.compile(r"((?:\x1f[^e][^\x1f]*?)+?\d *cms?\b\.?)[ .-]*\( *([A-ZÀ-Þ][^()\x1f]{5,})\)\.?")
_SERIES_WORD = re.compile(rf"\b{any_of(table('rda/shared')['series-words'].split())}")
_SERIES_TAGS = ("490", "800", "810", "811", "830")


@field_rule(
    "rda.after-size",
    "300",
    en="A series in parentheses after the size goes to 490, and any other statement there to 500",
    es="Una serie entre paréntesis tras el tamaño pasa al 490, y cualquier otra mención en ese lugar, al 500",
)
def after_size(field: Field, draft: Draft) -> FieldResult:
    if ")" not in field.data[-2:] or not (found := _AFTER_SIZE.fullmatch(field.data)):
        return None
    text = " ".join(found[2].split())
    series = numbered(Field.of("490", "0 ", [("a", text)]))
    is_series = (series.has("v") or _SERIES_WORD.search(text)) and not draft.first(*_SERIES_TAGS)
    return [field.with_data(found[1]), series if is_series else Field.of("500", "  ", [("a", text)])]
