"""What 007 and the 300 state of material, sound, projection, video and digital files (340, 344-347)."""

import re
from collections.abc import Iterator

from msgspec import Struct

from ....formats.record import Field
from ...draft import Draft
from ...rule import Edit, RecordResult, record_rule
from ...tables import table
from ..words import WORDS, unaccented
from .materials import CARRIER_OF_007, is_typed_as_a_book, media_of


class _Value(Struct, frozen=True):
    terms: dict[str, str]  # by language
    coded: re.Pattern[str]  # matches a 007
    worded: re.Pattern[str]  # is found in a 300, in lower case and without accents


class _Element(Struct, frozen=True):
    tag: str
    code: str
    source: str
    media: str  # that has this characteristic
    values: list[_Value]


def _value(key: str, evidence: dict[str, str]) -> _Value:
    """A name such as VHS has no entry in the languages' tables, being the same in all."""
    return _Value(
        {language: words["characteristics"].get(key, key) for language, words in WORDS.items()},
        re.compile(evidence.get("007", "(?!)")),
        re.compile(rf"(?<![\w/-])(?:{evidence.get('words', '(?!)')})(?![\w-])"),
    )


_ELEMENTS = [
    _Element(
        row["to"][:3],
        row["to"][4],
        row.get("source", ""),
        row["media"],
        [_value(*v) for v in row["values"].items()],
    )
    for row in table("rda-characteristics")["element"]
]
_BY_MEDIA = {media: [each for each in _ELEMENTS if media in each.media] for media in "nsvgch"}


@record_rule(
    "rda.characteristics",
    "337",
    en="Add what 007 and the 300 state of material, sound, projection, video and files (340, 344-347)",
    es="Agrega lo que el 007 y el 300 dicen de material, sonido, proyección, video y archivos (340, 344-347)",
)
def add_characteristics(draft: Draft) -> RecordResult:
    if is_typed_as_a_book(draft):
        by_tag = draft.by_tag
        words = by_tag["300"][0].data if "300" in by_tag else ""
        has_gmd = "245" in by_tag and "\x1fh" in by_tag["245"][0].data
        if not (has_gmd or "large" in words or "grande" in words or _is_large_print(draft)):
            return None
    return _characteristics(draft) if draft.language in WORDS else None


def _is_large_print(draft: Draft) -> bool:
    return "008" in draft.by_tag and draft.by_tag["008"][0].data[23:24] == "d"


def _characteristics(draft: Draft) -> Iterator[Edit]:
    media = {field.get("b") for field in draft.all("337")}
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
    for element in {id(each): each for code in sorted(media) for each in _BY_MEDIA.get(code, ())}.values():
        if element.tag in draft.by_tag:
            continue
        # The words outweigh a code.
        values = [value for value in element.values if value.worded.search(text)] or [
            value for value in element.values if any(map(value.coded.match, coded))
        ]
        if values:
            subfields = [(element.code, value.terms[draft.language]) for value in values]
            yield Edit(
                None, Field.of(element.tag, "  ", subfields + [("2", element.source)] * bool(element.source))
            )
