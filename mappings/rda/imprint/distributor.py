"""A distributor, where the imprint says in so many words that it is one, gets a 264 of its own."""

import re

from ....formats.record import Field
from ...draft import Draft
from ...legacy.punctuation import MARKS, closed
from ...rule import FieldResult, field_rule
from ..words import WORDS

# The wording is the book's, so any language's may stand in any record.
_WORDING = re.compile(
    r"\[?(?:" + "|".join(each for words in WORDS.values() for each in words["imprint"]["distributor"]) + ")",
    re.IGNORECASE,
)
# Only where it is plain whose each place is: the distributor has its own, or shares the publisher's one.
_ORDER = re.compile(r"(?:a+b+(?P<places>a+)|ab+)(?P<name>b)c?")


@field_rule(
    "rda.distributor",
    "264",
    en='Give a distributor that is named as such ("Distributed by") a 264 of its own',
    es='Crea un 264 aparte para el distribuidor que figura como tal ("Distribuido por")',
)
def separate_distributor(field: Field, draft: Draft) -> FieldResult:
    if "istribu" not in field.data or field.indicators not in (" 1", " 3"):
        return None
    if field.indicators == " 3":  # keyed where a printer goes
        return field.with_indicators(" 2") if all(map(_WORDING.match, field.values("b") or [""])) else None
    subfields = field.subfields()
    order = _ORDER.fullmatch("".join(code for code, _ in subfields))
    *publishers, name = field.values("b") or [""]
    if not order or not _WORDING.match(name) or any(map(_WORDING.match, publishers)):
        return None
    start = order.start("places" if order["places"] else "name")
    places = subfields[start : order.start("name")] or subfields[:1]
    date = subfields[order.end("name") :]
    publisher = ("b", _ended(publishers[-1], "," if date else ""))
    return [
        field.with_subfields([*subfields[: start - 1], publisher, *date]),
        Field.of("264", " 2", [*places, ("b", _ended(name, ""))]),
    ]


def _ended(name: str, mark: str) -> str:
    name = name.rstrip(MARKS)
    return name + mark if mark or name.endswith("]") else closed(name)
