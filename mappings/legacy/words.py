"""The words that format changes read and write: `tables/languages/*/headings.toml`."""

from typing import Any

from ..tables import LANGUAGES, language_table
from .punctuation import folded


def written_in(language: str, topic: str) -> dict[str, Any]:
    """What to write in a record catalogued in this language: nothing, if it has no table."""
    words: dict[str, Any] = (language_table(language, "headings") or {}).get(topic, {})
    return words


def in_any_language(topic: str) -> frozenset[str]:
    """What to recognise, folded. Headings are often copied from a catalogue in another language."""
    lists = (written_in(language, "recognised").get(topic, ()) for language in LANGUAGES)
    return frozenset(folded(word) for words in lists for word in words)


def numeral_in_words(text: str, words: dict[str, str]) -> str:
    """The word for a numeral, which may have been keyed with that word after it."""
    numeral, _, rest = text.strip(" .,:;").partition(" ")
    word = words.get(numeral.upper())
    return word if word and rest.lower() in ("", word) else text
