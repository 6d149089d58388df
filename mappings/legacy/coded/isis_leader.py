"""A CDS/ISIS record has no leader, so the systems built on it keep one in fields, and at times the 008."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ....formats.messages.findings import Text
from ....formats.record import Field
from ...draft import Draft
from ...rule import Edit, RecordResult, record_rule
from ...validation.positions import LEADER_CODES
from .leader import SOUND_TYPE
from .record_type import type_by_content

_POSITIONS = (5, 6, 7, 8, 9, 17, 18, 19)
_CATALIS_TAGS = {f"9{at:02}": at for at in _POSITIONS}
# ABCD's tag is 3000 plus the position. ISO 2709 has room for its last three digits, or for its first three.
_ABCD_TAGS = {f"{prefix}{at:03}": at for prefix in ("3", "") for at in _POSITIONS}
_CUT_TAGS = {"300": (5, 6, 7, 8, 9), "301": (17, 18, 19)}
_WHOLE_LEADER = re.compile(r"(?<!\w)\d{0,5}([acdnp][a-t][a-s][ a][ a])22\d{5}(...)4500")
_FIXED_IN_3008 = re.compile(r"\x1fa3008\x1fb(?:(\d{6})|\d{0,5})([a-z |].{28}[a-z]{3}..)")


class _Kept(NamedTuple):
    codes: dict[int, str]  # by position
    fields: list[Field]  # that hold nothing else


@record_rule(
    "leader.from-fields",
    en="The leader is taken from where Catalis (905-919, 999) or ABCD (3005 and up, or cut to 300 and 301) keeps it",
    es="La cabecera se toma de donde la guardan Catalis (905-919, 999) o ABCD (desde 3005, o cortados a 300 y 301)",
    drops=Text("The fields that held the leader", "Los campos que contenían la cabecera"),
    for_rda_records=True,
)
def from_fields(draft: Draft) -> RecordResult:
    leader, by_tag = draft.leader, draft.by_tag
    is_sound = SOUND_TYPE.match(leader)
    if is_sound and not ("905" in by_tag or "3005" in by_tag or len(by_tag.get("300", ())) > 1):
        return None
    kept = (
        _in_999(draft) or _by_tag(draft, _CATALIS_TAGS) or _by_tag(draft, _ABCD_TAGS) or _in_cut_tags(draft)
    )
    if kept is None or (is_sound and not (_is_whole(kept) and kept.fields)):
        return None
    if not _is_whole(kept) and kept.codes.get(6) == "a":  # a base that keeps no level has a for every type
        kept.codes[6] = type_by_content(draft) or "a"
    # The zeros are CISIS's filler.
    filled = "".join(
        kept.codes.get(at, " " if code == "0" and at in (8, 17, 19) else code)
        for at, code in enumerate(leader)
    )
    if is_sound and leader[5:8] not in ("nam", filled[5:8]):  # it was edited since
        return None
    return [
        Edit(draft.fields[0], draft.fields[0].with_data(filled)),
        *(Edit(field, None) for field in kept.fields),
    ]


@record_rule(
    "fixed.from-field",
    "886",
    en="A record with no 008 takes the one that an ABCD base keeps under tag 3008",
    es="Un registro sin 008 toma el que una base de ABCD guarda en la etiqueta 3008",
    drops=Text("A date entered that is not of six figures", "Una fecha de ingreso que no tiene seis cifras"),
    for_rda_records=True,
)
def fixed_from_field(draft: Draft) -> RecordResult:
    for field in () if "008" in draft.by_tag else draft.all("886"):
        if found := _FIXED_IN_3008.fullmatch(field.data.replace("#", " ")):
            return [Edit(field, None), Edit(None, Field("008", "", (found[1] or " " * 6) + found[2]))]
    return None


def _is_whole(kept: _Kept) -> bool:
    return kept.codes.keys() >= {5, 6, 7}


def _text(field: Field) -> str:
    return field.data.removeprefix("\x1fa").replace("#", " ")


def _lone_codes(fields: Iterable[Field]) -> list[tuple[Field, str]]:
    return [(field, text or " ") for field in fields if len(text := _text(field).strip()) <= 1]


def _in_999(draft: Draft) -> _Kept | None:
    for field in draft.all("999"):
        text = f"{field.indicators} {_text(field)}".replace("\x1fa", " ")
        if found := _WHOLE_LEADER.search(text):
            is_alone = not (text[: found.start()] + text[found.end() :]).strip(" 0123456789")
            return _Kept(dict(zip(_POSITIONS, found[1] + found[2], strict=True)), [field] if is_alone else [])
    return None


def _by_tag(draft: Draft, tags: Mapping[str, int]) -> _Kept | None:
    lone = _lone_codes(field for tag in tags for field in draft.all(tag))
    codes = {tags[field.tag]: code for field, code in lone}
    is_leader = any(codes.get(at, " ").lower() in LEADER_CODES[at] for at in (5, 6)) and len(codes) > 1
    return _Kept(codes, [field for field, _ in lone]) if is_leader else None


def _in_cut_tags(draft: Draft) -> _Kept | None:
    """The codes stand in order, but any may be missing: each takes the first place left where it is valid."""
    kept = _Kept({}, [])
    for tag, positions in _CUT_TAGS.items():
        lone = _lone_codes(draft.all(tag))
        # Of two codes, an opening a is a type of record and not the rare status.
        letters = [code for _, code in lone if code.isalpha()]
        has_no_status = tag == "300" and len(letters) < 3 and letters[:1] == ["a"]
        left = positions[1:] if has_no_status else positions
        for field, code in lone:
            at = next(
                (at for at in left if code in LEADER_CODES[at]), left[0] if left and tag == "301" else None
            )
            if at is not None:
                kept.codes[at], left = code, left[left.index(at) + 1 :]
                kept.fields.append(field)
    return kept if len(kept.codes) > 1 and min(kept.codes) <= 6 else None
