"""From decoded text to a Record of sound shape, for every form. Each repair is a finding."""

import re
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import product

from ..charsets.accents import NO_LETTER, STRAY_ACCENT, accented, beyond_ascii, nfc
from ..charsets.marks import MARK, mark, marked_byte, shown
from ..charsets.notices import STRAY_ACCENT as STRAY_ACCENT_NOTICE
from ..charsets.notices import UNDECODABLE
from ..messages.findings import Finding, FindingKind
from ..record import LEADER_TAG, SUBFIELD, Field, Record
from . import notices
from .spans import excerpt

FOREIGN_TAG = "886"  # MARC 21's field for what has no place in it
BLANK_LEADER = "00000     2200000   4500"
_TAG = re.compile("[0-9A-Za-z]{3}")
_CONTROL_TAGS = {tag: sys.intern(tag) for tag in map("00{}".format, range(10))}
_DATA_TAGS = frozenset(sys.intern(f"{number:03}") for number in range(10, 1000))
_ISIS_LEADER_TAG = re.compile("30(?:0[5-9]|1[7-9])")
_NOT_PRINTABLE = re.compile("[^ -~]")
_BAD_CODE = re.compile("\x1f([^\x00-\x7f][\u0300-\u036f]*)(?=(.?))", re.DOTALL)
# By how a sound data field opens.
_INDICATORS = {
    pair + SUBFIELD: sys.intern(pair) for pair in map("".join, product(map(chr, range(0x20, 0x7F)), repeat=2))
}
# One scan for what the careful path must see: an undecoded byte, a lone accent, a code beyond ASCII.
_FLAW = re.compile(f"[^\x00-\x7f](?:(?<=\x1f.)|(?<=\x1f.[\u0300-\u036f])|(?<={MARK.pattern}|{NO_LETTER}))")
_TERMINATORS = {byte: mark(byte) for byte in (0x1D, 0x1E)}
_LIKE_INDICATORS = re.compile(r"[0-9 #\\_|]{2}")
# What can stand before a field's first subfield, besides two indicators.
_ASTRAY = re.compile(
    r"(?!\d{4})(?:.{1,2}|[^A-Za-z]{2}.{1,2}|.[0-9 ]{2})", re.DOTALL
)  # too few, or a byte too many
_MARK_LOST = re.compile(r"[0-9 ]{2}[a-z][A-ZÁÉÍÓÚ¿¡\[]")  # a code with no mark before it
_NUMBER = re.compile(r"\d\d(?:[\W\d]|p\b|cm\b|$)")  # a year or an extent, rather than indicators


def assemble(
    leader: str, tags: Sequence[str], text: str, findings: list[Finding], careful: bool = False
) -> Record:
    """A record whose fields are `text`, cut at each field terminator. Adds to `findings`."""
    leader = _sound_leader(leader, findings)
    fields = None if careful else _flawless_fields(tags, text)
    if fields is None:
        fields = []
        for tag, content in zip(tags, text.split("\x1e"), strict=True):
            if _ISIS_LEADER_TAG.fullmatch(tag) and (code := _leader_code(content)):
                place = int(tag) - 3000
                leader = leader[:place] + code + leader[place + 1 :]
                findings.append(notices.LEADER_FROM_FIELD.at(LEADER_TAG, f"{tag} {code}"))
            else:
                fields.append(_careful_field(tag, content, findings))
    return Record(leader, tuple(fields))


def _flawless_fields(tags: Sequence[str], text: str) -> list[Field] | None:
    """The fast path: numbered fields, and nothing to repair."""
    if not text.isascii():
        if _FLAW.search(beyond_ascii(text)):
            return None
        text = nfc(text)
    try:
        return [
            Field(tag, _INDICATORS[content[:3]], content[2:])
            if tag in _DATA_TAGS
            else Field(_CONTROL_TAGS[tag], "", content)
            for tag, content in zip(tags, text.split("\x1e"), strict=True)
        ]
    except KeyError:
        return None


