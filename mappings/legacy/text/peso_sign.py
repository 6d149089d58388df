"""A price whose sign was read as a subfield delimiter. It is mended before empty subfields go."""

import re

from ....formats.record import Field
from ...draft import Draft
from ...rule import FieldResult, field_rule

_LOST_DOLLAR = re.compile(
    r"(\x1f[ac](?:[A-Za-z.]{1,4} ?)?)(?:\x1f[a-z][ :;,/.()-]*)*\x1f([1-9](?![0-9]{3}-)[0-9.,]+)"
)


@field_rule(
    "cleanup.peso-sign",
    "020 350",
    en="A peso or dollar sign that was taken for a subfield delimiter goes back into its price",
    es="El signo de pesos que se tomó por delimitador de subcampo vuelve a su precio",
    for_rda_records=True,
)
def peso_sign(field: Field, draft: Draft) -> FieldResult:
    return (
        field.with_data(_LOST_DOLLAR.sub(r"\1$\2", field.data)) if _LOST_DOLLAR.search(field.data) else None
    )
