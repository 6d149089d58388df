"""The blanks around a subfield's text."""

import re

from ....formats.record import Field
from ...draft import Draft
from ...rule import Edit, RecordResult, record_rule
from ...validation.standard import FIELDS, OBSOLETE_TAGS

# In these fields, and in a record's number ($w) or coded data ($7) anywhere, blanks are data.
_TRIMMED_TAGS = (FIELDS.keys() | OBSOLETE_TAGS) - {"010", "016", "035", "886"}
_DATA_CODES = "w7"
_STRAY_BLANK = re.compile("\x1f(?:. |(?<= \x1f))", re.DOTALL)
_ACCENTS = frozenset(map(chr, range(0x300, 0x370)))  # one that stands alone rests on its blank


@record_rule(
    "text.blanks",
    en="Blanks around a subfield go, except where they are data",
    es="Se quitan los blancos que rodean un subcampo, salvo si son datos",
)
def outer_blanks(draft: Draft) -> RecordResult:
    return [Edit(field, trimmed(field)) for field in draft.fields if is_untrimmed(field)]


def is_untrimmed(field: Field) -> bool:
    return field.tag in _TRIMMED_TAGS and bool(field.data[-1:] == " " or _STRAY_BLANK.search(field.data))


def trimmed(field: Field) -> Field:
    return field.with_subfields(
        (code, text if code in _DATA_CODES or text.lstrip(" ")[:1] in _ACCENTS else text.strip(" "))
        for code, text in field.subfields()
    )
