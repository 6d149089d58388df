"""What the leader, 007, 008, the GMD and the 300 each say of a record's material, and which of them dissent."""

import re
from collections.abc import Iterator
from typing import Any

from ...draft import Draft
from .material_names import Named, leader_codes, names_in, with_gmd_coded
from .type_codes import (
    CARRIER_OF_007,
    CODES,
    COMPUTER,
    CONTENT_OF,
    MICROFORM,
    ONLINE,
    SHEET,
    TEXT,
    UNMEDIATED,
    VOLUME,
    Material,
    form_position,
    media_named,
    media_of,
    stated_media,
)

_REPRODUCED = (COMPUTER, MICROFORM)  # media whose 300 may describe the printed original
_ONE_LEAF = re.compile(r"\W*1\W+(?:unnumbered |folded )*(?:h|f|l|hoja|folha|leaf)\b[^,(\d]*(?:\(.*)?")
PARENTHESIS = re.compile(r"\([^()]*\)")
_DISC_SIZE = re.compile(r"4 ?(?:3/ ?4|¾)|3 ?(?:1/ ?2|½)|5 ?(?:1/ ?4|¼)|\b12 cm")


def gmd_of(draft: Draft) -> str:
    titles = (*draft.all("245"), *draft.all("130"), *draft.all("240"))
    return next(filter(None, (title.with_data(with_gmd_coded(title.data)).get("h") for title in titles)), "")


class Witnesses:
    """What each part of one record says."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.kind: dict[str, Any] = CODES["record-types"].get(draft.leader[6], {})
        fixed = draft.first("008")
        data = (fixed.data if fixed else "").ljust(40)
        self.coded: dict[str, str] = {}
        for kinds in CODES["kinds"]:
            if draft.leader[6] in kinds["types"]:
                self.coded |= kinds["codes"].get(data[kinds["position"]], {})
        self.coded |= CODES["form-of-item"].get(data[form_position(draft.leader)], {})
        physical = [field.data for field in draft.all("007")]
        self.media_007 = [media for code in physical if (media := CODES["media-of-007"].get(code[:1]))]
        self.carriers_007 = [carrier for code in physical if (carrier := CARRIER_OF_007.get(code[:2]))]
        self.gmd = gmd_of(draft).partition("]")[0]
        self.in_gmd = names_in(self.gmd) if self.gmd else []
        collation = draft.first("300")
        self.extent = " ".join(collation.values("a")) if collation else ""
        self.in_extent = (
            [Named(carriers=(SHEET,))] if _ONE_LEAF.fullmatch(self.extent) else names_in(self.extent)
        )
        if "(" in self.extent:  # where "11 h" is a duration, and no leaves
            head = names_in(PARENTHESIS.sub("", self.extent))
            self.in_extent = [name for name in self.in_extent if name in head or VOLUME not in name.carriers]
        if filmed := [name for name in self.in_extent if media_named([name]) == MICROFORM]:
            self.in_extent = filmed + self.in_extent  # "90 p. en 2 microfichas"
        self.described = media_named(self.in_extent)

    def material(self) -> Material:
        allowed = self._allowed_media()
        carrier = next((carrier for carrier in self._carriers(allowed) if _fits(carrier, allowed)), "")
        is_worded = allowed in (self.described, media_named(self.in_gmd))
        if len(allowed) > 1 and is_worded and carrier not in self.carriers_007:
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
                if len(shared) == 1 or claimed != named:
                    return shared
                described = shared  # a GMD such as DVD leaves the choice to the codes
            elif (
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
            CONTENT_OF.get(carrier, ""),
            "" if is_at_odds else of_leader,
            TEXT * is_text,
        ]
        held = CODES["contents-of-media"].get(media)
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
            media in CODES["contents-of-media"] or (self.kind["content"] == TEXT and _is_no_text(material))
        ):
            yield "LDR/06"
        same_media = [each for each in self.carriers_007 if media_of(each) == media != UNMEDIATED]
        if (
            (same_media and carrier and carrier not in same_media)
            or (of_leader and self.media_007 and media not in self.media_007 and media != COMPUTER)
            or (media == UNMEDIATED and self._has_stray_007())
        ):
            yield "007"
        coded = self.coded.get("media", media)
        forms = {CODES["empty-codes"]["form"].get(each) for each in (carrier, self.coded.get("carrier"))}
        if (coded != media and not (media == COMPUTER and of_leader)) or len(forms - {None}) > 1:
            yield "008"
        for witness, claimed in (("$h", media_named(self.in_gmd)), ("300", self.described)):
            is_compatible = (carrier == ONLINE and claimed in "sv") or (
                witness == "300" and claimed == UNMEDIATED and media in _REPRODUCED
            )
            if claimed and media not in claimed and not is_compatible:
                yield witness

    def _has_stray_007(self) -> bool:
        """One for sound or moving pictures, where nothing says that any come with the printed item."""
        if not any(media in "svg" for media in self.media_007):
            return False
        fields = [field for field in self.draft.fields if field.tag == "300" or field.tag[0] == "5"]
        if any(field.tag == "300" and (field.has("e") or "+" in field.data) for field in fields):
            return False
        named = (name for field in fields for _, text in field.subfields() for name in names_in(text))
        return not any(set(media_named([name])) & set(self.media_007) for name in named)


def _is_no_text(material: Material) -> bool:
    """An atlas was long coded as a book, and braille is one."""
    return material.content not in ("", TEXT, "tct") and (material.content, material.carrier) != (
        "cri",
        VOLUME,
    )


def _fits(carrier: str, allowed: str) -> bool:
    # Sound and video may be streamed.
    return not allowed or media_of(carrier) in allowed or (carrier == ONLINE and allowed in ("s", "v", "vg"))
