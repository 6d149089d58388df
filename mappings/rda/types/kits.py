"""The parts of a kit, each of which has its own types."""

import re

from ...draft import Draft
from ...tables import table
from .material_names import Named, leader_codes, names_in
from .type_codes import (
    CODES,
    CONTENT_OF,
    TEXT,
    VOLUME,
    Material,
    media_of,
)
from .witnesses import PARENTHESIS

KIT = (6, "op")  # a position of the leader, and its codes
_PART = re.compile(
    r"(?:^|(?<=[,;+&:]))(?: *(?:and|y|e) )? *(\d+ [^\d,;+&:]+)|(?<=[^\W\d] )(?<!\b\w\w )(\d+ [^\d,;+&:]+)"
)
_MEASURE = re.compile(rf"\d+ (?:x |(?:{'|'.join(table('rda/shared')['measures'].split())})\b)")


def parts_of_kit(draft: Draft, carriers_007: list[str]) -> tuple[Material, ...]:
    """Each thing that the 300s of a kit count."""
    parts = []
    for field in draft.all("300"):
        text = PARENTHESIS.sub("", ", ".join(text for code, text in field.subfields() if code in "ae"))
        for match in _PART.finditer(text):
            part = match[1] or match[2]
            if leader_codes(part) != KIT and not _MEASURE.match(part):
                parts.append(_part(names_in(part), draft, carriers_007))
    return tuple(dict.fromkeys(parts))


def _part(names: list[Named], draft: Draft, carriers_007: list[str]) -> Material:
    name = next((name for name in names if name.carriers), Named())
    carriers = [each for each in name.carriers if each in carriers_007] or name.carriers
    if len(set(map(media_of, carriers))) != 1:
        return Material("", "", "")
    carrier, media = carriers[0], media_of(carriers[0])
    content = CONTENT_OF.get(carrier) or name.content or TEXT * (carrier == VOLUME)
    if held := CODES["contents-of-media"].get(media):
        coded = [CODES["record-types"].get(field.data[:1], {}).get("content") for field in draft.all("006")]
        content = next((claim for claim in (content, *coded) if claim in held), "")
    return Material(content, media, carrier)
