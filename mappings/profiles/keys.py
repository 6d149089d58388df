"""The keys of a profile, and what each does to the profile that it extends."""

import re
from collections.abc import Callable
from dataclasses import replace
from fnmatch import fnmatchcase
from functools import partial
from pathlib import Path
from typing import Any

from ...formats.messages.errors import nearest_hint
from ..engine.catalogue import RULES
from ..tables import LANGUAGES
from .copies import read_copies
from .functions import own_function
from .profile import OwnAbbreviation, Profile
from .steps import field_steps
from .values import Mistake, choice, refuse_unknown, section, switch, text, texts


def _type_sources(key: str, value: object) -> tuple[str, ...]:
    sources = texts(key, value)
    if len(sources) != 3:
        raise Mistake(f'{key} lists the $2 of 336, 337 and 338: ["rdacontent", "rdamedia", "rdacarrier"].')
    return tuple(sources)


def _code_or_none(key: str, value: object) -> str | None:
    """An empty text takes back what the extended profile set."""
    return None if value == "" else text(key, value)


# Keys that replace the attribute of the same name.
_PLAIN_KEYS: dict[str, Callable[[str, object], Any]] = {
    "name": text,
    "language": partial(choice, known=LANGUAGES),
    "agency": _code_or_none,
    "subject-source": _code_or_none,
    "isbn-qualifier": partial(choice, known=("subfield", "parentheses")),
    "chronology-dates": switch,
    "type-sources": _type_sources,
}
KEYS = ("extends", *_PLAIN_KEYS, "disable", "enable", "function", "abbreviations", "fields", "copies")


def apply_keys(base: Profile, keys: dict[str, Any], folder: Path) -> Profile:
    """The profile that these keys make of `base`. Paths in them start from `folder`."""
    for key, value in keys.items():
        if key not in KEYS and isinstance(value, dict) and not value.keys().isdisjoint(KEYS):
            raise Mistake(f"there is no section [{key}]. Remove that line: its keys stand at the top.")
    refuse_unknown(keys, KEYS)
    plain = {key.replace("-", "_"): read(key, keys[key]) for key, read in _PLAIN_KEYS.items() if key in keys}
    enabled, disabled = _switched_rules(base, keys)
    copies = read_copies(base.copies, keys["copies"], folder, KEYS) if "copies" in keys else base.copies
    if copies and ("copies.items" in disabled or (copies.is_in_place and "stamp.884" in disabled)):
        raise Mistake(
            '[copies] needs the rules copies.items and stamp.884. Enable them, or write copies = "" to have none.'
        )
    return replace(
        base,
        **plain,
        enabled=enabled,
        disabled=disabled,
        abbreviations=(*base.abbreviations, *_abbreviations(keys.get("abbreviations", {}))),
        field_steps=field_steps(base.field_steps, keys.get("fields", []), KEYS),
        function=own_function(keys["function"], folder) if "function" in keys else base.function,
        copies=copies,
    )


def _switched_rules(base: Profile, keys: dict[str, Any]) -> tuple[frozenset[str], frozenset[str]]:
    """The rules turned on and off. One named outright prevails over a pattern in the other list."""
    to_enable, to_disable = texts("enable", keys.get("enable", [])), texts("disable", keys.get("disable", []))
    if both := [rule_id for rule_id in to_enable if rule_id in to_disable]:
        raise Mistake(f"{both[0]!r} is in both enable and disable. Take it out of one.")
    off = _rule_ids("disable", to_disable).difference(to_enable)
    on = _rule_ids("enable", to_enable) - off
    return (base.enabled | on) - off, (base.disabled | off) - on


def _rule_ids(key: str, patterns: list[str]) -> frozenset[str]:
    found: set[str] = set()
    for pattern in patterns:
        matches = [rule_id for rule_id in RULES if fnmatchcase(rule_id, pattern)]
        if not matches:
            hint = nearest_hint(pattern, [*RULES, *(rule_id.partition(".")[0] + ".*" for rule_id in RULES)])
            raise Mistake(f"{key} names {pattern!r}, which is no rule. {hint} `marcal rules` lists them.")
        found.update(matches)
    return frozenset(found)


def _abbreviations(value: object) -> list[OwnAbbreviation]:
    found = []
    for language, entries in section("abbreviations", value, "[abbreviations.spa]").items():
        if not isinstance(entries, dict):
            raise Mistake("[abbreviations] needs the language of cataloguing, like [abbreviations.spa].")
        choice("the language in [abbreviations.LANGUAGE]", language, LANGUAGES)
        for short, full in section(f"abbreviations.{language}", entries, "[abbreviations.spa]").items():
            found.append(_abbreviation(language, text("an abbreviation", short), full))
    return found


def _abbreviation(language: str, short: str, full: object) -> OwnAbbreviation:
    if short in KEYS:
        raise Mistake(f"{short} stands under [abbreviations.{language}]. Move it above the first [section].")
    forms = [] if isinstance(full, dict) else texts(f"the abbreviation {short!r}", full)
    if len(forms) not in (1, 2) or not re.match(r"[^\W\d_]", short):
        raise Mistake(
            f"write the abbreviation {short!r} in quotes, beginning with a letter, with one form or two: "
            '"cuad." = ["cuaderno", "cuadernos"].'
        )
    return OwnAbbreviation(language, short, forms[0], forms[-1])
