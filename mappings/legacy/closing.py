"""The last steps: a record must have a title, its fields must fit, and it says that it was changed."""

import re
import unicodedata
from collections.abc import Iterator
from datetime import date
from functools import cache

from ...formats.findings import declare
from ...formats.record import SUBFIELD, Field
from ..draft import Draft
from ..rule import Edit, FieldResult, RecordResult, field_rule, record_rule
from ..validation.content import is_titled
from ..validation.standard import MAIN_ENTRIES

TITLE_MISSING = declare(
    "title.missing",
    "error",
    en="The record has no title",
    es="El registro no tiene título",
    do_en="Supply a 245 in the corrections sheet that marcal review writes, and run again.",
    do_es="Escriba un 245 en la hoja de correcciones que genera marcal review, y vuelva a ejecutar.",
)

PROCESS = "marcal"  # how our own 884 begins
# ISO 2709 gives a field 9,999 bytes, of which the indicators and the terminator take three.
_FIELD_BYTES = 9996
_SURELY_SHORT = _FIELD_BYTES // 4  # characters, at UTF-8's four bytes each
# Where a note is best cut, in order of preference.
_BOUNDARIES = tuple(
    re.compile(f".*{boundary}", re.DOTALL)
    for boundary in ("(?:--|\\.) *(?=\x1f)", " -- ", "[.;] ", "(?=\x1f)", " ")
)


@record_rule(
    "title.required",
    en="A record that has no title is rejected",
    es="Se rechaza un registro que no tiene título",
    for_rda_records=True,
)
def title_required(draft: Draft) -> RecordResult:
    titles = draft.by_tag.get("245")
    if titles and is_titled(titles[0]):
        return None
    # With no title, this is all that a cataloguer has to find the book by.
    clues = [
        draft.first(*MAIN_ENTRIES),
        draft.first("245"),
        draft.first("264", "260"),
        draft.first("090", "082"),
    ]
    shown = " | ".join(" ".join(text for _, text in field.subfields()) for field in clues if field)
    return [TITLE_MISSING.at("245", shown or None)]


@field_rule(
    "note.too-long",
    " ".join(map(str, range(500, 600))),
    en="A note too long for ISO 2709 is split at a boundary into repeated fields",
    es="Una nota demasiado larga para ISO 2709 se divide, en un límite natural, en campos repetidos",
    for_rda_records=True,
)
def long_note(field: Field, draft: Draft) -> FieldResult:
    if len(field.data) <= _SURELY_SHORT:
        return None
    first, *others = _pieces(field.data)
    # Contents that go on are not introduced a second time.
    indicators = "8" + field.indicators[1] if field.tag == "505" else field.indicators
    return [field.with_data(first), *(Field(field.tag, indicators, piece) for piece in others)]


def _pieces(data: str) -> Iterator[str]:
    while len(data.rstrip(" ").encode()) > _FIELD_BYTES:
        cut = _boundary(data.encode()[:_FIELD_BYTES].decode(errors="ignore"), data)
        head, data = data[:cut], data[cut:].lstrip(" ")
        yield head.rstrip(" ")
        if not data.startswith(SUBFIELD):
            data = head[head.rindex(SUBFIELD) :][:2] + data
    yield data if len(data.encode()) <= _FIELD_BYTES else data.rstrip(" ")


def _boundary(fitting: str, data: str) -> int:
    """The best place for a cut in the second half of what fits."""
    for boundary in _BOUNDARIES:
        if found := boundary.match(fitting, len(fitting) // 2):
            return found.end()
    cut = len(fitting)
    while cut > len(fitting) // 2 and unicodedata.combining(data[cut]):
        cut -= 1
    return cut


@cache
def _day(run_date: date) -> str:
    return f"{run_date:%Y%m%d}"


@record_rule(
    "stamp.005",
    en="A changed record gets the date of the run in 005",
    es="Un registro modificado recibe en el 005 la fecha de la ejecución",
    for_rda_records=True,
)
def latest_transaction(draft: Draft) -> RecordResult:
    if not draft.changes:
        return None
    return _only(Field("005", "", _day(draft.date) + "000000.0"), draft.all("005"))


def _only(new: Field, old: tuple[Field, ...]) -> list[Edit]:
    """The new field in place of all the old ones."""
    if len(old) > 1:
        return [*(Edit(field, None) for field in old[1:]), Edit(old[0], new)]
    return [Edit(old[0] if old else None, new)]


@record_rule(
    "stamp.884",
    en="A changed record gets one 884 that names the conversion, its profile and its date",
    es="Un registro modificado recibe un 884 que nombra la conversión, su perfil y su fecha",
    for_rda_records=True,
)
def conversion_note(draft: Draft) -> RecordResult:
    if not draft.changes:
        return None
    data = f"\x1fa{PROCESS} (MARC 21, {draft.profile.name})\x1fg{_day(draft.date)}"
    if draft.profile.agency:
        data += f"\x1fq{draft.profile.agency}"
    earlier = draft.all("884")
    ours = earlier and tuple(field for field in earlier if field.get("a").startswith(f"{PROCESS} ("))
    return _only(Field("884", "  ", data), ours)


@record_rule(
    "stamp.040",
    en="A changed record gets the profile's agency, if it names one, as the last to modify it in 040 $d",
    es="Un registro modificado recibe en el 040 $d, como última modificadora, la agencia del perfil",
    for_rda_records=True,
)
def modifying_agency(draft: Draft) -> RecordResult:
    agency = draft.profile.agency
    if not (agency and draft.changes):
        return None
    source = draft.first("040")
    if source and source.values("d")[-1:] == [agency]:
        return None
    return [Edit(source, Field("040", "  ", f"{source.data if source else ''}\x1fd{agency}"))]
