"""Pairing tags with fields when the directory and the terminators disagree."""

import re
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from ..messages.findings import Finding
from ..parsing import notices
from ..parsing.spans import excerpt
from .directory import ENTRY_SIZE, MAX_FIELD_LENGTH, MAX_RECORD_LENGTH

Paired = tuple[list[str], list[bytes]]

_NUMBER = re.compile("[0-9]+| +[0-9]+")
_CONTINUATION = bytes(range(0x80, 0xC0))
_ASCII = bytes(range(0x80))
# The length of a field as it is, as it was before it became UTF-8, and as it was while it was UTF-8.
_MEASURES: tuple[Callable[[bytes], int], ...] = (
    len,
    lambda data: len(data.translate(None, _CONTINUATION)),
    lambda data: len(data) + len(data.translate(None, _ASCII)),
)


class Entry(NamedTuple):
    tag: str
    length: int  # -1 when it is not a number, like `offset`
    offset: int


def repair(leader: str, directory: str, body: bytes, end: bytes, findings: list[Finding]) -> Paired | None:
    """Tags and fields by the first method that fits, from the surest down. `end` is the field terminator."""
    entries, aligned = _entries(leader, directory)
    if aligned and (paired := _by_directory(entries, body, end, findings)):
        return paired
    chunks = body.removesuffix(end).split(end)
    whole = body.endswith(end)
    if not aligned:
        entries = _realigned(directory, chunks)
    if sum(entry.length > 0 for entry in entries) * 2 < len(entries) and not _plain_tags(entries, chunks):
        return None
    entries = _in_stored_order(entries)
    tags = [entry.tag for entry in entries]
    if whole and len(entries) == len(chunks):
        findings.append(_mismatch(entries, chunks, len(body)))
        return tags, chunks
    for measure in _MEASURES if whole else ():
        if fields := _by_lengths(entries, chunks, end, measure):
            findings.append(notices.DIRECTORY_RECOUNTED.at())
            return tags, fields
    return _salvaged(entries, body, end, findings)


def _number(text: str) -> int:
    return int(text) if _NUMBER.fullmatch(text) else -1


def _entries(leader: str, directory: str) -> tuple[list[Entry], bool]:
    """The entries, and whether they fill the directory. Leader/20-22 may give them other widths than 4 and 5."""
    shapes = [(4, 5, 0)]
    if re.fullmatch("[2-9][2-9][0-9]", leader[20:23]):
        shapes.append((int(leader[20]), int(leader[21]), int(leader[22])))
    results = []
    for length, offset, extra in shapes:
        size = 3 + length + offset + extra
        texts = [directory[at : at + size] for at in range(0, len(directory), size)]
        entries = [
            Entry(x[:3], _number(x[3 : 3 + length]), _number(x[3 + length : size - extra])) for x in texts
        ]
        results.append((entries, len(directory) % size == 0))
    return next((result for result in reversed(results[1:]) if result[1] and _tile(result[0])), results[0])


def _tile(entries: list[Entry]) -> bool:
    return all(a.length > 0 and a.offset + a.length == b.offset for a, b in pairwise(entries))


def _in_stored_order(entries: list[Entry]) -> list[Entry]:
    by_offset = sorted(entries, key=lambda entry: entry.offset)
    return by_offset if _tile(by_offset) else entries


def _plain_tags(entries: list[Entry], chunks: list[bytes]) -> bool:
    """Whether the tags alone show a directory, though its numbers are blank or zero."""
    return len(entries) == len(chunks) > 1 and all(_number(entry.tag) > 0 for entry in entries)


def _by_directory(entries: list[Entry], body: bytes, end: bytes, findings: list[Finding]) -> Paired | None:
    """Each entry points at a field of its own, though not in order, or with gaps or terminators inside."""
    gaps, reached = [], 0
    for _, length, offset in sorted(entries, key=lambda entry: entry.offset):
        if length < 1 or offset < reached or body[offset + length - 1 : offset + length] != end:
            return None
        if offset > reached and body[offset - 1 : offset] != end:
            return None
        gaps.append(body[reached:offset])
        reached = offset + length
    if body.count(end) == len(entries) and any(gaps):
        return None
    _report_unlisted(b"".join([*gaps, body[reached:]]), end, findings)
    fields = [body[offset : offset + length - 1] for _, length, offset in entries]
    return [entry.tag for entry in entries], fields


def _report_unlisted(data: bytes, end: bytes, findings: list[Finding]) -> None:
    if data.strip(end + b" \x00\r\n"):
        findings.append(notices.UNLISTED_DATA.at(value=excerpt(data, 2000)))


