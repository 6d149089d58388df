"""Checks of the plain values in a profile."""

import unicodedata
from collections.abc import Collection, Iterable

from ...formats.messages.errors import nearest_hint


class Mistake(Exception):
    """What is wrong with a key, and the way out. The loader adds the file's name."""


def text(key: str, value: object) -> str:
    if not isinstance(value, str) or not value.strip():
        raise Mistake(f'{key} must be some text between "quotes", not {value!r}.')
    if any(unicodedata.category(character) == "Cc" for character in value):
        raise Mistake(f"{key} holds a control character, in {value!r}. Remove it, or write / for \\.")
    return unicodedata.normalize("NFC", value.strip())


def texts(key: str, value: object) -> list[str]:
    """A list of texts. One alone needs no brackets."""
    return [text(key, item) for item in (value if isinstance(value, list) else [value])]


def switch(key: str, value: object) -> bool:
    if not isinstance(value, bool):
        raise Mistake(f"{key} must be true or false, without quotes, not {value!r}.")
    return value


def choice(key: str, value: object, known: Collection[str]) -> str:
    chosen = text(key, value)
    if chosen not in known:
        raise Mistake(f"{key} is one of {', '.join(known)}, not {chosen!r}. {nearest_hint(chosen, known)}")
    return chosen


def section(key: str, value: object, example: str) -> dict[str, object]:
    if not isinstance(value, dict):
        raise Mistake(f"{key} must be a section with keys of its own, under a line like {example}.")
    return value


def refuse_unknown(keys: Iterable[str], known: Collection[str]) -> None:
    for key in keys:
        if key not in known:
            raise Mistake(f"there is no key {key!r}. {nearest_hint(key, known)}")
