"""Tags that MARC 21 does not define. Outside MARCAL they stay, and validation reports them."""

from ....formats.messages.findings import declare
from ....formats.record import Field, is_control
from ...draft import Draft
from ...rule import Edit, RecordResult, record_rule
from ...validation.standard import ALLOWED_TAGS

KEPT_IN_886 = declare(
    "tag.kept-in-886",
    "info",
    en="MARC 21 does not define this tag, so the field was kept whole in an 886",
    es="MARC 21 no define esta etiqueta, así que el campo se conservó entero en un 886",
    do_en="Nothing, unless readers need to see or search its content.",
    do_es="Nada, salvo que los lectores necesiten ver o buscar su contenido.",
)


@record_rule(
    "tag.undefined",
    en="In MARCAL, a field whose tag MARC 21 does not define is kept whole in 886",
    es="En MARCAL, un campo cuya etiqueta no define MARC 21 se conserva entero en el 886",
    marcal_only=True,
)
def undefined_tags(draft: Draft) -> RecordResult:
    if ALLOWED_TAGS.issuperset(draft.by_tag):
        return None
    fields = [field for field in draft.fields if field.tag not in ALLOWED_TAGS]
    return [item for field in fields for item in (Edit(field, _foreign(field)), KEPT_IN_886.at(field.tag))]


def _foreign(field: Field) -> Field:
    data = f"\x1f2marcal\x1fa{field.tag}\x1fb{field.indicators}{field.data}"
    return Field("886", "1 " if is_control(field.tag) else "2 ", data)
