"""A profile: a library's choices, as the rules see them.

It holds plain values only: it travels to workers that cannot see the user's disk.
"""

import json
from dataclasses import asdict, dataclass
from typing import Any, Literal

STATUSES = ("lost", "withdrawn", "not-for-loan")  # among the parts of a copy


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
class CopyPart:
    """How one part of a copy, such as its barcode, is found. A constant has only a default."""

    name: str
    sources: tuple[Place | str, ...] = ()  # subfields, or columns of a sheet
    table: tuple[tuple[str, str], ...] = ()
    default: str | None = None
    prefix: str = ""
    order: str = "dmy"
    decimal: str = ""
    currency: str = ""


@dataclass(frozen=True)
class Copies:
    """Where a library's copies are: in a field or in a sheet."""

    field: Place | None = None
    sheet: str = ""  # the file's name
    path: str = ""  # for the driver alone, and no setting: the sheet is known by its checksum
    record: str = ""  # the column of control numbers
    to: str = "koha"
    libraries: tuple[str, ...] = ()
    types: tuple[str, ...] = ()
    parts: tuple[CopyPart, ...] = ()

    @property
    def tags(self) -> tuple[str, ...]:
        """Those of an item. The last is the one that is counted."""
        return ("952",) if self.to == "koha" else ("852", "876")

    @property
    def is_in_place(self) -> bool:
        return self.field is not None and self.field.tag in self.tags

    @property
    def mark(self) -> str:
        """What 884 says of a record whose items were made so. It keeps a second pass from making them again."""
        return f"copies from {self.field or 'a sheet'} to {self.tags[-1]}"

    def codes(self, part: str) -> tuple[str, ...]:
        return self.libraries if part == "library" else self.types

    def places(self) -> list[Place]:
        return [source for part in self.parts for source in part.sources if isinstance(source, Place)]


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
    copies: Copies | None = None

    def settings(self) -> dict[str, Any]:
        """Every choice, as it comes back from JSON: equal settings convert alike."""
        plain: dict[str, Any] = json.loads(json.dumps(asdict(self), default=sorted))
        if self.copies:
            del plain["copies"]["path"]
        return plain
