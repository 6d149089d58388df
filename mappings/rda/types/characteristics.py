"""What 007 and the 300 state of material, sound, projection, video and digital files (340, 344-347)."""

import re
from collections.abc import Iterator
from typing import Any

from msgspec import Struct

from ....formats.record import Field
from ...draft import Draft
from ...rule import Edit, RecordResult, record_rule
from ...tables import table
from ..words import WORDS, unaccented
from .type_codes import CARRIER_OF_007, media_of


class _Element(Struct, frozen=True):
    tag: str
    code: str
    source: str
    media: str  # the codes of 337 that have this characteristic
    values: list[str]
    coded: re.Pattern[str]  # matches a 007, with a group for each value
    worded: re.Pattern[str]  # is found in a 300 in lower case and without accents, likewise


def _element(row: dict[str, Any]) -> _Element:
    coded, worded = (
        "|".join(f"({evidence.get(kind, '(?!)')})" for evidence in row["values"].values())
        for kind in ("007", "words")
    )
    tag, _, code = row["to"].partition("$")
    return _Element(
        tag,
        code,
        row.get("source", ""),
        row["media"],
        list(row["values"]),
        re.compile(coded),
        re.compile(rf"(?<![\w/-])(?:{worded})(?![\w-])"),
    )


_ELEMENTS = [_element(row) for row in table("rda/characteristics")["element"]]


@record_rule(
    "rda.characteristics",
    "337",
    en="Add what 007 and the 300 state of material, sound, projection, video and files (340, 344-347)",
    es="Agrega lo que el 007 y el 300 dicen de material, sonido, proyección, video y archivos (340, 344-347)",
)
def add_characteristics(draft: Draft) -> RecordResult:
    by_tag = draft.by_tag
    if "007" not in by_tag and len(by_tag["337"]) == 1 and "\x1fbn\x1f" in by_tag["337"][0].data:
        # Of what needs no device, the words tell only large print.
        text = by_tag["300"][0].data if "300" in by_tag else ""
        has_gmd = "245" in by_tag and "\x1fh" in by_tag["245"][0].data
        if not (has_gmd or "large" in text or "grande" in text or _is_large_print(draft)):
            return None
    return _characteristics(draft) if draft.language in WORDS else None


def _is_large_print(draft: Draft) -> bool:
    return "008" in draft.by_tag and draft.by_tag["008"][0].data[23:24] == "d"


def _characteristics(draft: Draft) -> Iterator[Edit]:
    media = {field.get("b") for field in draft.all("337")} - {""}
    carriers = {field.get("b") for field in draft.all("338")}
    # A 007 of another carrier is that of accompanying material, or wrong.
    coded = [
        field.data
        for field in draft.all("007")
        if CARRIER_OF_007.get(field.data[:2], "") in carriers
        or (field.data[:2] not in CARRIER_OF_007 and media_of(field.data) in media | {"s", "k"})
    ]
    if draft.leader[6] in "at" and _is_large_print(draft):
        coded.append("tb")
    words = [text for field in draft.all("300") for code, text in field.subfields() if code in "abc"]
    text = unaccented(" ".join([*words, *(field.get("h") for field in draft.all("245"))]))
    for element in _ELEMENTS:
        if media.isdisjoint(element.media) or element.tag in draft.by_tag:
            continue
        # The words outweigh a code.
        found = list(element.worded.finditer(text)) or filter(None, map(element.coded.match, coded))
        values = dict.fromkeys(element.values[(match.lastindex or 1) - 1] for match in found)
        if values:  # a name such as VHS is in no language's table, being the same in all
            terms = WORDS[draft.language]["characteristics"]
            subfields = [(element.code, terms.get(value, value)) for value in values]
            source = [("2", element.source)] if element.source else []
            yield Edit(None, Field.of(element.tag, "  ", subfields + source))
