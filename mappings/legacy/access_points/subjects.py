"""Subject headings: their source, places with a $b, and form subdivisions."""

import re
from functools import lru_cache

from ....formats.messages.findings import declare
from ....formats.record import Field
from ...draft import Draft
from ...rule import FieldResult, field_rule
from ...validation.standard import SUBJECTS
from ..punctuation import bare, folded
from ..words import in_any_language

PLACE_IS_BODY = declare(
    "subject.place-is-body",
    "review",
    en="A 651 with $b seemed to name a body, and became a 610",
    es="Un 651 con $b parecía nombrar un organismo, y pasó a 610",
    do_en="Check that $b is a body. If it is a place, make the field a 651 with $z.",
    do_es="Compruebe que $b es un organismo. Si es un lugar, cambie el campo a 651 con $z.",
)
PLACE_SUBDIVIDED = declare(
    "subject.place-subdivided",
    "review",
    en="The obsolete $b of a 651 was taken for a place, and became $z",
    es="El $b obsoleto de un 651 se tomó por un lugar, y pasó a $z",
    do_en="Check that it is a place. If it is a body, make the field a 610 with $b.",
    do_es="Compruebe que es un lugar. Si es un organismo, cambie el campo a 610 con $b.",
)

_SUBJECT_TAGS = " ".join(SUBJECTS)
_BODIES = in_any_language("bodies")
_FORMS = in_any_language("forms")
_SOURCE_AS_A_WORD = re.compile(r"(\x1f2[A-Z]?[a-z]+)\.?$")  # a code has no capital and no stop
_OPENING = 3  # letters
_LAST_SUBDIVISION = re.compile("\x1fx([^\x1f]*)(?:\x1f[0-9][^\x1f]*)*$")


@field_rule(
    "subject.source",
    _SUBJECT_TAGS,
    en="A subject's second indicator 9, blank, or 7 with no $2 becomes 4, or 7 with the source that the profile names",
    es="El segundo indicador 9, en blanco o 7 sin $2 de una materia pasa a 4, o a 7 con la fuente del perfil",
    for_rda_records=True,
)
def thesaurus(field: Field, draft: Draft) -> FieldResult:
    source = field.indicators[1]
    if source not in "9 7":
        return None
    if source == "7" and "\x1f2" in field.data:
        coded = _SOURCE_AS_A_WORD.sub(lambda word: word[1].lower(), field.data)
        return (
            None
            if draft.is_rda() or field.get("2") == draft.profile.subject_source
            else field.with_data(coded)
        )
    data = field.data
    if draft.profile.subject_source and not field.has("2"):
        data += f"\x1f2{draft.profile.subject_source}"
    return Field(field.tag, field.indicators[0] + ("7" if "\x1f2" in data else "4"), data)


@field_rule(
    "subject.651b",
    "651",
    en="A 651 with $b becomes a 610 if $b names a body; otherwise $b becomes $z",
    es="Un 651 con $b pasa a 610 si $b nombra un organismo; si no, $b pasa a $z",
    for_rda_records=True,
)
def place_with_b(field: Field, draft: Draft) -> FieldResult:
    if "\x1fb" not in field.data:
        return None
    if not _BODIES.isdisjoint(folded(" ".join(field.values("b"))).split()):
        body = Field("610", "1" + field.indicators[1], field.data)
        return [body, PLACE_IS_BODY.on(body)]
    subfields = field.subfields()
    for at in range(len(subfields) - 1):
        if subfields[at + 1][0] == "b":  # no stop comes before a subdivision
            subfields[at] = (subfields[at][0], bare(subfields[at][1]) or subfields[at][1])
    place = field.with_subfields(("z" if code == "b" else code, text) for code, text in subfields)
    return [place, PLACE_SUBDIVIDED.on(place)]


@field_rule(
    "subject.form",
    _SUBJECT_TAGS,
    en="A last subdivision in $x that plainly names a form, such as Dictionaries, becomes $v",
    es="Una última subdivisión en $x que claramente es de forma, como Diccionarios, pasa a $v",
)
def form_subdivision(field: Field, draft: Draft) -> FieldResult:
    data = field.data
    if "\x1fx" not in data:
        return None
    at = data.rfind("\x1fx")
    if not _may_open_a_form(data[at + 2 : at + 2 + _OPENING]):
        return None
    if (last := _LAST_SUBDIVISION.match(data, at)) and folded(last[1]) in _FORMS:
        return field.with_data(f"{data[:at]}\x1fv{data[at + 2 :]}")
    return None


@lru_cache(maxsize=4096)
def _may_open_a_form(letters: str) -> bool:
    opening = folded(letters.partition("\x1f")[0])
    return any(form.startswith(opening) for form in _FORMS)
