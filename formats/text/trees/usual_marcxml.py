"""A short cut for MARCXML as programs write it: several times quicker than a tree, and with the same result.

A record is taken only if every character of it is accounted for. Anything else is left to lxml.
"""

import re
from functools import lru_cache
from typing import NamedTuple

_ROOT = re.compile(r"<((?:[A-Za-z][A-Za-z0-9]{0,20}:)?)record((?:[ \t\r\n]+[A-Za-z:0-9]+=\"[^\"<>&]*\")*)>")
_NAMESPACE = re.compile(
    r"xmlns(?::(?!xml)[A-Za-z][A-Za-z0-9]*)? http://www\.(?:loc\.gov|w3\.org/2001)/[\w/-]+", re.ASCII
)
_ALLOWED = bytes([9, 10, 13, *range(32, 256)])
_ENTITIES = {"&lt;": "<", "&gt;": ">", "&quot;": '"', "&apos;": "'", "&amp;": "&"}  # &amp; last
_OTHER_REFERENCE = re.compile("&(?!(?:amp|lt|gt|quot|apos);)")


class _Patterns(NamedTuple):
    leader: re.Pattern[str]
    control: re.Pattern[str]
    next_subfield: re.Pattern[str]
    next_field: re.Pattern[str]
    end: re.Pattern[str]


@lru_cache(maxsize=8)
def _patterns(prefix: str) -> _Patterns:
    def pattern(text: str) -> re.Pattern[str]:
        return re.compile(text.replace("~", r"[ \t\r\n]*+").replace("p:", prefix))

    tag, first, second = ' tag="([0-9]{3})"', ' ind1="([ 0-9a-z#])"', ' ind2="([ 0-9a-z#])"'
    code = '<p:subfield code="(?=[0-9A-Za-z]">)'
    return _Patterns(
        pattern(r"~<p:leader>([^<>&\t\r\n]*+)</p:leader>~"),
        pattern('<p:controlfield tag="(00[1-9])">([^<]*+)</p:controlfield>~'),
        pattern(f"</p:subfield>~{code}"),
        pattern(
            f"</p:subfield>~</p:datafield>~<p:datafield(?:{tag}{first}{second}|{first}{second}{tag})>~{code}"
        ),
        pattern(r"</p:subfield>~</p:datafield>~</p:record>\Z"),
    )


def read_if_usual(text: str) -> tuple[str, list[str], str] | None:
    """The leader, the tags, and the fields with a terminator between each two."""
    root = _ROOT.match(text)
    if not root or not _is_plain(root[2]) or not _has_only_plain_text(text):
        return None
    patterns = _patterns(root[1])
    leader, end = patterns.leader.match(text, root.end()), patterns.end.search(text, len(text) - 200)
    if not leader or not end:
        return None
    tags, contents, at = [], [], leader.end()
    while control := patterns.control.match(text, at):
        tags.append(control[1])
        contents.append(control[2])
        at = control.end()
    # Opened as if a field came before, so that one pattern finds them all.
    data = f"</{root[1]}subfield></{root[1]}datafield>{text[at : end.start()]}"
    before, *parts = patterns.next_field.split(patterns.next_subfield.sub("\x1f", data))
    for tag, first, second, other_first, other_second, other_tag, rest in zip(
        *[iter(parts)] * 7, strict=True
    ):
        tags.append(tag or other_tag)
        contents.append(f"{first}{second}\x1f{rest}" if tag else f"{other_first}{other_second}\x1f{rest}")
    fields = "\x1e".join(contents)
    if before or not parts or "<" in fields or "\r" in fields or fields.count(">") != fields.count("\x1f"):
        return None
    fields = fields.replace('">', "")
    if "&" in fields:
        for entity, character in _ENTITIES.items():
            fields = fields.replace(entity, character)
    return leader[1], tags, fields


@lru_cache(maxsize=8)
def _is_plain(attributes: str) -> bool:
    """Whether the record's own attributes are such that no parser could object to them."""
    found = re.findall(r'([^\s=]+)="([^"]*)"', attributes)
    names = [name for name, _ in found]
    return len(set(names)) == len(names) and all(
        name in ("type", "id", "xsi:schemaLocation") or (_NAMESPACE.fullmatch(f"{name} {value}"))
        for name, value in found
    )


def _has_only_plain_text(text: str) -> bool:
    if text.encode(errors="replace").translate(None, _ALLOWED) or "\ufffe" in text or "\uffff" in text:
        return False
    return "&" not in text or not _OTHER_REFERENCE.search(text)
