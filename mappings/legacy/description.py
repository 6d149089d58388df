"""The imprint and the collation: what MARC II coded otherwise."""

from ...formats.record import Field
from ..draft import Draft
from ..rule import FieldResult, field_rule
from .punctuation import bare

_ISBD_FORMS = "ai"  # Leader/18
_NAME_CODES = {"100": "a", "110": "ab", "111": "ae"}


@field_rule(
    "imprint.publisher-is-author",
    "260",
    en="Where 260 ind1 1 left out a publisher that is the main entry, its name is supplied in brackets",
    es="Si el 260 omite al editor por ser el asiento principal (indicador 1), se suple con su nombre, entre corchetes",
)
def publisher_is_author(field: Field, draft: Draft) -> FieldResult:
    if field.indicators[0] != "1" or field.has("b") or not (body := draft.first("110", "111", "100")):
        return None
    name = bare(" ".join(text.strip() for code, text in body.subfields() if code in _NAME_CODES[body.tag]))
    if not name:
        return None
    subfields = field.subfields()
    at = next((at for at, (code, _) in enumerate(subfields) if code in "cefg"), len(subfields))
    if at and subfields[at - 1][0] == "a":
        mark = " :" if draft.leader[18] in _ISBD_FORMS else ","
        subfields[at - 1] = ("a", bare(subfields[at - 1][1]) + mark)
    is_dated = at < len(subfields) and subfields[at][0] == "c"
    before = "".join(text for _, text in subfields[:at])
    supplied = name if before.count("[") > before.count("]") else f"[{name}]"
    subfields.insert(at, ("b", supplied + "," * is_dated))
    return field.with_subfields(subfields)


@field_rule(
    "imprint.indicator",
    "260",
    en="First indicators 0 and 1 of 260, which told whether the publisher is the main entry, become blank",
    es="Los primeros indicadores 0 y 1 del 260, que decían si el editor es el asiento principal, se vacían",
    for_rda_records=True,
)
def imprint_indicator(field: Field, draft: Draft) -> FieldResult:
    return Field("260", "  ", field.data) if field.indicators[0] in "01" else None


@field_rule(
    "acquisition.265",
    "265",
    en="The source of acquisition goes from 265 to 037 $b",
    es="La fuente de adquisición pasa del 265 al 037 $b",
    for_rda_records=True,
)
def acquisition_source(field: Field, draft: Draft) -> FieldResult:
    links = [(code, text) for code, text in field.subfields() if not code.isalpha()]
    sources = [text for code, text in field.subfields() if code.isalpha()]
    first = Field.of("037", "  ", [*links, *(("b", source) for source in sources[:1])])
    return [first, *(Field.of("037", "  ", [("b", source)]) for source in sources[1:])]


@field_rule(
    "collation.accompanying",
    "300",
    en="In MARCAL a later $a of 300 is accompanying material, and becomes $e",
    es="En MARCAL un $a posterior del 300 es material complementario, y pasa a $e",
    marcal_only=True,
)
def accompanying_material(field: Field, draft: Draft) -> FieldResult:
    if field.data.count("\x1fa") < 2:
        return None
    subfields = field.subfields()
    second = [at for at, (code, _) in enumerate(subfields) if code == "a"][1]
    start = next((at for at, (code, _) in enumerate(subfields[:second]) if code == "e" and at), second)
    # $e is not repeatable, and holds the material's own details and size too.
    material = ""
    for code, text in subfields[start:]:
        if code.isalpha():
            material = f"{_before_plus(material) if code in 'ae' else material} {text}" if material else text
    last_code, last_text = subfields[start - 1]
    links = [(code, text) for code, text in subfields[start:] if not code.isalpha()]
    return field.with_subfields(
        [*subfields[: start - 1], (last_code, _before_plus(last_text)), ("e", material), *links]
    )


def _before_plus(text: str) -> str:
    return text.rstrip(" ,;:+&") + " +"
