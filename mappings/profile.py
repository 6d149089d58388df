"""A profile: a library's choices, as the rules see them."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Profile:
    name: str = "default"
    language: str = "spa"  # of cataloguing, where a source shows none
    agency: str | None = None  # for 040 $d and 884 $q
    subject_source: str | None = None  # turns a 6XX second indicator of 9 or blank into 7, with this $2
    isbn_qualifier: Literal["subfield", "parentheses"] = "subfield"
    chronology_dates: bool = False  # also write the years of 045 $a as 045 $b
    enabled: frozenset[str] = frozenset()  # ids of optional rules
    disabled: frozenset[str] = frozenset()
