"""The language of the item, which 008/35-37 and 041 must agree on."""

from ....formats.messages.findings import Text, declare
from ....formats.record import Field
from ...draft import Draft
from ...rule import FieldResult, field_rule
from ...tables import table
from ...validation.code_lists import LANGUAGES
from .languages import language_codes

CONFLICT = declare(
    "language.conflict",
    "review",
    en="The language in 008/35-37 is not among those that 041 gives for the item",
    es="El idioma del 008/35-37 no está entre los que el 041 da para la obra",
    do_en="Correct whichever is wrong, by the title or the item.",
    do_es="Corrija el que esté mal, según el título o la obra.",
)
UNDETERMINED = declare(
    "language.undetermined",
    "review",
    en="008/35-37 held no valid code, and 041 does not bear out what it seems to mean; it became und",
    es="El 008/35-37 no tenía un código válido, y el 041 no confirma lo que parece decir; pasó a und",
    do_en="Code the language of the item in 008/35-37 and 041 $a.",
    do_es="Codifique el idioma de la obra en el 008/35-37 y en el 041 $a.",
)

_EMPTY = ("   ", "|||", "und")
_HISTORIC = table("legacy")["historic_languages"].split()
_NO_ONE_LANGUAGE = ("mul", "zxx", "sgn")


@field_rule(
    "language.008",
    "008",
    en="An empty or invalid language in 008 is taken from 041; one that 041 contradicts is listed for review",
    es="Un idioma vacío o inválido del 008 se toma del 041; el que el 041 contradice se señala para revisión",
    drops=Text("An invalid code in 008/35-37", "Un código inválido del 008/35-37"),
)
def language_of_item(field: Field, draft: Draft) -> FieldResult:
    given = field.data[35:38]
    if "041" not in draft.by_tag and given in LANGUAGES.current:
        return None
    listed = [each.subfields() for each in draft.all("041") if each.indicators[1] != "7"]
    texts = [text for subfields in listed for code, text in subfields if code in "ad"]
    is_legible = texts and LANGUAGES.current.issuperset(texts)
    if LANGUAGES.knows(given) and given not in _EMPTY:
        is_contradicted = is_legible and {given, "mul", "und"}.isdisjoint(texts)
        if is_contradicted and given in LANGUAGES.current and given not in _NO_ONE_LANGUAGE:
            return [field, CONFLICT.on(field, f"{given} / {' '.join(texts)}")]
        return None
    if texts and texts[0] in LANGUAGES.current and texts[0] not in _HISTORIC:
        return _with_language(field, texts[0])
    if given in _EMPTY or not (meant := language_codes(given)):
        return None
    if not listed or meant[0] in (text for subfields in listed for _, text in subfields):
        return _with_language(field, meant[0])
    return [undetermined := _with_language(field, "und"), UNDETERMINED.on(undetermined, given.strip())]


def _with_language(field: Field, code: str) -> Field:
    return field.with_data(field.data[:35] + code + field.data[38:])
