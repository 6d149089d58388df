"""The prices that stood in 350, and MARCAL's numerals for terms of availability."""

import re
from collections.abc import Iterator

from ....formats.messages.findings import Text
from ....formats.record import Field
from ...draft import Draft
from ...rule import Edit, FieldResult, field_rule, record_rule
from ...validation.standard import CONTINUING_LEVELS
from ..words import numeral_in_words, written_in

_PRICE_FOLLOWS = re.compile(r"^ *III\b[ .,:;-]*(?=.*\d)")


@record_rule(
    "price.350",
    "350",
    en="A price in 350 goes to 020 $c, beside the record's only ISBN if it has none; in a serial, to 037 $c",
    es="Un precio del 350 pasa al 020 $c, junto al ISBN si es único y no tiene precio; en una seriada, al 037 $c",
    for_rda_records=True,
)
def price(draft: Draft) -> Iterator[Edit]:
    numbers = draft.all("020")
    unpriced = numbers[0] if len(numbers) == 1 and not numbers[0].has("c") else None
    for field in draft.all("350"):
        if draft.leader[7] in CONTINUING_LEVELS:
            recoded = [({"a": "c", "b": "f"}.get(code, code), text) for code, text in field.subfields()]
            yield Edit(field, Field.of("037", "  ", recoded))
            continue
        yield Edit(field, None)
        for terms in _prices(field):
            before = unpriced.data if unpriced else ""
            yield Edit(unpriced, Field("020", "  ", f"{before}\x1fc{terms}"))
            unpriced = None


def _prices(field_350: Field) -> list[str]:
    """Each $a, with the form of issue that follows it."""
    prices: list[str] = []
    for code, text in field_350.subfields():
        if code == "a" or (code.isalpha() and not prices):
            prices.append(text)
        elif code.isalpha():
            prices[-1] += f" ({text.strip('() ')})"
    return prices


@field_rule(
    "isbn.terms",
    "020",
    en="MARCAL's numerals in 020 $c are put in words: I is free of charge and II not for sale; III before a price goes",
    es="Los números de MARCAL en el 020 $c pasan a palabras: I, gratis; II, no comercial; III se quita ante un precio",
    drops=Text(
        "The numeral III, which says that a price follows", "El número III, que indica que sigue un precio"
    ),
    marcal_only=True,
)
def terms(field: Field, draft: Draft) -> FieldResult:
    if "\x1fc" not in field.data:
        return None
    words = written_in(draft.language, "terms")
    return field.with_subfields(
        (code, numeral_in_words(_PRICE_FOLLOWS.sub("", text), words) if code == "c" else text)
        for code, text in field.subfields()
    )