def _sound_leader(leader: str, findings: list[Finding]) -> str:
    if len(leader) != 24:
        # Editors trim the blanks that end a line, and some systems leave out the leader's last 0.
        trimmed = leader.rstrip()
        only_the_end = len(trimmed) >= 20 and "4500".startswith(trimmed[20:])
        kind = notices.LEADER_SHORT if only_the_end else notices.LEADER_SIZE
        findings.append(kind.at(LEADER_TAG, excerpt(leader)))
        leader = leader[:24] + BLANK_LEADER[len(leader) :]
    if not (leader.isascii() and leader.isprintable()):
        findings.append(notices.LEADER_BYTES.at(LEADER_TAG, excerpt(leader)))
        leader = _NOT_PRINTABLE.sub(" ", leader)
    return leader


def _leader_code(content: str) -> str:
    code = content.rpartition("\x1fa")[2].strip() or " "
    return code if len(code) == 1 and not _NOT_PRINTABLE.match(code) else ""


def _careful_field(tag: str, content: str, findings: list[Finding]) -> Field:
    noticed: list[tuple[FindingKind, str]] = []
    if not _TAG.fullmatch(tag) or tag == LEADER_TAG:
        noticed.append((notices.BAD_TAG, excerpt(tag)))
        tag, content = FOREIGN_TAG, f"2 \x1fa{excerpt(tag)}\x1fb{content}"
    if MARK.search(content):
        noticed.append((UNDECODABLE, _undecoded(content)))
        content = MARK.sub("\ufffd", content)
    if STRAY_ACCENT.search(content):
        noticed.append((STRAY_ACCENT_NOTICE, excerpt(content)))
    indicators = ""
    if not tag.startswith("00"):
        indicators, content = _split_indicators(content, noticed)
        if code := _BAD_CODE.search(content):
            noticed.append((notices.BAD_CODE, excerpt(content[code.start() :], 30)))
            content = _BAD_CODE.sub(_mended_code, content)
    field = Field(tag, indicators, nfc(content))
    findings.extend(kind.on(field, value) for kind, value in noticed)
    return field


def _undecoded(content: str) -> str:
    marks = MARK.findall(content)
    listed = " ".join(f"{marked_byte(char):02X}" for char in dict.fromkeys(marks))
    at = content.index(marks[0])
    return f"{listed} in {excerpt(shown(content[max(0, at - 20) : at + 20]))}"


def _split_indicators(content: str, noticed: list[tuple[FindingKind, str]]) -> tuple[str, str]:
    head = content.partition(SUBFIELD)[0]
    data = content[len(head) :]
    if len(head) == 2 and not _NOT_PRINTABLE.search(head) and (data or _LIKE_INDICATORS.match(head)):
        return head, data
    if not head.strip() or (data and _ASTRAY.fullmatch(head)):
        indicators = _NOT_PRINTABLE.sub("" if len(head) > 2 else " ", head)
        lost = indicators[2:].strip() or not head.isascii()
        noticed.append((notices.STRAY_BYTES if lost else notices.INDICATORS_FILLED, excerpt(head)))
        return indicators[:2].ljust(2), data
    if _MARK_LOST.match(head):
        noticed.append((notices.BAD_CODE, excerpt(head, 30)))
        return head[:2], SUBFIELD + content[2:]
    noticed.append((notices.TEXT_WITHOUT_CODE, excerpt(head)))
    if _LIKE_INDICATORS.match(head) and not _NUMBER.match(head):
        return head[:2], f"\x1fa{content[2:]}"
    return "  ", f"\x1fa{content}"


def _mended_code(match: re.Match[str]) -> str:
    """An accented code, unless it is the first letter of a word whose code was lost."""
    plain = unicodedata.normalize("NFD", match[1])[0]
    if "a" <= plain <= "z" and not match[2].islower():
        return SUBFIELD + plain
    return f"\x1fa{accented('', match[1]) if unicodedata.combining(plain) else match[1]}"


def assemble_pairs(leader: str, fields: Iterable[tuple[str, str]], findings: list[Finding]) -> Record:
    """A record of (tag, content) pairs, in which a field terminator would be a stray byte."""
    tags, contents = zip(*fields, strict=True)
    text = "\x1e".join(contents)
    if text.count("\x1e") >= len(tags) or "\x1d" in text:
        text = "\x1e".join([content.translate(_TERMINATORS) for content in contents])
    return assemble(leader, tags, text, findings, careful=any(len(tag) != 3 for tag in tags))
