"""Names of meetings: the number, date and place in today's order and parentheses."""

import re
from itertools import groupby, pairwise, takewhile

from ....formats.record import Field, Subfield
from ...draft import Draft
from ...rule import FieldResult, field_rule
from ..punctuation import MARKS, bare

_MEETING_TAGS = "111 611 711 811"
_ORDER = "ndc"  # number, date, place
# What stands between the closing parenthesis and a subfield that follows.
_MARK_BEFORE = {**dict.fromkeys("efklpqt", "."), "j": ","}
_PARENTHESIS_ALONE = re.compile(r"\x1f[nd]\([ :]*(?=\x1f[dc])")  # of a form whose first box was left empty


def modern_meeting(field: Field) -> Field:
    field = field.with_data(_PARENTHESIS_ALONE.sub("", field.data))
    subfields = [("n" if code == "b" else code, text) for code, text in field.subfields()]
    # From the title on, $n numbers a part of the work.
    name = list(takewhile(lambda subfield: subfield[0] not in "tkp", subfields))
    mended: list[Subfield] = []
    reached = 0
    for is_addition, members in groupby(name, key=lambda subfield: subfield[0] in _ORDER):
        run = list(members)
        reached += len(run)
        if is_addition and mended and not _is_enclosed(mended[-1][1], run):
            code, text = mended[-1]
            mended[-1] = (code, bare(text) or text)
            run = _enclosed(
                _without_stray_parenthesis(run), subfields[reached][0] if reached < len(subfields) else ""
            )
        mended += run
    return field.with_subfields(mended + subfields[reached:])


def _is_enclosed(before: str, run: list[Subfield]) -> bool:
    if before.count("(") > before.count(")"):
        return True
    is_closed = run[-1][1].rstrip(MARKS + ".").endswith(")") or _left_open(run) != 1
    return run[0][1].lstrip().startswith("(") and is_closed


def _left_open(run: list[Subfield]) -> int:
    return sum(text.count("(") - text.count(")") for _, text in run)


def _without_stray_parenthesis(run: list[Subfield]) -> list[Subfield]:
    """Less the one of the enclosing pair that was keyed without the other."""
    run, left_open = list(run), _left_open(run)
    if left_open > 0 and run[0][1].lstrip().startswith("("):
        run[0] = (run[0][0], run[0][1].replace("(", "", 1))
    elif left_open < 0 and run[-1][1].rstrip(MARKS + ".").endswith(")"):
        run[-1] = (run[-1][0], run[-1][1].rpartition(")")[0])
    return run


def _enclosed(run: list[Subfield], next_code: str) -> list[Subfield]:
    ordered = sorted(run, key=lambda subfield: _ORDER.index(subfield[0]))
    # The stop of an ordinal, 3o., is part of it.
    texts = [
        (text.rstrip(MARKS) if code == "n" and " " not in text.strip(MARKS) else bare(text)).lstrip()
        for code, text in ordered
    ]
    codes = [code for code, _ in ordered]
    marks = [" ;" if code == following else " :" for code, following in pairwise(codes)]
    marks.append(")" + _MARK_BEFORE.get(next_code, ""))
    texts[0] = "(" + texts[0]
    return [(code, text + mark) for code, text, mark in zip(codes, texts, marks, strict=True)]


@field_rule(
    "meeting.number",
    _MEETING_TAGS,
    en="A meeting's $b becomes $n, and it is followed by the date and the place, in parentheses",
    es="El $b de una reunión pasa a $n, y lo siguen la fecha y el lugar, entre paréntesis",
    for_rda_records=True,
)
def meeting_number(field: Field, draft: Draft) -> FieldResult:
    return modern_meeting(field) if field.has("b") else None


@field_rule(
    "meeting.additions",
    _MEETING_TAGS,
    en="A meeting's number, date and place stand in that order, in parentheses",
    es="El número, la fecha y el lugar de una reunión van en ese orden, entre paréntesis",
)
def meeting_additions(field: Field, draft: Draft) -> FieldResult:
    return modern_meeting(field)
