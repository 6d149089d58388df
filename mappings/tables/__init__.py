"""The words and codes that rules go by, and their loading."""

from functools import cache
from importlib.resources import files
from typing import Any

from ...formats.toml_tables import read_table

_TABLES = files(__package__)

# A cataloguing language is supported when it has a folder of tables.
LANGUAGES = tuple(sorted(folder.name for folder in (_TABLES / "languages").iterdir() if folder.is_dir()))


@cache
def table(name: str) -> dict[str, Any]:
    """The table `tables/NAME.toml`."""
    return read_table(__package__, name)


def language_table(language: str, topic: str) -> dict[str, Any] | None:
    """The words of one cataloguing language on one topic; None for a language that has no tables."""
    return table(f"languages/{language}/{topic}") if language in LANGUAGES else None
