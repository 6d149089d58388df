"""Carries out a profile's [[fields]] steps: moving, copying, dropping and setting local data."""

from ...formats.messages.findings import Finding, Text, declare
from ...formats.record import Field, is_control
from ..draft import Draft
from ..profiles.profile import FieldStep, Place
from ..rule import RecordResult, record_rule
from .differences import edits_between

UNEQUAL = declare(
    "local.unequal-counts",
    "review",
    en="A step dealt out values to another number of fields, so a field may have another's value, or none",
    es="Un paso repartió valores entre un número distinto de campos; alguno puede tener el de otro, o ninguno",
    do_en="Check these fields. If they are copies, describe them under [copies] in the profile.",
    do_es="Revise estos campos. Si son ejemplares, descríbalos en [copies] del perfil.",
)


@record_rule(
    "local.fields",
    en="Move, copy, drop or set the fields and subfields that the profile lists",
    es="Mueve, copia, elimina o fija los campos y subcampos que enumera el perfil",
    drops=Text("What the profile drops or overwrites", "Lo que el perfil elimina o sobrescribe"),
    for_rda_records=True,
)
def apply_field_steps(draft: Draft) -> RecordResult:
    if not draft.profile.field_steps:
        return None
    before = fields = draft.fields[1:]
    findings = []
    for step in draft.profile.field_steps:
        dealt = _apply(step, fields)
        findings += _unequal_counts(step, fields, dealt)
        fields = dealt
    return [*edits_between(before, fields), *findings]


def _unequal_counts(step: FieldStep, before: list[Field], after: list[Field]) -> list[Finding]:
    """A value that the record has once is for all. One that only some of several fields have is not."""
    source, target = step.source, step.target
    if not (source and target and target.codes) or before == after:
        return []
    holders = [field for field in before if source.covers(field.tag)]
    values = sum(bool(_text_at(source, field)) for field in holders)
    takers = sum(field.tag == target.tag for field in before)
    is_for_all = len(holders) == 1
    if not values or is_for_all or (values == len(holders) and takers in (0, values)):
        return []
    return [UNEQUAL.at(target.tag, f"{source} ({values}/{len(holders)}) > {target} ({takers})")]


def _apply(step: FieldStep, fields: list[Field]) -> list[Field]:
    source, target = step.source, step.target
    taken = [field for field in fields if source and source.covers(field.tag)]
    if source and step.action != "copy":
        fields = _without(source, fields)
    if target is None:
        return fields
    if source is None:
        return _set(target, step.value, step.indicators, fields)
    if not target.codes and not is_control(target.tag):
        copies = [Field(target.tag, step.indicators or field.indicators, field.data) for field in taken]
        return fields + [field for field in dict.fromkeys(copies) if field not in fields]
    texts = [text for field in taken if (text := _text_at(source, field))]
    return _put(target, texts, step.indicators, fields)


def _without(place: Place, fields: list[Field]) -> list[Field]:
    """The fields less what stands at this place. One that loses its last subfield goes."""
    kept = []
    for field in fields:
        if not place.covers(field.tag) or (place.codes and is_control(field.tag)):
            kept.append(field)
        elif place.codes and (rest := [pair for pair in field.subfields() if pair[0] not in place.codes]):
            kept.append(field.with_subfields(rest))
    return kept


def _text_at(place: Place, field: Field) -> str:
    if is_control(field.tag):
        return "" if place.codes else field.data
    return " ".join(text for code, text in field.subfields() if code in place.codes and text)


def _new_field(target: Place, text: str, indicators: str | None) -> Field:
    if is_control(target.tag):
        return Field(target.tag, "", text)
    return Field.of(target.tag, indicators or "  ", [(target.codes, text)])


def _put(target: Place, texts: list[str], indicators: str | None, fields: list[Field]) -> list[Field]:
    """Add texts without overwriting any. Several go a field each; one alone, to every field that lacks it."""
    fields = list(fields)
    if is_control(target.tag):
        made = [_new_field(target, text, None) for text in dict.fromkeys(texts)]
        return fields + [field for field in made if field not in fields]
    present = [text for field in fields if field.tag == target.tag for text in field.values(target.codes)]
    for text in texts:
        if text in present:
            present.remove(text)
            continue
        vacant = [
            at for at, field in enumerate(fields) if field.tag == target.tag and not field.has(target.codes)
        ]
        for at in vacant if len(texts) == 1 else vacant[:1]:
            fields[at] = fields[at].with_subfields([*fields[at].subfields(), (target.codes, text)])
        if not vacant:
            fields.append(_new_field(target, text, indicators))
    return fields


def _set(target: Place, value: str, indicators: str | None, fields: list[Field]) -> list[Field]:
    if not any(field.tag == target.tag for field in fields):
        return [*fields, _new_field(target, value, indicators)]
    return [_with_value(field, target.codes, value) if field.tag == target.tag else field for field in fields]


def _with_value(field: Field, code: str, value: str) -> Field:
    if is_control(field.tag):
        return field.with_data(value)
    subfields = field.subfields()
    at = next((at for at, pair in enumerate(subfields) if pair[0] == code), len(subfields))
    later = [pair for pair in subfields[at:] if pair[0] != code]
    return field.with_subfields([*subfields[:at], (code, value), *later])
