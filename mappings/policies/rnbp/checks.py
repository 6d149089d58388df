"""What the RNBP's guide asks that a machine can only check."""

import re

from ....formats.record import LEADER_TAG
from ...draft import Draft, declares_rda
from ..check import Faults, check, holds
from .coding import GUIDE, is_printed_text


@check(
    "rnbp.check-rda",
    "review",
    en="The record is not described under RDA",
    es="El registro no está descrito según RDA",
    do_en="Convert it with the rnbp profile, or recatalogue it and add 040 $e rda.",
    do_es="Conviértalo con el perfil rnbp, o recatalóguelo y agregue 040 $e rda.",
)
def described_in_rda(draft: Draft) -> Faults:
    if not any(map(declares_rda, draft.all("040"))):
        yield "040"


@check(
    "rnbp.check-fixed-data",
    en="One of the network's fixed values is lacking",
    es="Falta uno de los valores fijos de la red",
    do_en="Supply Leader/18 i, 003 CO-BoRNBp, 007 ta, 008/39 d, 040 $b spa and 942 $c.",
    do_es="Registre cabecera/18 i, 003 CO-BoRNBp, 007 ta, 008/39 d, 040 $b spa y 942 $c.",
)
def fixed_data(draft: Draft) -> Faults:
    present = {
        LEADER_TAG: draft.leader[18] == "i",
        "003": any(field.data == GUIDE["agency"] for field in draft.all("003")),
        "007": "007" in draft.by_tag or not is_printed_text(draft),
        "008": any(field.data[39:] == "d" for field in draft.all("008")),
        "040": any(field.get("b") == GUIDE["language"] for field in draft.all("040")),
        "942": holds(draft, "942", "c"),
    }
    return (tag for tag, is_present in present.items() if not is_present)


@check(
    "rnbp.check-description",
    en="An area of the description is lacking",
    es="Falta un área de la descripción",
    do_en="Add it from the book: 264, 300, 336, 337 and 338 are always given.",
    do_es="Agréguela con el libro a la vista: 264, 300, 336, 337 y 338 se registran siempre.",
)
def description(draft: Draft) -> Faults:
    return (tag for tag in ("264", "300", "336", "337", "338") if tag not in draft.by_tag)


@check(
    "rnbp.check-copyright",
    en="There is 008/06 t without a 264 for the copyright date, or the reverse",
    es="Hay 008/06 t sin un 264 con fecha de copyright, o al revés",
    do_en="Give both, or neither.",
    do_es="Registre ambos, o ninguno.",
)
def copyright_date(draft: Draft) -> Faults:
    is_coded = any(field.data[6:7] == "t" for field in draft.all("008"))
    if is_coded != any(field.indicators[1:] == "4" for field in draft.all("264")):
        yield "264"


@check(
    "rnbp.check-class",
    en="There is no Dewey number with its edition, nor one of the network's genre classes",
    es="No hay número Dewey con su edición, ni una de las clases por género de la red",
    do_en="Give 082 with $2, or 084 with A, C, N, LM, P or T.",
    do_es="Registre 082 con $2, o 084 con A, C, N, LM, P o T.",
)
def class_number(draft: Draft) -> Faults:
    genres = (field.get("a").partition(" ")[0] for field in draft.all("084"))
    if not holds(draft, "082", "2") and not any(genre in GUIDE["genre-classes"] for genre in genres):
        yield "082"


@check(
    "rnbp.check-relator",
    en="A person has no relator term",
    es="Una persona no tiene término de relación",
    do_en="Add $e with the part that the person had in the work.",
    do_es="Agregue $e con la función de la persona en la obra.",
)
def relators(draft: Draft) -> Faults:
    return (field for field in (*draft.all("100"), *draft.all("700")) if not any(map(field.has, "et")))


@check(
    "rnbp.check-subject-source",
    en="A subject is not coded with the source that the network uses",
    es="Una materia no está codificada con la fuente que usa la red",
    do_en="Take a 650 from ARMARC, with second indicator 7 and $2; give other subjects second indicator 4.",
    do_es="Tome el 650 de ARMARC, con segundo indicador 7 y $2; las demás materias llevan el indicador 4.",
)
def subject_sources(draft: Draft) -> Faults:
    yield from (field for field in draft.all("650") if field.get("2").lower() not in ("armarc", "armac"))
    for tag in ("600", "610", "611", "651"):
        yield from (field for field in draft.all(tag) if field.indicators[1:] != "4")


@check(
    "rnbp.check-subdivisions",
    en="A subject's subdivisions are not in the network's order",
    es="Las subdivisiones de una materia no siguen el orden de la red",
    do_en="Put the general subdivision first, then place and period, and the form last.",
    do_es="Ponga primero la subdivisión general, luego el lugar y la época, y al final la forma.",
)
def subdivision_order(draft: Draft) -> Faults:
    for field in (*draft.all("650"), *draft.all("651")):
        codes = "".join(code for code, _ in field.subfields() if code in "vxyz")
        # The guide gives place and period in both orders, and lets a place be narrowed by another.
        if not re.fullmatch("z*x*[yz]*v*" if field.tag == "651" else "x*[yz]*v*", codes):
            yield field


@check(
    "rnbp.check-bibliography",
    en="The pages of a short bibliography are cited",
    es="Se citan las páginas de una bibliografía breve",
    do_en='For ten pages or fewer, write "Incluye referencias bibliográficas."',
    do_es='Si tiene diez páginas o menos, escriba "Incluye referencias bibliográficas."',
)
def short_bibliography(draft: Draft) -> Faults:
    for field in draft.all("504"):
        pages = re.search(r"páginas (\d{1,5})-(\d{1,5})", field.data)
        if pages and 0 < int(pages[2]) - int(pages[1]) + 1 < GUIDE["shortest-cited-bibliography"]:
            yield field


@check(
    "rnbp.check-repeated",
    en="A field is repeated that the guide gives once",
    es="Se repite un campo que la guía registra una sola vez",
    do_en="Join the fields into one.",
    do_es="Reúna los campos en uno solo.",
)
def repeated_fields(draft: Draft) -> Faults:
    return (field for tag in GUIDE["unrepeatable-tags"] for field in draft.all(tag)[1:2])


@check(
    "rnbp.check-contents",
    en="A contents note begins with introductory words, which the system supplies",
    es="Una nota de contenido empieza con palabras introductorias, que el sistema ya genera",
    do_en='Remove "Contenido:", and let the first indicator say whether it is complete.',
    do_es='Quite "Contenido:", e indique con el primer indicador si está completo.',
)
def contents_introduced(draft: Draft) -> Faults:
    return (field for field in draft.all("505") if re.match(GUIDE["contents-opening"], field.get("a")))