def _realigned(directory: str, chunks: list[bytes]) -> list[Entry]:
    """The entries of a directory that has gained or lost bytes, found by the numbers that they should hold."""
    entries: list[Entry] = []
    at = offset = 0
    for chunk in chunks:
        if len(directory) - at < 3:
            break
        numbers = f"{len(chunk) + 1:04}{offset:05}"
        found = directory.find(numbers, max(3, at - 3), at + 2 * ENTRY_SIZE)
        if found >= 0:
            entries.append(Entry(directory[found - 3 : found], len(chunk) + 1, offset))
            at = found + len(numbers)
        else:
            entries.append(Entry(directory[at : at + 3], _number(directory[at + 3 : at + 7]), -1))
            at += ENTRY_SIZE
        offset += len(chunk) + 1
    unmatched = range(at, len(directory) - ENTRY_SIZE + 2, ENTRY_SIZE)
    entries += [Entry(directory[at : at + 3], _number(directory[at + 3 : at + 7]), -1) for at in unmatched]
    return (
        entries if any(entry.offset >= 0 for entry in entries) else [e._replace(length=-1) for e in entries]
    )


def _mismatch(entries: list[Entry], chunks: list[bytes], size: int) -> Finding:
    """Why there is a tag for each field and yet the numbers are wrong."""
    wrong = [(e, chunk) for e, chunk in zip(entries, chunks, strict=True) if e.length != len(chunk) + 1]
    unexplained = [e.tag for e, chunk in wrong if len(chunk) < MAX_FIELD_LENGTH and not _recoded(e, chunk)]
    if unexplained:
        return notices.DIRECTORY_BROKEN.at(value=excerpt(" ".join(unexplained)))
    if size > MAX_RECORD_LENGTH or max(map(len, chunks)) >= MAX_FIELD_LENGTH:
        return notices.OVERFLOWED.at(value=f"{size} bytes of fields")
    return notices.DIRECTORY_RECOUNTED.at()


def _recoded(entry: Entry, chunk: bytes) -> bool:
    """Whether a change of character set can account for the difference in length."""
    return abs(entry.length - len(chunk) - 1) <= 2 * len(chunk.translate(None, _ASCII))


def _by_lengths(
    entries: list[Entry], chunks: list[bytes], end: bytes, measure: Callable[[bytes], int]
) -> list[bytes] | None:
    """Join chunks to the stated lengths, for a terminator that also occurs in text, as ISIS's # does."""
    fields, at = [], 0
    for entry in entries:
        first, length = at, 0
        while length < entry.length and at < len(chunks):
            length += measure(chunks[at]) + 1
            at += 1
        if length != entry.length or first == at:
            return None
        fields.append(end.join(chunks[first:at]))
    return fields if at == len(chunks) else None


def _salvaged(entries: list[Entry], body: bytes, end: bytes, findings: list[Finding]) -> Paired | None:
    """The fields for as long as their lengths lead from one to the next."""
    fields: list[bytes] = []
    whole = at = 0
    exact = sum(entry.length for entry in entries) == len(body) and _tile(entries)
    for entry in entries:
        stop = at + entry.length - 1
        if entry.length < 1 or at >= len(body):
            break
        if body[stop : stop + 1] == end:
            whole += 1
        elif exact:
            findings.append(notices.STRAY_TERMINATOR.at(excerpt(entry.tag), excerpt(body[stop : stop + 1])))
        elif (stop := _nearest_end(body, end, at, stop)) >= 0:
            findings.append(notices.DIRECTORY_BROKEN.at(value=excerpt(entry.tag)))
        else:
            break
        fields.append(body[at:stop])
        at = stop + 1
    if not whole:
        return None
    tags = [entry.tag for entry in entries]
    rest, missing = body[at:], entries[len(fields) :]
    if missing and 0 < len(rest) <= missing[0].length and (end not in rest or end != b"\x1e"):
        fields.append(rest)
        if len(rest) == missing[0].length - 1:
            missing = missing[1:]  # only its terminator is lost
    else:
        _report_unlisted(rest, end, findings)
    if missing:
        findings.append(notices.CUT_OFF.at(value=excerpt(" ".join(entry.tag for entry in missing))))
    return tags[: len(fields)], fields


def _nearest_end(body: bytes, end: bytes, start: int, due: int) -> int:
    """The terminator that a field which gained or lost a few bytes ends with, or -1."""
    slack = 3 + len(body[start:due].translate(None, _ASCII))
    places = (body.find(end, due, due + slack + 1), body.rfind(end, max(start, due - slack), due))
    return min((at for at in places if at >= 0), key=lambda at: abs(at - due), default=-1)
