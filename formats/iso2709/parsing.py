"""One ISO 2709 or CDS/ISIS record, from bytes to a Record."""

import re
from collections.abc import Sequence
from functools import lru_cache

from ..charsets import marc8
from ..charsets.decoding import Decoded, decode, decode_ebcdic
from ..charsets.ebcdic_view import FROM_VIEW, TO_VIEW, has_ebcdic_digits
from ..charsets.notices import LOST_ESCAPES
from ..messages.findings import Finding
from ..parsing import notices
from ..parsing.assembly import assemble
from ..parsing.mending import mended
from ..parsing.spans import Parsed, excerpt, rejected
from ..source import STANDARD_SEPARATORS, Layout
from .bulk import tags_if_sound
from .directory import ENTRY_SIZE, LEADER_SIZE
from .structure import Structure, cut

_SLIP = 8  # bytes that a record may gain or lose by a slip; a lost block takes more


def parse(raw: bytes, layout: Layout) -> Parsed:
    ebcdic = has_ebcdic_digits(raw)
    view = raw.translate(TO_VIEW) if ebcdic else raw
    record_end, field_end, subfield = separators(layout.separators)
    findings: list[Finding] = []
    structure = cut(view, record_end, field_end, findings)
    if structure is None:
        return rejected(notices.UNREADABLE, excerpt(view, 60))
    if findings and layout.on_tape and _lacks_a_part(view, findings):
        return rejected(notices.INCOMPLETE, excerpt(structure.fields[0], 60))
    if layout.separators != STANDARD_SEPARATORS:
        structure = _with_standard_marks(structure, subfield)
    data = _joined(structure, findings)
    decoded = (
        decode_ebcdic(data.translate(FROM_VIEW), layout)
        if ebcdic
        else _decode(data, structure.leader, layout)
    )
    return _assembled(structure.leader, structure.tags, decoded, findings)


def parse_if_sound(raws: Sequence[bytes], layout: Layout) -> list[Parsed] | None:
    """What `forms.parse` would give for each, if none needs a repair of its structure."""
    tags_of_each = tags_if_sound(raws)
    if tags_of_each is None:
        return None
    parsed = []
    for raw, tags in zip(raws, tags_of_each, strict=True):
        leader, data = raw[:LEADER_SIZE].decode("latin-1"), raw[LEADER_SIZE + ENTRY_SIZE * len(tags) + 1 : -2]
        decoded = _decode(data, leader, layout)
        one = _assembled(leader, tags, decoded, [])
        parsed.append(mended(one, decoded.text) if layout.edition > 1 else one)
    return parsed


def _assembled(leader: str, tags: Sequence[str], decoded: Decoded, findings: list[Finding]) -> Parsed:
    text, encoding = decoded.text, decoded.encoding
    if text.count("\x1e") != len(tags) - 1:  # a multi-byte set swallowed a terminator
        return rejected(notices.UNREADABLE, encoding)
    findings += decoded.findings
    if "$" in text and (lost := marc8.WITHOUT_ESCAPES.search(text)):
        findings.append(LOST_ESCAPES.at(value=excerpt(lost[0], 60)))
    record = assemble(leader, tags, text, findings)
    return Parsed(record, encoding, tuple(findings))


@lru_cache(maxsize=16)
def separators(digits: str) -> tuple[bytes, bytes, bytes]:
    """The record terminator, field terminator and subfield mark of a Layout."""
    marks = bytes.fromhex(digits)
    return marks[:1], marks[1:2], marks[2:]


def _lacks_a_part(raw: bytes, findings: list[Finding]) -> bool:
    """On tape, what is left of a record after a lost block may be joined to what is left of another."""
    misfit = any(finding.kind.severity == "review" for finding in findings)
    spliced = misfit and raw[:5].isdigit() and abs(int(raw[:5]) - len(raw)) > _SLIP
    return spliced or any(finding.kind is notices.CUT_OFF for finding in findings)


def _with_standard_marks(structure: Structure, subfield: bytes) -> Structure:
    """ISIS writes ^a or ^A for the same subfield."""
    if any(b"\x1f" in field for field in structure.fields):
        return structure
    code = re.compile(re.escape(subfield) + rb"([0-9A-Za-z])")
    fields = [
        field if tag.startswith("00") else code.sub(lambda match: b"\x1f" + match[1].lower(), field)
        for tag, field in zip(structure.tags, structure.fields, strict=True)
    ]
    return structure._replace(fields=fields)


def _joined(structure: Structure, findings: list[Finding]) -> bytes:
    """The fields with a terminator between each two, and a blank for any inside one."""
    data = b"\x1e".join(structure.fields)
    if data.count(b"\x1e") < len(structure.fields) and 0x1D not in data:
        return data
    fields = [field.replace(b"\x1e", b" ").replace(b"\x1d", b" ") for field in structure.fields]
    for tag, before, after in zip(structure.tags, structure.fields, fields, strict=True):
        if before != after:
            findings.append(notices.STRAY_TERMINATOR.at(excerpt(tag), excerpt(before)))
    return b"\x1e".join(fields)


def _decode(data: bytes, leader: str, layout: Layout) -> Decoded:
    decoded = decode(data, layout)
    if decoded.encoding == "ascii" and "&" in decoded.text:
        # In MARC-8, and only there, &#x...; stands for a character.
        unflagged = leader[9:10] != "a" and not layout.encoding_forced
        if (unflagged or layout.encoding == "marc-8") and (text := marc8.decode(data)) != decoded.text:
            return Decoded(text, "marc-8")
    return decoded
