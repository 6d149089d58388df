"""Checks tags, repeatability, indicators and subfield codes."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from ...formats.messages.findings import Finding, FindingKind
from ...formats.record import Field
from . import kinds
from .standard import (
    ALLOWED_TAGS,
    FIELDS,
    LOCAL_CODE,
    MAIN_ENTRIES,
    NOT_REPEATABLE,
    OBSOLETE_TAGS,
    SOURCE_IN_2,
    SYSTEM_TAGS,
    Definition,
)

Fault = tuple[FindingKind, str | None]

_CODE = re.compile("\x1f(.)", re.DOTALL)
_EMPTY_SUBFIELD = re.compile("\x1f[^\x1f]? *(?:\x1f|$)")
_FORBIDDEN_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1e\ud800-\udfff\ufffe\uffff]")


def check_designators(field: Field) -> list[Finding]:
    """Its tag, indicators and subfield codes."""
    faults = _faults(field.tag, field.indicators, "".join(_CODE.findall(field.data)))
    return [kind.on(field, value) for kind, value in faults]


def check_880(field: Field) -> list[Finding]:
    """An 880 is held to the definition of the field that its $6 names."""
    tag = field.get("6").lstrip()[:3]
    if not tag.isdecimal():
        return [kinds.LINK_MISSING.on(field)]
    codes = "".join(_CODE.findall(field.data)).replace("6", "")
    return [kind.on(field, value or tag) for kind, value in _faults(tag, field.indicators, codes)]


@lru_cache(maxsize=8192)
def _faults(tag: str, indicators: str, codes: str) -> tuple[Fault, ...]:
    if definition := FIELDS.get(tag):
        faults = (*_indicator_faults(definition, indicators), *_subfield_faults(definition, codes))
        cites_source = any(
            at == "7" and tag in tags for at, tags in zip(indicators, SOURCE_IN_2, strict=False)
        )
        return (*faults, (kinds.SOURCE_MISSING, None)) if cites_source and "2" not in codes else faults
    if tag in ALLOWED_TAGS or tag in SYSTEM_TAGS:
        return ()
    return ((kinds.TAG_OBSOLETE if tag in OBSOLETE_TAGS else kinds.TAG_UNDEFINED, None),)


def _indicator_faults(definition: Definition, indicators: str) -> Iterator[Fault]:
    for at, value in enumerate(indicators[:2]):
        if value not in definition.indicators[at]:
            was_valid = value in definition.obsolete_indicators[at]
            kind = kinds.INDICATOR_OBSOLETE if was_valid else kinds.INDICATOR_INVALID
            yield kind, f"ind{at + 1} {value.replace(' ', 'blank')}"


def _subfield_faults(definition: Definition, codes: str) -> Iterator[Fault]:
    for code in dict.fromkeys(codes):
        if code in definition.once:
            if codes.count(code) > 1:
                yield kinds.SUBFIELD_REPEATED, f"${code}"
        elif code in definition.obsolete_subfields:
            yield kinds.SUBFIELD_OBSOLETE, f"${code}"
        elif code not in definition.many and code != LOCAL_CODE:
            yield kinds.SUBFIELD_UNDEFINED, f"${code}"


def check_repeats(fields: Sequence[Field]) -> Iterator[Finding]:
    seen = set()
    for field in fields:
        if field.tag in NOT_REPEATABLE:
            group = "1XX" if field.tag in MAIN_ENTRIES else field.tag
            if group in seen:
                yield kinds.FIELD_REPEATED.on(field)
            seen.add(group)


def check_text(fields: Sequence[Field]) -> Iterator[Finding]:
    """What the clean-up rules leave in no converted record."""
    for field in fields:
        # 886 $b holds another field's indicators, which may both be blank.
        if not field.data.strip(" ") or (field.tag != "886" and _EMPTY_SUBFIELD.search(field.data)):
            yield kinds.EMPTY.on(field)
        if forbidden := _FORBIDDEN_IN_XML.search(field.indicators + field.data):
            yield kinds.CHARACTER_FORBIDDEN.on(field, f"U+{ord(forbidden[0]):04X}")
