"""Content, media and carrier type (336, 337, 338), which take the place of the GMD."""

import re
from functools import lru_cache

from msgspec.structs import replace

from ....formats.messages.findings import Finding, declare
from ....formats.record import Field
from ...draft import Draft
from ...rule import Edit, RecordResult, record_rule
from ..words import WORDS
from .materials import BOOK, weigh
from .type_codes import TEXT, Material

CARRIER_UNKNOWN = declare(
    "rda.carrier-unknown",
    "review",
    en="The record does not show what the carrier is, so it has no 338",
    es="El registro no indica cuál es el soporte, por lo que no lleva 338",
    do_en="Look at the item, and add its carrier type.",
    do_es="Revise el ejemplar y agregue su tipo de soporte.",
)
CONTENT_UNKNOWN = declare(
    "rda.content-unknown",
    "review",
    en="The record does not show what the content is (speech or music, say), so it has no 336",
    es="El registro no indica cuál es el contenido (palabra o música, por ejemplo), por lo que no lleva 336",
    do_en="Correct Leader/06, and add the content type.",
    do_es="Corrija la posición 06 de la cabecera y agregue el tipo de contenido.",
)

_KINDS = {"336": "content", "337": "media", "338": "carrier"}
_UNKNOWN = {"336": CONTENT_UNKNOWN, "338": CARRIER_UNKNOWN}
_STILL_IMAGE = "sti"
_MAINLY_PICTURES = re.compile(
    "\x1fb(?:" + "|".join(words["collation"]["mainly-pictures"] for words in WORDS.values()) + ")"
)


@lru_cache(maxsize=512)
def _outcomes(
    materials: tuple[Material, ...], is_pictured: bool, language: str, sources: tuple[str, ...]
) -> tuple[tuple[str, Edit | Finding], ...]:
    """What a record of these materials gets under each tag that it lacks."""
    outcomes: list[tuple[str, Edit | Finding]] = []
    for tag, source in zip(_KINDS, sources, strict=True):
        codes = [getattr(material, _KINDS[tag]) for material in materials]
        for code in dict.fromkeys([*codes, *[_STILL_IMAGE] * (is_pictured and TEXT in codes)]):
            if code:
                term = [("a", WORDS[language][_KINDS[tag]][code][0])] if language in WORDS else []
                outcomes.append((tag, Edit(None, Field.of(tag, "  ", [*term, ("b", code), ("2", source)]))))
            elif tag in _UNKNOWN:
                outcomes.append((tag, _UNKNOWN[tag].at(tag)))
    return tuple(outcomes)


@record_rule(
    "rda.types",
    en="Add the content, media and carrier types (336, 337, 338) that the record lacks",
    es="Agrega los tipos de contenido, medio y soporte (336, 337, 338) que le faltan al registro",
)
def add_types(draft: Draft) -> RecordResult:
    by_tag = draft.by_tag
    is_pictured = "300" in by_tag and _MAINLY_PICTURES.search(by_tag["300"][0].data) is not None
    verdict = weigh(draft)
    if verdict is BOOK and not is_pictured and "336" not in by_tag:
        return _types_of_a_book(draft.language, draft.profile.type_sources)
    outcomes = _outcomes(verdict.materials, is_pictured, draft.language, draft.profile.type_sources)
    return [
        outcome if isinstance(outcome, Edit) else replace(outcome, value=_extent(draft))
        for tag, outcome in outcomes
        if tag not in by_tag
    ]


@lru_cache(maxsize=64)
def _types_of_a_book(language: str, sources: tuple[str, ...]) -> tuple[Edit | Finding, ...]:
    return tuple(outcome for _, outcome in _outcomes(BOOK.materials, False, language, sources))


def _extent(draft: Draft) -> str | None:
    """What the record does say of the item, for the cataloguer who must name its types."""
    collation = draft.first("300")
    return collation.get("a").rstrip(" :;+") if collation else None
