"""The code of a relator term, beside it."""

from ....formats.record import Field
from ...draft import Draft
from ...rule import FieldResult, field_rule
from ...tables import table
from .relators import NAMES, code_of_term, key_of

_CODES = {key_of(term): code for code, terms in table("rda/relators").items() for term in terms}


@field_rule(
    "rda.relator-codes",
    " ".join(NAMES),
    en="Add the code of each relator term that the tables know, in $4",
    es="Agrega en $4 el código de cada término de relación que está en las tablas",
    optional=True,
)
def add_relator_codes(field: Field, draft: Draft) -> FieldResult:
    terms = field.values(code_of_term(field.tag))
    known = {code.strip(" .,").rpartition("/")[2] for code in field.values("4")}
    codes = dict.fromkeys(code for term in terms if (code := _CODES.get(key_of(term))) and code not in known)
    return field.with_data(field.data + "".join(f"\x1f4{code}" for code in codes)) if codes else None
