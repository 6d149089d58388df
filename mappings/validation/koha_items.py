"""What Koha loses or alters of an item (952), while it loads the record and reports no fault."""

import re
from collections.abc import Iterator
from datetime import date

from ...formats.charsets.plain_text import folded
from ...formats.messages.findings import Finding, FindingKind, declare
from ...formats.record import Field, Record
from ..profiles.profile import Copies
from ..tables import table

_KOHA = table("koha-items")
_USE_COPIES = {
    "do_en": "Make the items with a profile's [copies], which keeps such a value in the private note.",
    "do_es": "Haga los ítems con [copies] en un perfil, que conserva ese valor en la nota interna.",
}

INCOMPLETE = declare(
    "load.koha-item-incomplete",
    "info",
    en="A Koha item (952) lacks its home library ($a), holding library ($b) or type ($y)",
    es="A un ítem de Koha (952) le falta la biblioteca de origen ($a), la actual ($b) o el tipo ($y)",
    do_en="Set them in a profile to codes that the library has, or the holdings page will break.",
    do_es="Asígneles, mediante un perfil, códigos de la biblioteca, o fallará la página de ejemplares.",
)
REPEATED_BARCODE = declare(
    "load.koha-barcode-repeated",
    "info",
    en="Koha drops this item: an earlier one has its barcode, whatever the case, in the first 20 characters",
    es="Koha descarta este ítem: otro anterior tiene su código de barras, en los primeros 20 caracteres",
    do_en="Migrate with a profile's [copies], and correct the barcodes in the review sheet.",
    do_es="Migre con [copies] en un perfil y corrija los códigos en la hoja de revisión.",
)
UNKNOWN_LIBRARY = declare(
    "load.koha-library-unknown",
    "info",
    en="Koha drops this item: its library is not among the profile's, or is too long for a code",
    es="Koha descarta este ítem: su biblioteca no está entre las del perfil, o es demasiado larga para un código",
    do_en="Give it one of the library's codes, or add the library to Koha and to the profile.",
    do_es="Póngale uno de los códigos de la biblioteca, o agregue esa biblioteca a Koha y al perfil.",
)
UNKNOWN_TYPE = declare(
    "load.koha-type-unknown",
    "info",
    en="The item type is not among the profile's, so none of Koha's loan rules is made for it",
    es="El tipo de ítem no está entre los del perfil, así que Koha no tiene reglas de préstamo para él",
    do_en="Give it one of the library's types, or add the type to Koha and to the profile.",
    do_es="Póngale uno de los tipos de la biblioteca, o agregue ese tipo a Koha y al perfil.",
)
BAD_DATE = declare(
    "load.koha-date",
    "info",
    en="Koha loses or misreads an item's date that is not a day written as YYYY-MM-DD",
    es="Koha pierde o lee mal la fecha de un ítem que no es un día escrito como AAAA-MM-DD",
    **_USE_COPIES,
)
BAD_PRICE = declare(
    "load.koha-price",
    "info",
    en="Koha misreads an item's price that is not a number like 1250.50, of at most 999999.99",
    es="Koha lee mal el precio de un ítem que no es un número como 1250.50, de 999999.99 como máximo",
    **_USE_COPIES,
)
BAD_STATUS = declare(
    "load.koha-status",
    "info",
    en="Koha takes an item's status that is not a small integer for 0, so that a lost copy can be lent",
    es="Koha toma por 0 el estado de un ítem que no es un entero pequeño, y un ejemplar perdido queda prestable",
    **_USE_COPIES,
)
TOO_LONG = declare(
    "load.koha-too-long",
    "info",
    en="Koha cuts this value, which is longer than its column",
    es="Koha recorta este valor, que es más largo que su columna",
    **_USE_COPIES,
)
REPEATED = declare(
    "load.koha-repeated",
    "info",
    en="Koha joins with | the values of an item's repeated subfield, or of a repeated 942 $c",
    es="Koha une con | los valores de un subcampo repetido de un ítem, o de un 942 $c repetido",
    do_en="Give each copy a 952 of its own, and the record one 942.",
    do_es="Dé a cada ejemplar su propio 952, y al registro un solo 942.",
)
ELSEWHERE = declare(
    "load.koha-copies-elsewhere",
    "info",
    en="This field seems to hold a copy, and Koha makes items only of 952",
    es="Este campo parece contener un ejemplar, y Koha solo hace ítems del 952",
    do_en="Name the field under [copies] in a profile, and migrate with it.",
    do_es="Indique el campo en [copies] de un perfil y migre con él.",
)
KINDS = (
    *(INCOMPLETE, REPEATED_BARCODE, UNKNOWN_LIBRARY, UNKNOWN_TYPE, BAD_DATE),
    *(BAD_PRICE, BAD_STATUS, TOO_LONG, REPEATED, ELSEWHERE),
)


