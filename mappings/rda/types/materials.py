"""Weighs what the leader, 007, 008, the GMD and the 300 say of a record's content, media and carrier."""

import re

from msgspec import Struct

from ...draft import Draft
from .kits import KIT, parts_of_kit
from .material_names import leader_codes, with_gmd_coded
from .type_codes import (
    TEXT,
    UNMEDIATED,
    VOLUME,
    Material,
)
from .witnesses import Witnesses, gmd_of

# The common case, told at a glance: a 300 that begins by counting pages or volumes.
_PAGED = re.compile(
    r"\x1fa[\divxlcIVXLC ,\[\]-]*(?:p[aá]g|p\b|vol|v\b|unnumbered p|(?<=\d\d )(?:leaves|hojas))"
)


class Verdict(Struct, frozen=True, gc=False):
    materials: tuple[Material, ...]  # several for a kit
    dissent: tuple[str, ...] = ()  # the witnesses that say otherwise


BOOK = Verdict((Material(TEXT, UNMEDIATED, VOLUME),))


def material_of(draft: Draft) -> Material:
    return weigh(draft).materials[0]


def weigh(draft: Draft) -> Verdict:
    """The words of the 300 outweigh the GMD, and both outweigh a code."""
    if _is_plainly_a_book(draft):
        return BOOK
    witnesses = Witnesses(draft)
    if (draft.leader[6] in KIT[1] or leader_codes(witnesses.gmd) == KIT) and (
        parts := parts_of_kit(draft, witnesses.carriers_007)
    ):
        return Verdict(parts)
    material = witnesses.material()
    return Verdict((material,), tuple(witnesses.dissent(material)))


def _is_plainly_a_book(draft: Draft) -> bool:
    by_tag = draft.by_tag
    if draft.leader[6] != "a" or "007" in by_tag or "337" in by_tag or "338" in by_tag:
        return False
    try:
        title = by_tag["245"][0].data
        return (
            by_tag["008"][0].data[23:24] in " |"
            and "\x1fh" not in (with_gmd_coded(title) if "[" in title else title)
            and _PAGED.match(by_tag["300"][0].data) is not None
            and "micro" not in by_tag["300"][0].data
            and not (("130" in by_tag or "240" in by_tag) and gmd_of(draft))
        )
    except KeyError:
        return False
