"""The dates of 008 and those of the imprint are two witnesses to one fact."""

import re

from ....formats.messages.findings import declare
from ....formats.record import Field
from ...draft import Draft
from ...rule import FieldResult, field_rule
from ...validation.standard import CONTINUING_LEVELS
from .dates import YEAR, estimated, parse_dates
from .elements import is_unknown, parse_imprint

DATES_DISAGREE = declare(
    "witness.dates-disagree",
    "review",
    en="The year in 008 is not a year of the imprint",
    es="El año del 008 no es ninguno de los del pie de imprenta",
    do_en="Look at the item, and correct 008/07-10 or the imprint.",
    do_es="Revise el ejemplar y corrija el 008/07-10 o el pie de imprenta.",
)

_EMPTY = " |u"
_ESTIMATE = re.compile(r"\[[^\W\d]+ (\d{4}) [^\W\d]+ (\d{4})\??\]\.?")
_SPAN = re.compile(r"\[?(\d{4})\]?-(?:\[?(\d{4}|\d\d)\]?)?\]?\.?")
_CORRECTED = re.compile(r"i\. ?e\.,? ?(\d{4})")
_CENTURY_AND_YEAR = re.compile(r"(?<!\d)(\d\d)\d\d[-/](\d\d)(?!\d)")


@field_rule(
    "witness.dates",
    "008",
    en="An empty or partly known first date in 008 takes the imprint's year; one that differs is for review",
    es="La primera fecha del 008, vacía o incompleta, toma el año del pie de imprenta; si difiere, va a revisión",
)
def compare_dates(field: Field, draft: Draft) -> FieldResult:
    data = field.data
    first = data[7:11]
    imprints = draft.by_tag.get("260") or draft.by_tag.get("264")
    if not imprints or data[6:7] == "b" or (first.isdigit() and first in imprints[0].data):
        return None
    dates = [e.text for imprint in imprints for e in parse_imprint(imprint)[0] if e.code == "c"]
    if not dates or len(data) != 40 or (first == "||||" and _was_resized(draft)):
        return None
    if first.isdigit() and first != "0000":
        if _agree(data[6], first, " ".join(estimated(date, "eng") for date in dates), draft):
            return None
        return [field, DATES_DISAGREE.on(field, f"{first} / {dates[0]}")]
    if is_unknown("c", dates[0]) and not data[6:15].strip(" |") and draft.leader[7] not in CONTINUING_LEVELS:
        return field.with_data(f"{data[:6]}nuuuuuuuu{data[15:]}")
    coded = _coded(estimated(parse_dates(dates[0]).publication, "eng"))
    return field.with_data(data[:6] + _filled(data[6:15], coded, draft) + data[15:]) if coded else None


def _was_resized(draft: Draft) -> bool:
    """Such an 008 is put back in place and keeps its fill, in a later pass (884) too."""
    return "884" in draft.by_tag or any(x.rule == "fixed.length" and x.before for x in draft.changes)


def _coded(date: str) -> str:
    """008/06-14 for a date of publication; empty if it is not plainly a year, an estimate or a span."""
    if estimate := _ESTIMATE.fullmatch(date):
        start, end = estimate.groups()
        known = next(
            (at for at in (3, 2) if (start[:at].ljust(4, "0"), start[:at].ljust(4, "9")) == (start, end)), 0
        )
        return f"s{start[:known]:u<4}    " if known else f"q{start}{end}"
    if span := _SPAN.fullmatch(date):
        end = span[2] or "9999"
        return f"m{span[1]}{span[1][: 4 - len(end)]}{end}"
    years = _CORRECTED.findall(date) or YEAR.findall(date)
    return (
        f"s{years[0]}    "
        if len(set(years)) == 1 and "-" not in date and not re.search(r"\ds\b", date)
        else ""
    )


def _filled(dates: str, coded: str, draft: Draft) -> str:
    """What is there stays: the known digits of the first date, a second date, and a type of date."""
    kind, first, second = dates[0], dates[1:5], dates[5:]
    known = "" if first == "0000" else first.rstrip(_EMPTY)
    if not coded[1:].startswith(known) or kind == "q":
        return dates
    is_continuing = draft.leader[7] in CONTINUING_LEVELS
    if is_continuing and coded[0] != "m":  # the imprint may be that of any issue
        return dates
    if kind not in " |ns" or second.strip(_EMPTY + "0"):
        return kind + coded[1:5] + second if kind not in "nr" else dates
    if is_continuing:
        return ("u" + coded[1:5] + "uuuu") if coded.endswith("9999") else "d" + coded[1:]
    return coded


def _agree(kind: str, first: str, imprint: str, draft: Draft) -> bool:
    """Only a single date is held to the imprint: a reprint, a reproduction or a run has several."""
    years = YEAR.findall(imprint) + ["".join(year) for year in _CENTURY_AND_YEAR.findall(imprint)]
    if kind not in "st" or not years or first in years or "533" in draft.by_tag or "534" in draft.by_tag:
        return True
    if any(first in field.data for tag in ("260", "264") for field in draft.all(tag)):
        return True
    return (
        len(years) > 1
        and min(years) < first < max(years)
        and bool(re.search(r"\d ?-|\[[^\W\d]+ \d", imprint))
    )
