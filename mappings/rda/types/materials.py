"""Weighs what the leader, 007, 008, the GMD and the 300 say of a record's content, media and carrier."""

import re
from collections.abc import Iterator
from typing import Any

from msgspec import Struct

from ....formats.record import Field
from ...draft import Draft
from ...tables import table
from .material_names import Named, leader_codes, names_in, with_gmd_coded

_CODES = table("rda-types")
CARRIER_OF_007 = {
    code: carrier for carrier, codes in _CODES["carriers-007"].items() for code in codes.split()
}
_CONTENT_OF = {
    code: content for content, codes in _CODES["content-of-carrier"].items() for code in codes.split()
}
UNMEDIATED, COMPUTER, MICROFORM = "n", "c", "h"
VOLUME, SHEET, ONLINE = "nc", "nb", "cr"
TEXT = "txt"
_REPRODUCED = (COMPUTER, MICROFORM)  # media whose 300 may describe the printed original
_KIT = (6, "op")

# The common case, told at a glance: a 300 that begins by counting pages or volumes.
_PAGED = re.compile(
    r"\x1fa[\divxlcIVXLC ,\[\]-]*(?:p[aá]g|p\b|vol|v\b|unnumbered p|(?<=\d\d )(?:leaves|hojas))"
)
_ONE_LEAF = re.compile(r"\W*1\W+(?:unnumbered |folded )*(?:h|f|l|hoja|folha|leaf)\b[^,(\d]*(?:\(.*)?")
_PARENTHESIS = re.compile(r"\([^()]*\)")
_PART = re.compile(
    r"(?:^|(?<=[,;+&:]))(?: *(?:and|y|e) )? *(\d+ [^\d,;+&:]+)|(?<=[^\W\d] )(?<!\b\w\w )(\d+ [^\d,;+&:]+)"
)
_MEASURE = re.compile(rf"\d+ (?:x |(?:{'|'.join(table('rda-shared')['measures'].split())})\b)")
_DISC_SIZE = re.compile(r"4 ?(?:3/ ?4|¾)|3 ?(?:1/ ?2|½)|5 ?(?:1/ ?4|¼)|\b12 cm")


class Material(Struct, frozen=True, gc=False):
    """The codes of 336, 337 and 338. Each is empty if the record does not tell."""

    content: str
    media: str
    carrier: str


class Verdict(Struct, frozen=True, gc=False):
    materials: tuple[Material, ...]  # several for a kit
    dissent: tuple[str, ...] = ()  # the witnesses that say otherwise


BOOK = Verdict((Material(TEXT, UNMEDIATED, VOLUME),))


def media_of(carrier: str) -> str:
    prefix = carrier[:1]
    return str(_CODES["media-of-prefix"].get(prefix, prefix))


def media_named(names: list[Named]) -> str:
    """The media that the first telling name may be of."""
    for name in names:
        if media := name.media or "".join(dict.fromkeys(map(media_of, name.carriers))):
            return media
    return ""


def stated_media(type_field: Field) -> str:
    return media_of(type_field.get("b")) or media_named(names_in(type_field.get("a")))


def form_position(leader: str) -> int:
    """Where 008 gives the form of item."""
    return int(_CODES["record-types"].get(leader[6], {}).get("form", 23))


def material_of(draft: Draft) -> Material:
    return weigh(draft).materials[0]


def weigh(draft: Draft) -> Verdict:
    """The words of the 300 outweigh the GMD, and both outweigh a code."""
    if _is_plainly_a_book(draft):
        return BOOK
    witnesses = _Witnesses(draft)
    if (draft.leader[6] in _KIT[1] or leader_codes(witnesses.gmd) == _KIT) and (parts := witnesses.parts()):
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
            and not (("130" in by_tag or "240" in by_tag) and _gmd(draft))
        )
    except KeyError:
        return False


def _gmd(draft: Draft) -> str:
    titles = (*draft.all("245"), *draft.all("130"), *draft.all("240"))
    return next(filter(None, (title.with_data(with_gmd_coded(title.data)).get("h") for title in titles)), "")


