"""What is valid, but may not mean what it says, as much that the MARCAL manual prescribes. Nothing changes."""

from ....formats.messages.findings import declare
from ....formats.record import Field
from ...draft import Draft, declares_rda
from ...rule import FieldResult, field_rule
from ...validation.standard import PERSONAL_NAMES, SERIES_ENTRIES

INVERTED_FORENAME = declare(
    "heading.inverted-forename",
    "review",
    en="A name is inverted but coded as a forename, as the MARCAL manual codes pseudonyms",
    es="Un nombre está invertido pero codificado como nombre de pila, como hace MARCAL con los seudónimos",
    do_en="If it is entered under a surname, set the first indicator to 1.",
    do_es="Si se asienta por el apellido, ponga 1 en el primer indicador.",
)
MEETING_UNDER_PLACE = declare(
    "heading.meeting-under-place",
    "review",
    en="A meeting is entered under its place, with its name in $q",
    es="Una reunión está asentada bajo su lugar, con el nombre en $q",
    do_en="Enter it under its own name, with the place in $c, if the authority file does.",
    do_es="Asiéntela bajo su nombre, con el lugar en $c, si así está en el catálogo de autoridades.",
)
BLANK_SUBFIELD_USED = declare(
    "heading.blank-subfield-used",
    "info",
    en="A body's name has a $u, which MARCAL left unused and which is an affiliation today",
    es="El nombre de una entidad tiene $u, que MARCAL dejaba sin uso y que hoy es la afiliación",
    do_en="Move its text if it is no affiliation or address.",
    do_es="Mueva su texto si no es una afiliación o una dirección.",
)
TOPIC_AFTER_PLACE = declare(
    "subject.topic-after-place",
    "info",
    en="A 650 has a place in $a and its topic in $b, a pattern kept only for converted records",
    es="Un 650 tiene un lugar en $a y el tema en $b, forma que solo se admite en registros convertidos",
    do_en="Nothing. Today the topic would come first, with the place in $z.",
    do_es="Nada. Hoy iría primero el tema, con el lugar en $z.",
)
ENTRY_MISSING = declare(
    "series.entry-missing",
    "review",
    en="A series is coded as traced in another form, but the record has no series entry",
    es="Una serie está codificada como asentada en otra forma, pero el registro no tiene asiento de serie",
    do_en="Add the 800, 810, 811 or 830, or set the first indicator to 0.",
    do_es="Agregue el 800, 810, 811 u 830, o ponga 0 en el primer indicador.",
)
RDA_COPIED = declare(
    "record.rda-copied",
    "info",
    en="040 $e says rda, but the record has no 336, 337 or 338, so it was converted like the rest",
    es="El 040 $e dice rda, pero el registro no tiene 336, 337 ni 338, así que se convirtió como los demás",
    do_en="Nothing, unless it really was described under RDA.",
    do_es="Nada, salvo que de verdad se haya descrito según RDA.",
)

# By tag, the subfield that is worth a finding.
_DOUBTFUL = {
    **dict.fromkeys(("111", "611", "711", "811"), ("q", MEETING_UNDER_PLACE)),
    **dict.fromkeys(("110", "610", "710", "810"), ("u", BLANK_SUBFIELD_USED)),
    "650": ("b", TOPIC_AFTER_PLACE),
}


@field_rule(
    "heading.pseudonym",
    " ".join(PERSONAL_NAMES),
    en="An inverted name that is coded as a forename is listed for review",
    es="Un nombre invertido que está codificado como nombre de pila se señala para revisión",
    marcal_only=True,
)
def pseudonym(field: Field, draft: Draft) -> FieldResult:
    is_doubtful = field.indicators[0] == "0" and "," in field.get("a").rstrip(", ")
    return [field, INVERTED_FORENAME.on(field)] if is_doubtful else None


@field_rule(
    "heading.old-pattern",
    " ".join(_DOUBTFUL),
    en="A meeting under its place, a body with $u and a topic after a place are kept, and reported",
    es="Una reunión bajo su lugar, una entidad con $u y un tema tras un lugar se conservan y se señalan",
    marcal_only=True,
)
def old_pattern(field: Field, draft: Draft) -> FieldResult:
    code, kind = _DOUBTFUL[field.tag]
    return [field, kind.on(field)] if field.has(code) else None


@field_rule(
    "series.traced",
    "490",
    en="A series that is coded as traced, and has no entry, is listed for review",
    es="Una serie codificada como asentada, que no tiene asiento, se señala para revisión",
    marcal_only=True,
)
def traced_series(field: Field, draft: Draft) -> FieldResult:
    is_untraced = field.indicators[0] == "1" and not draft.first(*SERIES_ENTRIES)
    return [field, ENTRY_MISSING.on(field)] if is_untraced else None


@field_rule(
    "record.rda-copied",
    "040",
    en="A 040 $e rda in a record with no 33X is taken to have come with a copied record, and reported",
    es="Un 040 $e rda en un registro sin 33X se considera heredado de un registro copiado, y se señala",
)
def copied_rda(field: Field, draft: Draft) -> FieldResult:
    return [field, RDA_COPIED.at("040")] if declares_rda(field) and not draft.is_rda() else None
