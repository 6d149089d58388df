"""Finds the content, media and carrier that a GMD or a 300 names, in any language with tables."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ...tables import table
from ..words import WORDS, unaccented

_WORD = re.compile(r"[^\W\d_]+")
_BRACKETS_IN_TITLE = re.compile(r"\x1fa[^\x1f\[]*[^\x1f\[ ] *(?=\[([^\]\x1f]+)\])")


class Named(NamedTuple):
    content: str = ""
    media: str = ""
    carriers: tuple[str, ...] = ()  # a "disco" may be of several media; the likeliest is first


@lru_cache(maxsize=4096)
def _stem(word: str) -> str:
    """What a word shares with its plural: disco and discos, volumen and volúmenes."""
    stem = unaccented(word)
    return stem.removesuffix("s").removesuffix("e") if len(stem) > 2 else stem


def _stems(text: str) -> tuple[str, ...]:
    return tuple(map(_stem, _WORD.findall(text)))


def _codes_by_name(kind: str, more: dict[str, list[str]]) -> dict[tuple[str, ...], list[str]]:
    """For each name, the codes of one kind that it may stand for, in the tables' order."""
    codes: dict[tuple[str, ...], list[str]] = {}
    for code in WORDS["eng"][kind]:
        names = [name for words in WORDS.values() for name in words[kind][code]] + more.get(code, [])
        for key in dict.fromkeys(map(_stems, names)):
            codes.setdefault(key, []).append(code)
    return codes


def _index() -> dict[tuple[str, ...], Named]:
    content, carriers = _codes_by_name("content", {}), _codes_by_name("carrier", {})
    content = {key: codes for key, codes in content.items() if codes != ["snd"]}  # or "sound" would name it
    media = _codes_by_name("media", table("rda/types")["other-media-words"])
    return {
        key: Named(content.get(key, [""])[0], media.get(key, [""])[0], tuple(carriers.get(key, ())))
        for key in (*content, *media, *carriers)
    }


_NAMED = _index()
_LONGEST = {key[0]: len(key) for key in sorted(_NAMED, key=len)}
_LEADER_GMDS = {
    _stems(name): (row["position"], row["codes"])
    for row in table("rda/types")["leader-gmds"]
    for name in row["names"]
}


def names_in(text: str) -> list[Named]:
    """What the text names, in its order."""
    return list(filter(None, _names(text)))


def is_named_whole(text: str) -> bool:
    """Whether each word is part of a name."""
    names = list(_names(text))
    return bool(names) and None not in names


def leader_codes(gmd: str) -> tuple[int, str] | None:
    """The position and the codes of the leader that say what a GMD such as [serial] does."""
    return _LEADER_GMDS.get(_stems(gmd))


def _names(text: str) -> Iterator[Named | None]:
    """The longest name at each word; None for a word that is in no name."""
    stems, at = _stems(text), 0
    while at < len(stems):
        length = _LONGEST.get(stems[at], 0)
        while length and stems[at : at + length] not in _NAMED:
            length -= 1
        yield _NAMED[stems[at : at + length]] if length else None
        at += length or 1


def with_gmd_coded(title: str) -> str:
    """The data of a title with its GMD in $h. MARCAL and early MARC had no $h, so it ran on in $a."""
    found = _BRACKETS_IN_TITLE.search(title) if "[" in title and "\x1fh" not in title else None
    if found and _NAMED.get(_stems(found[1]), Named()).media:
        return f"{title[: found.end()]}\x1fh{title[found.end() :]}"
    return title
