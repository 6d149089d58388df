"""Cutting a record's bytes into leader, tags and fields, trusting neither its lengths nor its terminators."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..messages.findings import Finding
from ..parsing import notices
from ..parsing.spans import excerpt
from .directory import ENTRY_SIZE, LEADER_SIZE, MAX_RECORD_LENGTH, directory_of, tags_of
from .repair import repair

_ENTRIES = re.compile(rb"(?:[0-9A-Za-z ]{3}\d{9})+")
# Leaders have been seen a byte short. A few bytes either way are tried.
_LEADER_SIZES = (24, 23, 25, 22, 26, 21, 27, 20, 28, 19)


class Structure(NamedTuple):
    leader: str
    tags: Sequence[str]
    fields: list[bytes]  # without their terminators


def cut(raw: bytes, record_end: bytes, field_end: bytes, findings: list[Finding]) -> Structure | None:
    """None if the bytes are not a record. Adds each repair to `findings`."""
    end = _directory_end(raw, field_end)
    if end < 0:
        return None
    start = LEADER_SIZE if (end - LEADER_SIZE) % ENTRY_SIZE == 0 else _directory_start(raw, end, field_end)
    leader, directory = raw[:start].decode("latin-1"), raw[start:end].decode("latin-1")
    closed = raw.endswith(record_end) and len(raw) > end + 1
    body = raw[end + 1 : -1] if closed else raw[end + 1 :]
    marc2_ending = closed and not body.endswith(field_end)
    if marc2_ending:
        body += field_end
    tags, fields = tags_of(directory), body.split(field_end)
    unended = fields.pop()
    if unended or len(tags) != len(fields) or directory != directory_of(tags, list(map(len, fields))):
        repaired = repair(leader, directory, body, field_end, findings)
        if repaired is None:
            return None
        tags, fields = repaired
    if not tags:
        return None
    if marc2_ending:
        findings.append(notices.MARC2_ENDING.at())
    if not closed and not any(finding.kind is notices.CUT_OFF for finding in findings):
        findings.append(notices.NO_TERMINATOR.at())
    if raw[:5] + raw[12:17] != b"%05d%05d" % (len(raw), end + 1):
        _report_lengths(leader, len(raw), end + 1, findings)
    return Structure(leader, tags, fields)


def _directory_end(raw: bytes, field_end: bytes) -> int:
    """The first field terminator, unless the base address shows that one to be a stray, or the true one lost."""
    end = raw.find(field_end, LEADER_SIZE)
    stated = int(raw[12:17]) - 1 if raw[12:17].isdigit() else end
    if stated == end or not LEADER_SIZE < stated < len(raw) or (stated - LEADER_SIZE) % ENTRY_SIZE:
        return end
    if stated < end:
        more_entries = _ENTRIES.fullmatch(raw, stated, end)
        return stated if _ENTRIES.fullmatch(raw, LEADER_SIZE, stated) and not more_entries else end
    stray = (end - LEADER_SIZE) % ENTRY_SIZE and raw[stated - 5 : stated].isdigit()
    return stated if stray and raw[stated : stated + 1] == field_end else end


def _directory_start(raw: bytes, end: int, field_end: bytes) -> int:
    """Where the leader ends, when 24 bytes do not leave whole entries."""
    for size in _LEADER_SIZES:
        if raw[size + 7 : size + 12] == b"00000" and _ENTRIES.fullmatch(raw, size, end):
            first_end = end + int(raw[size + 3 : size + 7])
            if raw[first_end : first_end + 1] == field_end:
                return size
    return LEADER_SIZE


def _report_lengths(leader: str, length: int, base: int, findings: list[Finding]) -> None:
    if length > MAX_RECORD_LENGTH:
        if not any(finding.kind is notices.OVERFLOWED for finding in findings):
            findings.append(notices.OVERFLOWED.at(value=f"{length} bytes"))
        return
    if leader[:5] != f"{length:05}":
        findings.append(notices.WRONG_LENGTH.at(value=f"{excerpt(leader[:5])} for {length}"))
    if leader[12:17] != f"{base:05}" and len(leader) == LEADER_SIZE:
        findings.append(notices.WRONG_BASE.at(value=f"{excerpt(leader[12:17])} for {base}"))
