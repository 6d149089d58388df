"""What Koha, FOLIO and Alma need of a record beyond valid MARC 21, by their source and documentation."""

from collections.abc import Callable, Iterator

from ...formats.messages.findings import Finding, declare
from ...formats.record import Field, Record
from ..profiles.profile import Copies
from ..tables import table
from . import koha_items

NOT_UNICODE = declare(
    "load.not-unicode",
    "info",
    en="Leader/09 does not declare Unicode",
    es="La cabecera/09 no declara Unicode",
    do_en="Convert the file with marcal migrate, which writes UTF-8.",
    do_es="Convierta el archivo con marcal migrate, que escribe UTF-8.",
)
NO_CONTROL_NUMBER = declare(
    "load.no-control-number",
    "info",
    en="The record has no 001 by which a system could match it",
    es="El registro no tiene un 001 con el que un sistema pueda identificarlo",
    do_en="Convert the file with marcal migrate, which gives it a stable one.",
    do_es="Convierta el archivo con marcal migrate, que le asigna uno estable.",
)
KOHA_NO_ITEM_TYPE = declare(
    "load.koha-item-type",
    "info",
    en="Koha takes the item type from 942 $c, and there is none",
    es="Koha toma el tipo de ítem del 942 $c, y no lo hay",
    do_en="Set 942 $c in a profile to one of the library's item types.",
    do_es="Asigne al 942 $c, mediante un perfil, uno de los tipos de ítem de la biblioteca.",
)
KOHA_RESERVED = declare(
    "load.koha-reserved",
    "info",
    en="Koha keeps its own numbers in 999 $c and $d, and will overwrite these",
    es="Koha guarda sus propios números en el 999 $c y $d, y sobrescribirá estos",
    do_en="If they matter, move them to another field in a profile.",
    do_es="Si importan, páselos a otro campo mediante un perfil.",
)
FOLIO_RESERVED = declare(
    "load.folio-reserved",
    "info",
    en="FOLIO keeps 999 with indicators ff for its own identifiers",
    es="FOLIO reserva el 999 con indicadores ff para sus propios identificadores",
    do_en="Move or drop the field in a profile.",
    do_es="Mueva o elimine el campo mediante un perfil.",
)
FOLIO_TAG = declare(
    "load.folio-tag",
    "info",
    en="FOLIO refuses a tag that is not numeric",
    es="FOLIO rechaza una etiqueta que no es numérica",
    do_en="Move the field to a 9XX, or drop it, in a profile.",
    do_es="Pase el campo a un 9XX, o elimínelo, mediante un perfil.",
)
FOLIO_INSTANCE_TYPE = declare(
    "load.folio-instance-type",
    "info",
    en="FOLIO takes the instance type from the last of 336 $a and $b, and that is no code or English term",
    es="FOLIO toma el tipo de instancia del último $a o $b del 336, y ese no es código ni término en inglés",
    do_en="Put the term's code in $b after it.",
    do_es="Ponga después del término su código en $b.",
)

UNLOADABLE = frozenset(
    kind.code for kind in (NOT_UNICODE, NO_CONTROL_NUMBER, FOLIO_RESERVED, FOLIO_TAG, *koha_items.KINDS)
)
LOST_IN_KOHA = frozenset(kind.code for kind in (NOT_UNICODE, KOHA_RESERVED, *koha_items.KINDS))


def _any_system(record: Record, _copies: Copies | None = None) -> Iterator[Finding]:
    if record.leader[9] != "a":
        yield NOT_UNICODE.at("LDR")
    number = record.first("001")
    if not (number and number.data.strip()):
        yield NO_CONTROL_NUMBER.at("001")


def _koha(record: Record, copies: Copies | None) -> Iterator[Finding]:
    yield from _any_system(record)
    if not any(field.tag == "942" and field.get("c").strip() for field in record.fields):
        yield KOHA_NO_ITEM_TYPE.at("942")
    yield from koha_items.check_items(record, copies)
    for field in record.fields:
        if field.tag == "999" and (field.has("c") or field.has("d")):
            yield KOHA_RESERVED.on(field)


def _folio(record: Record, _copies: Copies | None) -> Iterator[Finding]:
    yield from _any_system(record)
    for field in record.fields:
        if not (field.tag.isascii() and field.tag.isdigit()):
            yield FOLIO_TAG.on(field)
        elif field.tag == "999" and field.indicators == "ff":
            yield FOLIO_RESERVED.on(field)
        elif field.tag == "336" and not _folio_finds_type(field):
            yield FOLIO_INSTANCE_TYPE.on(field)


def _folio_finds_type(field_336: Field) -> bool:
    """FOLIO knows RDA's content types by their code and by their English term."""
    if field_336.data.rfind("\x1fa") <= field_336.data.rfind("\x1fb"):
        return True
    terms = table("languages/eng/rda")["content"].values()
    return any(field_336.values("a")[-1].strip().lower() == names[0] for names in terms)


# What else FOLIO (Leader/05 and 18) and Alma (one 245, one 1XX) insist on is invalid MARC 21 anyway.
NEEDS: dict[str, Callable[[Record, Copies | None], Iterator[Finding]]] = {
    "koha": _koha,
    "folio": _folio,
    "alma": _any_system,
}
