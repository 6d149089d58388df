"""Works out a record's content, media and carrier from its leader, 007, 008, GMD and 300."""

import re
from collections.abc import Iterator
from typing import Any

from msgspec import Struct

from ...draft import Draft
from ...tables import table
from .material_names import Named, names_in, with_gmd_coded

_CODES = table("rda-types")
_CARRIER_OF_007 = {
    code: carrier for carrier, codes in _CODES["carriers-007"].items() for code in codes.split()
}
_CONTENT_OF = {
    code: content for content, codes in _CODES["content-of-carrier"].items() for code in codes.split()
}
UNMEDIATED, AUDIO, COMPUTER, MICROFORM = "n", "s", "c", "h"
VOLUME, SHEET, ONLINE = "nc", "nb", "cr"
TEXT = "txt"

# The common case, told at a glance: a 300 that begins by counting pages or volumes.
_PAGED = re.compile(r"\x1fa[\divxlcIVXLC ,\[\]-]*(?:p[aá]g|p\b|vol|v\b)")
_ONE_LEAF = re.compile(r"\W*1\W+(?:unnumbered |folded )*(?:h|f|l|hoja|folha|leaf)\b[^,(\d]*(?:\(.*)?")


class Material(Struct, frozen=True, gc=False):
    """The codes of 336, 337 and 338. Each is empty if the record does not tell."""

    content: str
    media: str
    carrier: str


BOOK = Material(TEXT, UNMEDIATED, VOLUME)


def media_of(carrier: str) -> str:
    prefix = carrier[:1]
    return str(_CODES["media-of-prefix"].get(prefix, prefix))


def material_of(draft: Draft) -> Material:
    if _is_plainly_a_book(draft):
        return BOOK
    kind: dict[str, Any] = _CODES["record-types"].get(draft.leader[6], {})
    coded = _coded_in_008(draft, kind)
    gmd = _gmd(draft)
    in_gmd = names_in(gmd.partition("]")[0])
    in_extent = _extent_names(draft)
    allowed = _stated_media(draft, in_gmd) or coded.get("media", "") or _implied_media(draft, kind, in_extent)

    carriers = _carriers(draft, [*in_extent, *in_gmd], coded, allowed)
    carrier = next((carrier for carrier in carriers if _fits(carrier, allowed)), "")
    if not carrier and allowed in ("", UNMEDIATED) and (in_gmd or not gmd):
        carrier = kind.get("carrier", "")
    media = allowed if len(allowed) == 1 and carrier != ONLINE else media_of(carrier)

    named = (name.content for name in (*in_extent[:1], *in_gmd) if name.content)
    content = coded.get("content") or next(named, "") or _CONTENT_OF.get(carrier) or kind.get("content", "")
    if media == AUDIO and content == TEXT:
        content = ""  # the leader is wrong, and nothing tells speech from music
    elif media == "v" and content == TEXT:
        content = _CODES["record-types"]["g"]["content"]
    return Material(content, media, carrier)


def _is_plainly_a_book(draft: Draft) -> bool:
    by_tag = draft.by_tag
    if draft.leader[6] != "a" or "007" in by_tag or "337" in by_tag or "338" in by_tag:
        return False
    try:
        return (
            by_tag["008"][0].data[23:24] == " "
            and "\x1fh" not in with_gmd_coded(by_tag["245"][0].data)
            and _PAGED.match(by_tag["300"][0].data) is not None
        )
    except KeyError:
        return False


def _gmd(draft: Draft) -> str:
    titles = (*draft.all("245"), *draft.all("130"), *draft.all("240"))
    return next(filter(None, (title.with_data(with_gmd_coded(title.data)).get("h") for title in titles)), "")


def _coded_in_008(draft: Draft, kind: dict[str, Any]) -> dict[str, str]:
    fixed = draft.first("008")
    data = (fixed.data if fixed else "").ljust(40)
    coded: dict[str, str] = {}
    for kinds in _CODES["kinds"]:
        if draft.leader[6] in kinds["types"]:
            coded |= kinds["codes"].get(data[kinds["position"]], {})
    return coded | dict(_CODES["form-of-item"].get(data[kind.get("form", 23)], {}))


def _extent_names(draft: Draft) -> list[Named]:
    collation = draft.first("300")
    extent = " ".join(collation.values("a")) if collation else ""
    return [Named(carriers=(SHEET,))] if _ONE_LEAF.fullmatch(extent) else names_in(extent)


def _stated_media(draft: Draft, in_gmd: list[Named]) -> str:
    """By a 337 or 338 that is there already, or by the GMD, for which those stand once it is removed."""
    for field in (*draft.all("337"), *draft.all("338")):
        if media := media_of(field.get("b")) or _media_named(names_in(field.get("a"))):
            return media
    return _media_named(in_gmd)


def _media_named(names: list[Named]) -> str:
    for name in names:
        if media := name.media or "".join(dict.fromkeys(map(media_of, name.carriers))):
            return media
    return ""


def _implied_media(draft: Draft, kind: dict[str, Any], in_extent: list[Named]) -> str:
    """The media that the leader allows, narrowed by the 007; else that of the 007 or of the 300."""
    coded = [media for field in draft.all("007") if (media := _CODES["media-of-007"].get(field.data[:1]))]
    if allowed := kind.get("media"):
        return str(next((media for media in coded if media in allowed), allowed))
    described = _media_named(in_extent)
    # A printed book has a 007 for the disc that comes with it, but a microform keeps the book's own 300.
    fitting = (media for media in coded if not described or media in described or media == MICROFORM)
    return str(next(fitting, described))


def _carriers(draft: Draft, names: list[Named], coded: dict[str, str], allowed: str) -> Iterator[str]:
    """Every carrier that the record mentions, the best evidence first."""
    in_007 = [carrier for field in draft.all("007") if (carrier := _CARRIER_OF_007.get(field.data[:2]))]
    for name in names:
        yield from sorted(name.carriers, key=lambda carrier: carrier not in in_007)
    yield from in_007
    if "carrier" in coded:
        yield coded["carrier"]
    if allowed in ("", UNMEDIATED):
        return
    for field in (*draft.all("300"), *draft.all("533"), *draft.all("538")):
        text = " ".join(text for code, text in field.subfields() if (field.tag, code) != ("300", "e"))
        yield from (carrier for name in names_in(text) for carrier in name.carriers if carrier != ONLINE)
    if allowed == COMPUTER:
        yield from _electronic_carriers(draft)


def _electronic_carriers(draft: Draft) -> Iterator[str]:
    collation = draft.first("300")
    if collation and re.search(r"4 ?(?:3/ ?4|¾)|3 ?(?:1/ ?2|½)|5 ?(?:1/ ?4|¼)|\b12 cm", collation.get("c")):
        yield "cd"  # the size of a disc or a diskette
    if any(field.has("u") and field.indicators[1] != "2" for field in draft.all("856")):
        yield ONLINE
    for note in draft.all("538"):
        yield from (carrier for name in names_in(note.get("a")) for carrier in name.carriers)


def _fits(carrier: str, allowed: str) -> bool:
    # Sound and video may be streamed.
    return not allowed or media_of(carrier) in allowed or (carrier == ONLINE and allowed in ("s", "v", "vg"))
