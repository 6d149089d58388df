"""What the cataloguing policies of Mexico's federal judiciary (PJF) ask, where a machine can do it."""

from ...formats.record import Field
from ..draft import Draft
from ..rda.words import unaccented
from ..rule import Edit, FieldResult, RecordResult, field_rule, record_rule
from ..tables import table
from .source_field import with_language

POLICIES = table("pjf")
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
    optional=True,
)
def unspecify_source(field: Field, draft: Draft) -> FieldResult:
    if not has_foreign_source(field, draft):
        return None
    heading = [(code, text) for code, text in field.subfields() if code != "2"]
    return Field.of(field.tag, field.indicators[0] + "4", heading) if heading else None


@field_rule(
    "pjf.supreme-court",
    "110 610 710 810",
    en="Enter the Supreme Court under its own name, not under Mexico",
    es="Asienta la Suprema Corte de Justicia de la Nación por su nombre, y no bajo México",
    optional=True,
)
def enter_supreme_court_directly(field: Field, draft: Draft) -> FieldResult:
    jurisdiction, name = POLICIES["supreme-court"]["jurisdiction"], POLICIES["supreme-court"]["name"]
    unit = field.get("b")
    if [unaccented(text.strip(" .,")) for text in (field.get("a"), unit)] != [
        unaccented(jurisdiction),
        unaccented(name),
    ]:
        return None
    heading = f"{name}. {jurisdiction}{unit[len(unit.rstrip('.,')) :]}"
    data = field.data.replace(f"\x1fa{field.get('a')}\x1fb{unit}", f"\x1fa{heading}")
    # The policies code the subject with first indicator 1, and the others with 2.
    indicators = ("1" if field.tag == "610" else "2") + field.indicators[1]
    return Field(field.tag, indicators, data) if data != field.data else None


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
