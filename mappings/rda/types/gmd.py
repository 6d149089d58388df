"""Removes the general material designation (GMD) from titles, and mends their punctuation."""

import re

from ....formats.messages.findings import Text, declare
from ....formats.record import Field
from ...draft import Draft
from ...rule import FieldResult, field_rule
from ..links import meant_tag
from ..words import WORDS
from .material_names import is_named_whole, leader_codes, names_in, with_gmd_coded
from .type_codes import ONLINE, media_named, stated_media

GMD_KEPT = declare(
    "rda.gmd-kept",
    "info",
    en="The general material designation is unknown, malformed or at odds with the record, and was kept",
    es="La designación general del material es desconocida, está mal formada o contradice al registro, y se conservó",
    do_en="See that 336, 337 and 338 say all that it does, then remove it.",
    do_es="Compruebe que los campos 336, 337 y 338 dan la misma información, y elimínela.",
)

_TITLES = ("130", "240", "245", "246", "247")
_UNSTOPPED = ("240", "246", "247")
# The GMD, in brackets or bare, and whatever follows it in $h.
_GMD = re.compile(
    r"\x1fh *(?:[\[(<](?P<enclosed>[^\]>\x1f]*)[\])>]|(?P<bare>[^.,:;/=\x1f]*))(?P<rest>[^\x1f]*)"
)
_HYPHENATED = re.compile(r" ?-\w")
_STOP_BEFORE_MARK = re.compile(r"\. ?[:;/=]")
_ONLY_MARKS = re.compile(r"[,:;/=]* ?\.?")


@field_rule(
    "rda.gmd",
    " ".join([*_TITLES, "880"]),
    en="Remove the general material designation, which 336, 337 and 338 replace",
    es="Elimina la designación general del material, a la que sustituyen 336, 337 y 338",
    drops=Text(
        "The $h of 245, 246, 247, 130 and 240, if the type fields or the leader say the same",
        "El $h de 245, 246, 247, 130 y 240, si los campos de tipo o la cabecera dicen lo mismo",
    ),
)
def remove_gmd(field: Field, draft: Draft) -> FieldResult:
    if "\x1fh" not in field.data and "[" not in field.data:
        return None
    data = with_gmd_coded(field.data)
    if "\x1fh" not in data or "337" not in draft.by_tag or draft.language not in WORDS:
        return None
    if (tag := meant_tag(field)) not in _TITLES:
        return None
    while (gmd := _GMD.search(data)) and gmd.start():
        if not _is_said_elsewhere(gmd["enclosed"] or gmd["bare"] or "", draft) or _runs_on(gmd):
            field = field.with_data(data)
            return [field, GMD_KEPT.on(field, gmd[0][2:])]
        data = with_gmd_coded(_without(gmd, stop="." * (tag not in _UNSTOPPED)))
    return field.with_data(data)


def _is_said_elsewhere(gmd: str, draft: Draft) -> bool:
    """Whether the GMD is understood whole, and the leader or the type fields say the same."""
    if coded := leader_codes(gmd):
        return draft.leader[coded[0]] in coded[1]
    media = "".join(map(stated_media, draft.all("337")))
    is_online = any(field.get("b") == ONLINE for field in draft.all("338"))
    named = media_named(names_in(gmd))
    return is_named_whole(gmd) and (
        not named or any(each in media for each in named) or (is_online and named in "sv")
    )


def _runs_on(gmd: re.Match[str]) -> bool:
    """Whether more of the GMD follows its closing bracket, as in `[sound recording]-cassette]`."""
    around = gmd.string[: gmd.start()] + gmd["rest"]
    return bool(_HYPHENATED.match(gmd["rest"])) or (
        "]" in gmd["rest"] and around.count("]") > around.count("[")
    )


def _without(gmd: re.Match[str], stop: str) -> str:
    title, rest, later = gmd.string[: gmd.start()].rstrip(), gmd["rest"].strip(), gmd.string[gmd.end() :]
    if gmd["enclosed"] and not later and _ONLY_MARKS.fullmatch(rest):
        rest = stop  # the closing bracket ended the title as a stop would
    elif later[1:2] in ("b", "c") and later[1] == title.rpartition("\x1f")[2][:1]:
        # The GMD was all that parted two of a subfield that may stand once.
        rest, later = rest or ";", " " + later[2:]
    return _joined(title, rest) + later


def _joined(title: str, rest: str) -> str:
    """The title with the punctuation that stood after its GMD, and no mark twice."""
    if not rest:
        return title
    if _STOP_BEFORE_MARK.match(rest):
        rest = rest.lstrip(". ")
    if rest[0] == "." and not rest.startswith("..."):
        return title.rstrip(" ,:;/=") + "." * (not title.endswith((".", "?", "!"))) + rest.lstrip(".")
    if rest[0] in ",:;/=":
        title = title.rstrip(" ,:;/=")
    return title + " " * (rest[0] != ",") + rest
