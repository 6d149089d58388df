"""What the PJF's policies ask that a machine can only check."""

import re

from ...draft import Draft
from ...rda.words import unaccented
from ..check import Faults, check, holds
from .rules import POLICIES, SUBJECT_TAGS, has_foreign_source

_DESIGNATIONS = {unaccented(gmd): entry for gmd, entry in POLICIES["designations"].items()}


def _designation(draft: Draft) -> str:
    title = draft.first("245")
    return unaccented(title.get("h").strip(" []:;/=.,")) if title else ""


@check(
    "pjf.check-areas",
    "review",
    en="There are more than five geographic area codes",
    es="Hay más de cinco códigos de área geográfica",
    do_en="Keep the five that matter most, or use a broader area.",
    do_es="Conserve los cinco más importantes, o use un área más amplia.",
)
def areas(draft: Draft) -> Faults:
    fields = draft.all("043")
    return fields[:1] if sum(len(field.values("a")) for field in fields) > POLICIES["most-areas"] else ()


@check(
    "pjf.check-subjects",
    "review",
    en="A subject's second indicator is not 4",
    es="El segundo indicador de una materia no es 4",
    do_en="Convert the record with the pjf profile, or set the indicator.",
    do_es="Convierta el registro con el perfil pjf, o corrija el indicador.",
)
def subjects(draft: Draft) -> Faults:
    if not draft.is_rda() and "pjf.subjects" in draft.profile.enabled:
        for tag in SUBJECT_TAGS.split():
            yield from (field for field in draft.all(tag) if has_foreign_source(field, draft))


@check(
    "pjf.check-aacr2",
    en="The record is described under RDA, and the network follows AACR2",
    es="El registro está descrito según RDA, y la red sigue las RCA2",
    do_en="Decide whether to keep it as it is or to recatalogue it.",
    do_es="Decida si lo conserva como está o lo recataloga.",
)
def described_in_aacr2(draft: Draft) -> Faults:
    return draft.all("040")[:1] if draft.is_rda() else draft.all("264")[:1]


@check(
    "pjf.check-source",
    en="The cataloguing agency or its language is not stated",
    es="No consta la agencia catalogadora o su idioma",
    do_en="Give 040 $a and $b.",
    do_es="Registre 040 $a y $b.",
)
def source(draft: Draft) -> Faults:
    if not (holds(draft, "040", "a") and holds(draft, "040", "b")):
        yield "040"


@check(
    "pjf.check-class",
    en="There is no class number",
    es="No hay número de clasificación",
    do_en="Give 050, 082, 084 or, for a serial, 090.",
    do_es="Registre 050, 082, 084 o, si es una publicación periódica, 090.",
)
def class_number(draft: Draft) -> Faults:
    if not draft.first(*POLICIES["class-number-tags"]):
        yield "082"


@check(
    "pjf.check-repeated",
    en="A field is repeated that the network gives once",
    es="Se repite un campo que la red registra una sola vez",
    do_en="Join the fields into one.",
    do_es="Reúna los campos en uno solo.",
)
def repeated_fields(draft: Draft) -> Faults:
    return (field for tag in POLICIES["unrepeatable-tags"] for field in draft.all(tag)[1:2])


@check(
    "pjf.check-designation",
    en="The general material designation is lacking, or is not one of Anexo I",
    es="Falta la designación general del material, o no figura en el Anexo I",
    do_en="Give the term of Anexo I in 245 $h.",
    do_es="Registre en 245 $h el término del Anexo I.",
)
def designation(draft: Draft) -> Faults:
    is_needed = any(draft.leader[6] in entry["types"] for entry in _DESIGNATIONS.values())
    gmd = _designation(draft)
    return draft.all("245")[:1] if (gmd or is_needed) and gmd not in _DESIGNATIONS else ()


@check(
    "pjf.check-extent",
    en="The physical description does not use a term that Anexo I gives for the material",
    es="La descripción física no usa ninguno de los términos que el Anexo I da para el material",
    do_en="Name the material in 300 $a as Anexo I does.",
    do_es="Nombre el material en 300 $a como lo hace el Anexo I.",
)
def extent(draft: Draft) -> Faults:
    if entry := _DESIGNATIONS.get(_designation(draft)):
        # Any word of a term may be in the plural.
        terms = "|".join(unaccented(term).replace(" ", r"\w{0,2} ") for term in entry["terms"])
        yield from (field for field in draft.all("300") if not re.search(terms, unaccented(field.get("a"))))


