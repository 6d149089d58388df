"""Gives every record one 001."""

import hashlib
from collections.abc import Iterator

from ....formats.record import Field
from ...draft import Draft
from ...rule import Edit, RecordResult, record_rule


@record_rule(
    "control.001",
    en="A record without a control number gets one made from its content; a second one goes to 035",
    es="Un registro sin número de control recibe uno derivado de su contenido; un segundo pasa al 035",
    for_rda_records=True,
)
def control_number(draft: Draft) -> RecordResult:
    numbers = draft.all("001")
    return None if len(numbers) == 1 else _one_control_number(numbers, draft)


def _one_control_number(numbers: tuple[Field, ...], draft: Draft) -> Iterator[Edit]:
    if not numbers:
        content = "\x1e".join(field.tag + field.indicators + field.data for field in draft.original.fields)
        digest = hashlib.sha256(content.encode("utf-8", "surrogatepass")).hexdigest()
        yield Edit(None, Field("001", "", f"mcl{digest[:16]}"))
    for number in numbers[1:]:
        yield Edit(number, Field.of("035", "  ", [("a", number.data)]))
