"""A changed record says when, by what and by whom it was changed: 005, 884 and 040 $d."""

from datetime import date
from functools import cache

from ....formats.messages.findings import Text
from ....formats.record import Field
from ...draft import Draft
from ...rule import Edit, RecordResult, record_rule

PROCESS = "marcal"  # how our own 884 begins


@cache
def _timestamp(run_date: date) -> Field:
    return Field("005", "", f"{run_date:%Y%m%d}000000.0")


@cache
def _conversion(run_date: date, profile_name: str, agency: str | None, marks: str) -> Field:
    data = f"\x1fa{PROCESS} (MARC 21, {profile_name}){marks}\x1fg{run_date:%Y%m%d}"
    return Field("884", "  ", f"{data}\x1fq{agency}" if agency else data)


@record_rule(
    "stamp.005",
    en="A changed record gets the date of the run in 005",
    es="Un registro modificado recibe en el 005 la fecha de la ejecución",
    drops=Text("The date of the last change", "La fecha de la modificación anterior"),
    for_rda_records=True,
)
def latest_transaction(draft: Draft) -> RecordResult:
    if not draft.changes:
        return None
    return _only(_timestamp(draft.date), draft.by_tag.get("005", ()))


def _only(new: Field, old: tuple[Field, ...]) -> list[Edit]:
    """The new field in place of all the old ones."""
    if len(old) > 1:
        return [*(Edit(field, None) for field in old[1:]), Edit(old[0], new)]
    return [Edit(old[0] if old else None, new)]


@record_rule(
    "stamp.884",
    en="A changed record gets one 884 that names the conversion, its profile and its date",
    es="Un registro modificado recibe un 884 que nombra la conversión, su perfil y su fecha",
    drops=Text("The 884 of an earlier run of marcal", "El 884 de una ejecución anterior de marcal"),
    for_rda_records=True,
)
def conversion_note(draft: Draft) -> RecordResult:
    if not draft.changes:
        return None
    earlier = draft.by_tag.get("884", ())
    ours = earlier and tuple(field for field in earlier if field.get("a").startswith(f"{PROCESS} ("))
    marks = _copy_marks(draft, ours) if ours or draft.copies else ""
    return _only(_conversion(draft.date, draft.profile.name, draft.profile.agency, marks), ours)


def _copy_marks(draft: Draft, earlier: tuple[Field, ...]) -> str:
    """Which copies were made into items, by this run or an earlier one."""
    marks = [
        mark for field in earlier for mark in field.get("a").split("; ") if mark.startswith("copies from")
    ]
    if draft.copies and draft.profile.copies:
        marks.append(draft.profile.copies.mark)
    return "".join(f"; {mark}" for mark in dict.fromkeys(marks))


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
