"""What the cataloguing policies of Mexico's federal judiciary (PJF) ask, where a machine can do it."""

import re
from itertools import takewhile

from ....formats.messages.findings import Text
from ....formats.record import Field
from ...draft import Draft
from ...legacy.punctuation import folded
from ...rule import Edit, FieldResult, RecordResult, field_rule, record_rule
from ...tables import table
from ..source_field import with_language

POLICIES = table("policies/pjf")
_SUPREME_COURT = re.compile(POLICIES["supreme-court"]["recognised"])
SUBJECT_TAGS = "600 610 611 630 650 651"


def has_foreign_source(subject: Field, draft: Draft) -> bool:
    """Whether a subject names a list other than the one, if any, that the library's own profile chose."""
    source = subject.indicators[1]
    return source != "4" and not (source == "7" and subject.get("2") == draft.profile.subject_source)


@field_rule(
    "pjf.subjects",
    SUBJECT_TAGS,
    en="Give subject headings second indicator 4, source not specified",
    es="Asigna a los encabezamientos de materia el segundo indicador 4, fuente no especificada",
    drops=Text(
        "The list that the indicator named; a $2 stays",
        "La lista que señalaba el indicador; el $2 se conserva",
    ),
    optional=True,
)
def unspecify_source(field: Field, draft: Draft) -> FieldResult:
    if not has_foreign_source(field, draft):
        return None
    return field.with_indicators(field.indicators[0] + "4") if field.has("a") else None


@field_rule(
    "pjf.supreme-court",
    "110 610 710 810",
    en="Enter the Supreme Court under its own name, not under Mexico",
    es="Asienta la Suprema Corte de Justicia de la Nación por su nombre, y no bajo México",
    drops=Text(
        "The judiciary, where it stood above the Court",
        "El Poder Judicial, si figuraba por encima de la Corte",
    ),
    optional=True,
)
def enter_supreme_court_directly(field: Field, draft: Draft) -> FieldResult:
    subfields = field.subfields()
    start = next((at for at, (code, _) in enumerate(subfields) if code == "a"), 0)
    units = list(takewhile(lambda subfield: subfield[0] in "ab", subfields[start:]))
    names = (folded(" ".join(text for _, text in units[:count])) for count in range(1, len(units) + 1))
    count = next((count for count, name in enumerate(names, 1) if _SUPREME_COURT.fullmatch(name)), None)
    if count is None:
        return None
    last = units[count - 1][1]
    mark = last[len(last.rstrip(".,")) :]
    subfields[start : start + count] = [("a", POLICIES["supreme-court"]["heading"] + mark)]
    # The policies code the subject with first indicator 1, and the others with 2.
    indicators = ("1" if field.tag == "610" else "2") + field.indicators[1]
    return Field.of(field.tag, indicators, subfields)


@record_rule(
    "pjf.source",
    "040",
    en="State the language of cataloguing in 040",
    es="Declara en 040 el idioma de catalogación",
    optional=True,
)
def state_language(draft: Draft) -> RecordResult:
    source = draft.first("040")
    return [Edit(source, with_language(source, draft.language))]
