"""Checks the coded positions of the leader and of field 008."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from ...formats.messages.findings import Finding
from ...formats.record import LEADER_TAG, Field
from ..tables import table
from . import kinds
from .standard import FIXED_LENGTH, blanks, material

_TABLE = table("marc21/positions")
LEADER_CODES = {row["at"]: blanks(row["codes"]) for row in _TABLE["leader"]}
_OBSOLETE_IN_LEADER = {row["at"]: row.get("was", "") for row in _TABLE["leader"]}
_SOUND_LEADER = re.compile(
    "".join(f"[{LEADER_CODES[at]}]" if at in LEADER_CODES else "." for at in range(24))
)


class Element(NamedTuple):
    """One or more positions of 008 that are coded together."""

    start: int
    end: int
    valid: re.Pattern[str]
    obsolete: str

    def holds(self, codes: str) -> bool:
        """Whether these codes are valid here, or once were."""
        return bool(self.valid.fullmatch("".join("|" if code in self.obsolete else code for code in codes)))


class Layout(NamedTuple):
    elements: list[Element]
    sound: re.Pattern[str]  # the whole of an 008 in which every element is valid


def _element(row: dict[str, Any]) -> Element:
    length = row.get("length", 1)
    if "codes" in row:
        pattern = f"[{blanks(row['codes'])}|]{{{length}}}"
    else:
        choices = row.get("pattern") or "|".join(map(blanks, row["words"].split()))
        pattern = f"(?:{choices}|[|]{{{length}}})"
    return Element(row["at"], row["at"] + length, re.compile(pattern), row.get("was", ""))


@cache
def layout(kind_of_material: str) -> Layout:
    rows = {row["at"]: row for row in (*_TABLE["all"], *_TABLE["materials"][kind_of_material])}
    elements = [_element(rows[at]) for at in sorted(rows)]
    whole, reached = "", 0
    for element in elements:
        whole += "." * (element.start - reached) + element.valid.pattern
        reached = element.end
    return Layout(elements, re.compile(whole))


def _shown(start: int, codes: str) -> str:
    place = f"{start:02}" if len(codes) == 1 else f"{start:02}-{start + len(codes) - 1:02}"
    return f"{place} {codes.replace(' ', '#')}"


def check_leader(leader: str) -> list[Finding]:
    if _SOUND_LEADER.fullmatch(leader):
        return []
    field = Field(LEADER_TAG, "", leader)
    return [
        (kinds.POSITION_OBSOLETE if code in _OBSOLETE_IN_LEADER[at] else kinds.LEADER_INVALID).on(
            field, _shown(at, code)
        )
        for at, code in enumerate(leader)
        if code not in LEADER_CODES.get(at, code)
    ]


def check_008(field: Field, leader: str) -> list[Finding]:
    elements, sound = layout(material(leader))
    return [] if sound.fullmatch(field.data) else list(_faults(field, elements))


def _faults(field: Field, elements: list[Element]) -> Iterator[Finding]:
    if len(field.data) != FIXED_LENGTH:
        yield kinds.LENGTH_WRONG.on(field, str(len(field.data)))
        return
    for element in elements:
        codes = field.data[element.start : element.end]
        if not element.valid.fullmatch(codes):
            kind = kinds.POSITION_OBSOLETE if element.holds(codes) else kinds.POSITION_INVALID
            yield kind.on(field, _shown(element.start, codes))