def check_items(record: Record, copies: Copies | None) -> Iterator[Finding]:
    """`copies` has the library's own codes, and where it keeps its copies."""
    libraries, types = (copies.libraries, copies.types) if copies else ((), ())
    items = [field for field in record.fields if field.tag == "952"]
    for item in items:
        yield from _item_faults(item, libraries, types)
    own = [field for field in record.fields if field.tag == "942"]
    for at, field in enumerate(own):
        if at or len(field.values("c")) > 1:
            yield REPEATED.on(field, "$c")
        if kind := subfield_fault("y", field.get("c")) or _unknown(field.get("c"), types, UNKNOWN_TYPE):
            yield kind.on(field, f"$c {field.get('c')}")
    yield from (ELSEWHERE.on(field) for field in _left_elsewhere(record, copies, len(items)))


def subfield_fault(code: str, text: str) -> FindingKind | None:
    if len(text) > _KOHA["lengths"].get(code, len(text)):
        return UNKNOWN_LIBRARY if code in _KOHA["libraries"] else TOO_LONG
    if code in _KOHA["dates"] and not _is_day(text):
        return BAD_DATE
    if code in _KOHA["prices"] and not re.fullmatch(r"0*[0-9]{1,6}(\.[0-9]{0,2}0*)?|\.[0-9]{1,2}", text):
        return BAD_PRICE
    if code in _KOHA["statuses"] and not re.fullmatch("-?([0-9]{1,2}|1[01][0-9]|12[0-7])", text):
        return BAD_STATUS
    return None


def barcodes(record: Record) -> list[tuple[str, str]]:
    """Of each item that has one: as Koha compares it, and as it is."""
    texts = (" | ".join(field.values("p")) for field in record.fields if field.tag == "952")
    return [(folded(text[: _KOHA["lengths"]["p"]]), text) for text in texts if text.strip()]


def _item_faults(item: Field, libraries: tuple[str, ...], types: tuple[str, ...]) -> Iterator[Finding]:
    if lacking := [f"${code}" for code in "aby" if not item.get(code).strip()]:
        yield INCOMPLETE.on(item, " ".join(lacking))
    faults: dict[tuple[FindingKind, str], str] = {}  # $a and $b with the same unknown library are one
    for code, text in item.subfields():
        if not code or not text.strip():
            continue
        kind = subfield_fault(code, text.strip())
        if code in _KOHA["libraries"]:
            kind = kind or _unknown(text, libraries, UNKNOWN_LIBRARY)
        elif code == "y":
            kind = kind or _unknown(text, types, UNKNOWN_TYPE)
        if kind:
            faults.setdefault((kind, text if kind is UNKNOWN_LIBRARY else code), f"${code} {text}")
        if len(item.values(code)) > 1:
            faults[REPEATED, code] = f"${code}"
    yield from (kind.on(item, value) for (kind, _), value in faults.items())


def _unknown(code: str, known: tuple[str, ...], kind: FindingKind) -> FindingKind | None:
    return kind if known and code.strip() and code.rstrip() not in known else None


def _is_day(text: str) -> bool:
    try:
        return date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False


def _left_elsewhere(record: Record, copies: Copies | None, items: int) -> list[Field]:
    """All that look like copies, in a record with no item. Otherwise, those that outnumber its items."""
    place = copies.field if copies and copies.field and copies.field.tag != "952" else None
    named = [
        field
        for field in record.fields
        if place and field.tag == place.tag
        for _ in (field.values(place.codes) if place.codes else [field])
    ]
    if named or items:
        return named[items:]
    return [field for field in record.fields if any(map(field.has, _KOHA["elsewhere"].get(field.tag, "")))]
