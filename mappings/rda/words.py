"""The RDA word tables of the cataloguing languages."""

import unicodedata
from typing import Any

from ..tables import LANGUAGES, table

# A language that is not here gets coded changes only.
WORDS: dict[str, dict[str, Any]] = {language: table(f"languages/{language}/rda") for language in LANGUAGES}


def unaccented(text: str) -> str:
    """In lower case and without accents, which old catalogues often lack."""
    if text.isascii():
        return text.lower()
    return "".join(c for c in unicodedata.normalize("NFD", text.lower()) if not unicodedata.combining(c))
