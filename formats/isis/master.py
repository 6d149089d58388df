"""The master file: its control record, and the four layouts of its records. The facts are those of CISIS's cisis.h."""

from struct import Struct
from typing import NamedTuple

from ..charsets.decoding import decode
from ..messages.findings import Finding
from ..parsing import notices
from ..parsing.spans import Parsed, excerpt, rejected
from ..source import Layout
from .fields import assemble_isis

FORM = "isis-master"
LONGEST_HEAD = 24
_CONTROL = Struct("<iiiHBB")
_MOST_SHIFT = 11
_BLANKED = bytes.maketrans(b"\x1d\x1e", b"  ")


class Control(NamedTuple):
    next_number: int
    shift: int  # records are aligned to this power of two


class Head(NamedTuple):
    number: int  # the MFN
    length: int
    base: int
    fields: int
    deleted: bool


class Shape(NamedTuple):
    head: Struct
    entry: Struct

    def head_of(self, data: bytes) -> Head | None:
        """None unless the base address is just past the entries. A locked record has a negative length."""
        if len(data) < self.head.size:
            return None
        number, length, _, _, base, fields, status = self.head.unpack_from(data)
        fits = number > 0 and status < 2 and base == self.head.size + fields * self.entry.size <= abs(length)
        return Head(number, abs(length), base, fields, status == 1) if fits else None


SHAPES = {
    "packed": Shape(Struct("<ihiHHHH"), Struct("<HHH")),
    "aligned": Shape(Struct("<ih2xiHHHH"), Struct("<HHH")),
    "ffi-packed": Shape(Struct("<iiiHIHH"), Struct("<HII")),
    "ffi-aligned": Shape(Struct("<iiiH2xIHH"), Struct("<H2xII")),
}


def control_of(start: bytes) -> Control | None:
    zero, next_number, last_block, _, _, shift = _CONTROL.unpack_from(start.ljust(_CONTROL.size, b"\xff"))
    sound = zero == 0 and next_number > 0 and last_block > 0 and shift <= _MOST_SHIFT
    return Control(next_number, shift) if sound else None


def is_master(start: bytes) -> bool:
    """A control record with a record behind it. A tape image that opens with a tape mark has only the zeros."""
    control = control_of(start)
    places = (32, 64, 1 << control.shift) if control else ()
    return any(shape.head_of(start[at : at + LONGEST_HEAD]) for at in places for shape in SHAPES.values())


def values_of(raw: bytes, shape: Shape, findings: list[Finding]) -> list[tuple[int, bytes]]:
    """Each field's tag and bytes; nothing if this is no record."""
    head = shape.head_of(raw)
    if head is None or head.base > len(raw):
        return []
    entries = list(shape.entry.iter_unpack(raw[shape.head.size : head.base]))
    body = raw[head.base :]
    values = []
    room = 2 * len(body)  # entries that overlap could make far more text than the record has
    for tag, at, size in entries:
        values.append((tag, body[at : at + size]))
        if (room := room - len(values[-1][1])) < 0:
            return []
    if cut := [str(tag) for tag, at, size in entries if size and at + size > len(body)]:
        findings.append(notices.CUT_OFF.at(value=excerpt(" ".join(cut))))
    return values


def text_of(raw: bytes, layout: Layout) -> bytes:
    """A record's values without its binary head, for telling their character set."""
    return b"\x1e".join([value for _, value in values_of(raw, SHAPES[layout.isis_shape], [])])


def parse(raw: bytes, layout: Layout) -> Parsed:
    findings: list[Finding] = []
    values = values_of(raw, SHAPES[layout.isis_shape], findings)
    for tag, value in values:
        if 0x1D in value or 0x1E in value:
            findings.append(notices.STRAY_TERMINATOR.at(f"{tag:03}", excerpt(value)))
    decoded = decode(b"\x1e".join([value.translate(_BLANKED) for _, value in values]), layout)
    texts = decoded.text.split("\x1e")
    findings += decoded.findings
    if len(texts) == len(values):
        numbered = [(tag, text) for (tag, _), text in zip(values, texts, strict=True)]
        if record := assemble_isis(numbered, findings):
            return Parsed(record, decoded.encoding, tuple(findings))
    return rejected(notices.UNREADABLE, excerpt(raw, 60))