@check(
    "pjf.check-companion",
    en="A field is lacking that must go with another",
    es="Falta un campo que debe acompañar a otro",
    do_en="Add it: 500 for 240 $l or 300 $e, 546 for several languages, 246 for a parallel title, "
    "222 for an ISSN, 580 for a 780 or 785 that shows no note, 856 for a 530 that names a web site, "
    "310 for a 321, 547 for a 247 that shows no note.",
    do_es="Agréguelo: 500 para 240 $l o 300 $e, 546 para varios idiomas, 246 para un título paralelo, "
    "222 para un ISSN, 580 para un 780 o 785 que no genera nota, 856 para un 530 que cita un sitio web, "
    "310 para un 321, 547 para un 247 que no genera nota.",
)
def companions(draft: Draft) -> Faults:
    links = (*draft.all("780"), *draft.all("785"))
    needed = {
        "222": holds(draft, "022", "a"),
        "246": any(" =" in field.data for field in draft.all("245")),
        "310": "321" in draft.by_tag,
        "500": holds(draft, "240", "l") or holds(draft, "300", "e"),
        "546": any(len(field.values("a")) > 1 for field in draft.all("041")),
        "547": any(field.indicators[1] == "1" for field in draft.all("247")),
        "580": any(field.indicators[0] == "1" for field in links),
        "856": any("web" in field.data.lower() for field in draft.all("530")),
    }
    return (tag for tag, is_needed in needed.items() if is_needed and tag not in draft.by_tag)


@check(
    "pjf.check-contents",
    en="A publication of the judiciary has no complete contents note",
    es="Una publicación del Poder Judicial no tiene nota de contenido completo",
    do_en="Add a 505 with first indicator 0.",
    do_es="Agregue un 505 con primer indicador 0.",
)
def contents(draft: Draft) -> Faults:
    publishers = unaccented(" ".join(name for field in draft.all("260") for name in field.values("b")))
    is_own = draft.leader[7] == "m" and any(
        unaccented(name) in publishers for name in POLICIES["own-publishers"]
    )
    if is_own and not any(field.indicators[0] == "0" for field in draft.all("505")):
        yield "505"


@check(
    "pjf.check-summary",
    en="The summary is much longer than the hundred words of Anexo II",
    es="El resumen excede con mucho las cien palabras del Anexo II",
    do_en="Shorten it.",
    do_es="Abrévielo.",
)
def summary(draft: Draft) -> Faults:
    return (field for field in draft.all("520") if len(field.data.split()) > POLICIES["longest-summary"])


@check(
    "pjf.check-system-note",
    en="An electronic resource's system note does not begin with the prescribed phrase",
    es="La nota de sistema de un recurso electrónico no empieza con la frase prescrita",
    do_en='Begin the 538 with "Requerimientos del sistema:".',
    do_es='Empiece el 538 con "Requerimientos del sistema:".',
)
def system_note(draft: Draft) -> Faults:
    if draft.leader[6] in _DESIGNATIONS["recurso electronico"]["types"]:
        yield from (
            note for note in draft.all("538") if not note.get("a").startswith(POLICIES["system-note"])
        )


@check(
    "pjf.check-qualifier",
    en="An ISBN's qualifier is in $q, and the network gives it in $a",
    es="El calificador de un ISBN está en $q, y la red lo registra en $a",
    do_en="Put it after the number, in parentheses.",
    do_es="Póngalo tras el número, entre paréntesis.",
)
def qualifiers(draft: Draft) -> Faults:
    if draft.profile.isbn_qualifier == "parentheses":
        yield from (field for field in draft.all("020") if field.has("a") and field.has("q"))


@check(
    "pjf.check-meeting",
    en="A meeting's name begins with its number",
    es="El nombre de una reunión empieza con su número",
    do_en="Move the number to $n.",
    do_es="Pase el número a $n.",
)
def numbered_meetings(draft: Draft) -> Faults:
    meetings = (field for tag in ("111", "611", "711", "811") for field in draft.all(tag))
    return (field for field in meetings if re.match(POLICIES["numbered-meeting"], field.get("a")))
