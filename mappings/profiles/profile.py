"""A profile: a library's choices, as the rules see them.

It holds plain values only, and no path: it travels to workers that cannot see the user's disk.
"""

import json
from dataclasses import asdict, dataclass
from typing import Any, Literal


@dataclass(frozen=True)
class OwnAbbreviation:
    language: str
    abbreviation: str
    singular: str
    plural: str


@dataclass(frozen=True)
class Place:
    """Whole fields, or some of their subfields. An X in the tag stands for any digit."""

    tag: str
    codes: str = ""

    def covers(self, tag: str) -> bool:
        return tag == self.tag or (
            "X" in self.tag and all(mine in ("X", its) for mine, its in zip(self.tag, tag, strict=True))
        )

    def __str__(self) -> str:
        return f"{self.tag}${self.codes}" if self.codes else self.tag


@dataclass(frozen=True)
class FieldStep:
    """One thing that a library does to its local fields."""

    action: Literal["move", "copy", "drop", "set"]
    source: Place | None = None  # None for `set`
    target: Place | None = None  # None for `drop`
    value: str = ""
    indicators: str | None = None  # of a field that the step makes


@dataclass(frozen=True)
class OwnFunction:
    """A library's Python function, with the text of the module that defines it."""

    module: str
    name: str
    source: str

    def __str__(self) -> str:
        return f"{self.module}:{self.name}"


@dataclass(frozen=True)
class Profile:
    name: str = "default"
    language: str = "spa"  # of cataloguing, where a source shows none
    agency: str | None = None  # for 040 $d and 884 $q
    subject_source: str | None = None  # turns a 6XX second indicator of 9 or blank into 7, with this $2
    isbn_qualifier: Literal["subfield", "parentheses"] = "subfield"
    chronology_dates: bool = False  # also write the years of 045 $a as 045 $b
    type_sources: tuple[str, ...] = ("rdacontent", "rdamedia", "rdacarrier")  # $2 of 336, 337 and 338
    enabled: frozenset[str] = frozenset()  # ids of optional rules
    disabled: frozenset[str] = frozenset()
    abbreviations: tuple[OwnAbbreviation, ...] = ()
    field_steps: tuple[FieldStep, ...] = ()
    function: OwnFunction | None = None

    def settings(self) -> dict[str, Any]:
        """Every choice, as it comes back from JSON: equal settings convert alike."""
        plain: dict[str, Any] = json.loads(json.dumps(asdict(self), default=sorted))
        return plain