class _Witnesses:
    """What each part of one record says."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.kind: dict[str, Any] = _CODES["record-types"].get(draft.leader[6], {})
        fixed = draft.first("008")
        data = (fixed.data if fixed else "").ljust(40)
        self.coded: dict[str, str] = {}
        for kinds in _CODES["kinds"]:
            if draft.leader[6] in kinds["types"]:
                self.coded |= kinds["codes"].get(data[kinds["position"]], {})
        self.coded |= _CODES["form-of-item"].get(data[form_position(draft.leader)], {})
        physical = [field.data for field in draft.all("007")]
        self.media_007 = [media for code in physical if (media := _CODES["media-of-007"].get(code[:1]))]
        self.carriers_007 = [carrier for code in physical if (carrier := CARRIER_OF_007.get(code[:2]))]
        self.gmd = _gmd(draft).partition("]")[0]
        self.in_gmd = names_in(self.gmd) if self.gmd else []
        collation = draft.first("300")
        self.extent = " ".join(collation.values("a")) if collation else ""
        self.in_extent = (
            [Named(carriers=(SHEET,))] if _ONE_LEAF.fullmatch(self.extent) else names_in(self.extent)
        )
        if "(" in self.extent:  # where "11 h" is a duration, and no leaves
            head = names_in(_PARENTHESIS.sub("", self.extent))
            self.in_extent = [name for name in self.in_extent if name in head or VOLUME not in name.carriers]
        if filmed := [name for name in self.in_extent if media_named([name]) == MICROFORM]:
            self.in_extent = filmed + self.in_extent  # "90 p. en 2 microfichas"
        self.described = media_named(self.in_extent)

    def material(self) -> Material:
        allowed = self._allowed_media()
        carrier = next((carrier for carrier in self._carriers(allowed) if _fits(carrier, allowed)), "")
        if len(allowed) > 1 and allowed == self.described and carrier not in self.carriers_007:
            return Material("", "", "")  # "1 disco" may be of sound, video or data
        if (
            not carrier
            and allowed in ("", UNMEDIATED)
            and (self.in_gmd or not self.gmd or leader_codes(self.gmd))
        ):
            carrier = self.kind.get("carrier", "")
        media = allowed if len(allowed) == 1 and carrier != ONLINE else media_of(carrier)
        return Material(self._content(media, carrier), media, carrier)

    def _allowed_media(self) -> str:
        """By a 337 or 338 that is there already; else by the words; else by the codes, if the words let them."""
        for field in (*self.draft.all("337"), *self.draft.all("338")):
            if media := stated_media(field):
                return media
        described, named = self.described, media_named(self.in_gmd)
        is_print = described in ("", UNMEDIATED)
        for claimed in (named, self.coded.get("media", ""), *self._by_leader_and_007()):
            if shared := "".join(media for media in claimed if media in described or not described):
                return shared
            if (
                claimed
                and is_print
                and (claimed == named or (claimed in _REPRODUCED and self._is_borne_out(claimed)))
            ):
                return claimed
        return described

    def _by_leader_and_007(self) -> list[str]:
        if allowed := self.kind.get("media"):
            return [media for media in self.media_007 if media in allowed] + [allowed]
        # A printed book has a 007 for the disc that comes with it, but a microform keeps the book's own 300.
        return [media for media in self.media_007 if self.described != UNMEDIATED or media == MICROFORM]

    def _is_borne_out(self, media: str) -> bool:
        """Leader/06 m alone does not make a file of what the 300 describes as a book."""
        return self.coded.get("media") == media or media in self.media_007 or self._is_linked()

    def _is_linked(self) -> bool:
        return any(field.has("u") and field.indicators[1] != "2" for field in self.draft.all("856"))

    def _carriers(self, allowed: str) -> Iterator[str]:
        """Every carrier that the record mentions, the best evidence first."""
        for name in (*self.in_extent, *self.in_gmd):
            yield from sorted(name.carriers, key=lambda carrier: carrier not in self.carriers_007)
        yield from self.carriers_007
        if "carrier" in self.coded:
            yield self.coded["carrier"]
        if allowed in ("", UNMEDIATED):
            return
        draft = self.draft
        for field in (*draft.all("300"), *draft.all("533"), *draft.all("538")):
            text = " ".join(text for code, text in field.subfields() if (field.tag, code) != ("300", "e"))
            yield from (carrier for name in names_in(text) for carrier in name.carriers if carrier != ONLINE)
        if allowed == COMPUTER:
            if any(_DISC_SIZE.search(field.get("c")) for field in draft.all("300")):
                yield "cd"
            if self._is_linked():
                yield ONLINE
            for note in draft.all("538"):
                yield from (carrier for name in names_in(note.get("a")) for carrier in name.carriers)

    def _content(self, media: str, carrier: str) -> str:
        """The first that the media can hold: a recording whose leader says text may be speech or music."""
        is_text = self.described == UNMEDIATED and VOLUME in self.in_extent[0].carriers
        of_leader = self.kind.get("content", "")
        is_at_odds = media == UNMEDIATED and "media" in self.kind
        claims = [
            "" if is_at_odds else self.coded.get("content", ""),
            *(name.content for name in (*self.in_extent[:1], *self.in_gmd)),
            _CONTENT_OF.get(carrier, ""),
            "" if is_at_odds else of_leader,
            TEXT * is_text,
        ]
        held = _CODES["contents-of-media"].get(media)
        if held and len(held) == 1:
            return str(held[0])
        return next((claim for claim in claims if claim and (not held or claim in held)), "")

    def dissent(self, material: Material) -> Iterator[str]:
        media, carrier = material.media, material.carrier
        if not media:
            return
        of_leader = self.kind.get("media")
        if of_leader:
            if media not in of_leader and media != COMPUTER:  # sound and video may be files
                yield "LDR/06"
        elif self.kind.get("content") and (
            media in _CODES["contents-of-media"] or (self.kind["content"] == TEXT and _is_no_text(material))
        ):
            yield "LDR/06"
        same_media = [each for each in self.carriers_007 if media_of(each) == media != UNMEDIATED]
        if (same_media and carrier and carrier not in same_media) or (
            of_leader and self.media_007 and media not in self.media_007 and media != COMPUTER
        ):
            yield "007"
        coded = self.coded.get("media", media)
        if coded != media and not (media == COMPUTER and of_leader):
            yield "008"
        for witness, claimed in (("$h", media_named(self.in_gmd)), ("300", self.described)):
            is_compatible = (carrier == ONLINE and claimed in "sv") or (
                witness == "300" and claimed == UNMEDIATED and media in _REPRODUCED
            )
            if claimed and media not in claimed and not is_compatible:
                yield witness

    def parts(self) -> tuple[Material, ...]:
        """Each thing that the 300s of a kit count."""
        parts = []
        for field in self.draft.all("300"):
            text = _PARENTHESIS.sub("", ", ".join(text for code, text in field.subfields() if code in "ae"))
            for match in _PART.finditer(text):
                part = match[1] or match[2]
                if leader_codes(part) != _KIT and not _MEASURE.match(part):
                    parts.append(self._part(names_in(part)))
        return tuple(dict.fromkeys(parts))

    def _part(self, names: list[Named]) -> Material:
        name = next((name for name in names if name.carriers), Named())
        carriers = [each for each in name.carriers if each in self.carriers_007] or name.carriers
        if len(set(map(media_of, carriers))) != 1:
            return Material("", "", "")
        carrier, media = carriers[0], media_of(carriers[0])
        content = _CONTENT_OF.get(carrier) or name.content or TEXT * (carrier == VOLUME)
        if held := _CODES["contents-of-media"].get(media):
            coded = [
                _CODES["record-types"].get(field.data[:1], {}).get("content")
                for field in self.draft.all("006")
            ]
            content = next((claim for claim in (content, *coded) if claim in held), "")
        return Material(content, media, carrier)


def _is_no_text(material: Material) -> bool:
    """An atlas was long coded as a book, and braille is one."""
    return material.content not in ("", TEXT, "tct") and (material.content, material.carrier) != (
        "cri",
        VOLUME,
    )


def _fits(carrier: str, allowed: str) -> bool:
    # Sound and video may be streamed.
    return not allowed or media_of(carrier) in allowed or (carrier == ONLINE and allowed in ("s", "v", "vg"))
