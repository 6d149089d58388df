"""Makes one record of a cluster: the kept one, with what the others have of their own."""

import re
from collections.abc import Hashable, Iterator, Sequence
from heapq import merge as interleave
from itertools import count

from ...formats.record import SUBFIELD, Field, Record
from ..tables import table
from .identifiers import isbn_of
from .words import words_of

_RULES = table("merging")
_EVERY, _LACKING, _SINGLE, _TOGETHER = (
    re.compile(_RULES[name]).fullmatch for name in ("every", "lacking", "single", "together")
)
_LAST_OF_HOLDINGS = "878"
_FIELD_LINK = re.compile(r"(?<=\x1f8)(\d{1,9})(?=[.\\\x1f]|$)")
_SCRIPT_LINK = re.compile(r"(?<=\x1f6\d{3}-)(?!00)\d{2,9}")


def merge(kept: Record, others: Sequence[tuple[Record, str]]) -> tuple[Record, list[list[Field]]]:
    """Each other comes with the name of its source. Also gives the fields that each added, as they now are."""
    present = {_meaning(field) for field in kept.fields if _is_wanted_once(field)}
    free = {
        link: count(
            max((int(found) for field in kept.fields for found in link.findall(field.data)), default=0) + 1
        )
        for link in (_FIELD_LINK, _SCRIPT_LINK)
    }
    given = []
    for other, source in others:
        fields = list(_new_fields(other, source, present))
        fields += _other_scripts(other, fields)
        given.append(_relinked(_relinked(fields, _FIELD_LINK, free, 1), _SCRIPT_LINK, free, 2))
    added = sorted((field for fields in given for field in fields), key=_place)
    return Record(kept.leader, tuple(interleave(kept.fields, added, key=_place))), given


def _new_fields(record: Record, source: str, present: set[Hashable]) -> Iterator[Field]:
    for field in (*_control_number(record, source), *record.fields):
        if _EVERY(field.tag):
            shape = field.indicators + "".join(code for code, _ in field.subfields())
            if field.tag not in _RULES["never"] or not re.fullmatch(_RULES["never"][field.tag], shape):
                yield field
        elif _is_wanted_once(field) and (meaning := _meaning(field)) not in present:
            present.add(meaning)
            yield field


def _control_number(record: Record, source: str) -> Iterator[Field]:
    """It means nothing without its library: the one in 003, or else the source."""
    if number := record.first("001"):
        agency = record.first("003")
        owner = (agency.data.strip() if agency else "") or re.sub(r"[()\x00-\x1f]", "", source)
        yield Field.of("035", "  ", [("a", f"({owner}){number.data.strip()}")])


def _is_wanted_once(field: Field) -> bool:
    return bool(_LACKING(field.tag) or _SINGLE(field.tag)) or (field.has("5") and field.tag != "880")


def _meaning(field: Field) -> Hashable:
    if _SINGLE(field.tag):
        return field.tag
    if field.tag == "020" and (isbn := isbn_of(field.get("a"))):
        return field.tag, isbn
    if field.tag.startswith("6"):
        said = [(code, text) for code, text in field.subfields() if code.isalpha() or code == "5"]
        return field.tag, tuple(tuple(words_of(text)) for _, text in said)
    return field.tag, field.data


def _other_scripts(record: Record, carried: list[Field]) -> list[Field]:
    links = {(field.tag, *_SCRIPT_LINK.findall(field.data)) for field in carried if field.has("6")}
    return [
        field
        for field in record.fields
        if field.tag == "880"
        and field.data.count(SUBFIELD + "6")
        and (field.get("6")[:3], *_SCRIPT_LINK.findall(field.data)) in links
    ]


def _relinked(
    fields: list[Field], link: re.Pattern[str], free: dict[re.Pattern[str], "count[int]"], width: int
) -> list[Field]:
    """Their links get numbers that the merged record does not have yet."""
    numbers: dict[int, str] = {}

    def renumbered(found: re.Match[str]) -> str:
        if int(found[0]) not in numbers:
            numbers[int(found[0])] = f"{next(free[link]):0{width}}"
        return numbers[int(found[0])]

    return [field.with_data(link.sub(renumbered, field.data)) for field in fields]


def _place(field: Field) -> str:
    return _LAST_OF_HOLDINGS if _TOGETHER(field.tag) else field.tag
