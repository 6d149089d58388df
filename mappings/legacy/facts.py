"""Groups of tags and kinds of material, as several topics name them."""

MAIN_ENTRIES = ("100", "110", "111", "130")
SUBJECTS = ("600", "610", "611", "630", "650", "651")
SERIES_ENTRIES = ("800", "810", "811", "830")

CONTINUING_LEVELS = "bis"  # Leader/07
_MATERIAL_OF_TYPE = {
    **dict.fromkeys("cdij", "music"),
    **dict.fromkeys("ef", "maps"),
    **dict.fromkeys("gkor", "visual"),
    "m": "computer",
    "p": "mixed",
}


def material(leader: str) -> str:
    """Which of its seven layouts 008/18-34 has. A record whose leader does not say is a book."""
    return _MATERIAL_OF_TYPE.get(leader[6]) or ("continuing" if leader[7] in CONTINUING_LEVELS else "books")


def is_book(leader: str) -> bool:
    return material(leader) == "books"


def is_local(tag: str) -> bool:
    """Whether MARC 21 leaves this tag to each library: 9XX, and X9X but 490."""
    return tag.isdigit() and "9" in tag[:2] and tag != "490"
