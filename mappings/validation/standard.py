"""What MARC 21 defines: tags, indicators, subfields, and the kinds of material."""

from typing import Any, NamedTuple

from ..tables import table

MAIN_ENTRIES = ("100", "110", "111", "130")
SUBJECTS = ("600", "610", "611", "630", "650", "651")
PERSONAL_NAMES = ("100", "600", "700", "800")
SERIES_ENTRIES = ("800", "810", "811", "830")
CONTROL_TAGS = frozenset(("LDR", "001", "003", "005", "006", "007", "008"))
POSITIONAL_TAGS = ("LDR", "006", "007", "008")
CATEGORIES_OF_007 = frozenset("acdfghkmoqrstvz")
MANUFACTURE_CODES = {"e": "a", "f": "b", "g": "c"}  # of 260, and what they are in a 264 of their own
LOCAL_CODE = "9"  # a subfield that every field may have
FIXED_LENGTH = 40  # of field 008

CONTINUING_LEVELS = "bis"  # Leader/07
_MATERIAL_OF_TYPE = {
    **dict.fromkeys("cdij", "music"),
    **dict.fromkeys("ef", "maps"),
    **dict.fromkeys("gkor", "visual"),
    "m": "computer",
    "p": "mixed",
}


class Definition(NamedTuple):
    """One data field. Each string lists values or subfield codes, a character each."""

    repeatable: bool
    indicators: tuple[str, str]
    once: str
    many: str
    obsolete_indicators: tuple[str, str]
    obsolete_subfields: str


def blanks(codes: str) -> str:
    """Codes as records hold them: the tables write a blank as `#`."""
    return codes.replace("#", " ")


def _definition(row: dict[str, Any]) -> Definition:
    return Definition(
        not row.get("nr"),
        (blanks(row.get("i1", "#")), blanks(row.get("i2", "#"))),
        row.get("once", ""),
        row.get("many", ""),
        (blanks(row.get("was_i1", "")), blanks(row.get("was_i2", ""))),
        row.get("was", ""),
    )


_TABLE = table("marc21/fields")
FIELDS = {tag: _definition(row) for tag, row in _TABLE["fields"].items()}
NOT_REPEATABLE = frozenset(
    ["001", "003", "005", "008", *(tag for tag, definition in FIELDS.items() if not definition.repeatable)]
)
OBSOLETE_TAGS = frozenset(_TABLE["obsolete_tags"].split())
SYSTEM_TAGS = frozenset(_TABLE["system_tags"].split())
SOURCE_IN_2 = tuple(frozenset(tags.split()) for tags in _TABLE["source_in_2"])  # by indicator
# 9XX and X9X are left to each library, but for 490.
LOCAL_TAGS = frozenset(tag for number in range(1000) if "9" in (tag := f"{number:03}")[:2]) - {"490"}
ALLOWED_TAGS = CONTROL_TAGS.union(FIELDS, LOCAL_TAGS, _TABLE["holdings_tags"].split())


def material(leader: str) -> str:
    """Which of its seven layouts 008/18-34 has. A record whose leader does not say is a book."""
    return _MATERIAL_OF_TYPE.get(leader[6]) or ("continuing" if leader[7] in CONTINUING_LEVELS else "books")


def is_book(leader: str) -> bool:
    return leader[6] not in _MATERIAL_OF_TYPE and leader[7] not in CONTINUING_LEVELS
