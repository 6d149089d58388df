"""Field 880, which gives another field in its original script, follows what was done to that field."""

import re
from collections.abc import Iterator

from ....formats.record import Field
from ...draft import Draft
from ...rule import Edit, record_rule
from ...tables import table
from ...validation.nonfiling import NONFILING_INDICATOR
from ...validation.standard import MANUFACTURE_CODES, blanks
from ..access_points.meetings import modern_meeting
from ..access_points.series import statement
from ..access_points.titles import variant_title
from ..structure.indicators import are_valid, valid_indicators

_LINK = re.compile("\x1f6 *([0-9]{3})-([0-9]+)")
_WITHOUT_PARTNER: dict[str, list[str]] = table("legacy")["unlinked_880"]
# Subfield codes that change with the tag, by old and new tag.
_RECODED = {("265", "037"): {"a": "b"}, ("350", "037"): {"a": "c", "b": "f"}, ("350", "020"): {"a": "c"}}
_RECODED |= {("651", "651"): {"b": "z"}, ("020", "020"): {"b": "q"}}


@record_rule(
    "link.880",
    "880",
    en="An 880 takes the new tag, indicators and subfield codes of the field that it is linked to",
    es="Un 880 toma la nueva etiqueta, los indicadores y los códigos de subcampo del campo al que se vincula",
    for_rda_records=True,
)
def follow_partner(draft: Draft) -> Iterator[Edit]:
    partners, sources = _by_occurrence(draft.fields), _by_occurrence(draft.original.fields)
    for field in draft.all("880"):
        if not (link := _LINK.search(field.data)):
            continue
        old_tag, occurrence = link[1], int(link[2])
        partner = _partner(old_tag, partners.get(occurrence, []), sources.get(occurrence, []))
        if partner:
            was = next((one for one in sources.get(occurrence, []) if one.tag == old_tag), partner)
            tag, indicators = partner.tag, _indicators(field, was, partner)
        elif old_tag in _WITHOUT_PARTNER:
            tag, indicators = map(blanks, _WITHOUT_PARTNER[old_tag])
            occurrence = 0
        else:
            if not are_valid(old_tag, field.indicators):
                yield Edit(field, field.with_indicators(valid_indicators(field.with_tag(old_tag), draft)))
            continue
        label = f"\x1f6{tag}-{link[2] if occurrence else '00'}"
        relinked = Field(old_tag, field.indicators, field.data.replace(link[0], label, 1))
        first, *others = _reshaped(relinked, tag, draft)
        yield Edit(field, Field("880", indicators, first.data))
        yield from (Edit(None, other) for other in others)


def _by_occurrence(fields: list[Field] | tuple[Field, ...]) -> dict[int, list[Field]]:
    linked: dict[int, list[Field]] = {}
    for field in fields:
        link = _LINK.search(field.data) if field.tag not in ("880", "886") else None
        if link and link[1] == "880" and int(link[2]):
            linked.setdefault(int(link[2]), []).append(field)
    return linked


def _partner(tag: str, candidates: list[Field], sources: list[Field]) -> Field | None:
    """Occurrence numbers get reused by mistake, so the tag decides first."""
    if same := [field for field in candidates if field.tag == tag]:
        return same[0]
    old_tags = {field.tag for field in sources}
    return (
        next((field for field in candidates if field.tag not in old_tags), None) if tag in old_tags else None
    )


def _indicators(field: Field, was: Field, partner: Field) -> str:
    if (was.tag, was.indicators) == (partner.tag, partner.indicators) and are_valid(
        partner.tag, field.indicators
    ):
        return field.indicators
    # Each script has its own count of nonfiling characters.
    at = NONFILING_INDICATOR.get(partner.tag)
    if at is not None and field.indicators[at].isdecimal() and NONFILING_INDICATOR.get(was.tag, at) == at:
        return partner.indicators[:at] + field.indicators[at] + partner.indicators[at + 1 :]
    return partner.indicators


def _reshaped(field: Field, tag: str, draft: Draft) -> list[Field]:
    """The content of an 880, given under its old tag, as the new tag holds it."""
    if tag == "490" and field.tag != tag:
        return [statement(field, is_traced=True)]
    if tag == "246" and field.tag != tag:
        return [variant_title(field, "3", field.indicators[NONFILING_INDICATOR.get(field.tag, 1)], draft)]
    if tag.endswith("11") and field.has("b"):
        return [modern_meeting(field)]
    if (field.tag, tag) == ("260", "264"):
        return _without_printer(field)
    codes = _RECODED.get((field.tag, tag), {})
    return [field.with_subfields((codes.get(code, code), text) for code, text in field.subfields())]


def _without_printer(field: Field) -> list[Field]:
    """264 has no $e, $f or $g: they go to an 880 of their own, which has no partner."""
    subfields = field.subfields()
    printer = [
        (MANUFACTURE_CODES[code], text.strip("(). ") or text)
        for code, text in subfields
        if code in MANUFACTURE_CODES
    ]
    rest = [(code, text) for code, text in subfields if code not in MANUFACTURE_CODES]
    if not printer:
        return [field]
    if not any(code.isalpha() for code, _ in rest):
        return [field.with_subfields(rest + printer)]
    link = re.sub("-[0-9]+", "-00", field.get("6"), count=1)
    return [field.with_subfields(rest), Field.of("880", " 3", [("6", link), *printer])]
