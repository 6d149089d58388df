"""ANSI and IBM tape labels: telling them from data, in an image or in a flat copy."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from msgspec.structs import replace

from ..source import Ledger
from ..streams.compression import CHUNK
from ..streams.window import Window
from .containers import Block

SIZE = 80
_FILLER = b" @\x00^\x13"  # a blank in either code, NUL, ANSI's filler, and a tape mark copied as a byte
_NAME = re.compile(r"(?:VOL|HDR|EOF|EOV|UVL)[1-9]|U[HT]L.")
_INITIALS = b"VHEU" + "VHEU".encode("cp037")
# Labels whose fields are sure enough to be recognised among data.
_OPENING = re.compile(r"VOL1[ -~]{7}[ \x00]{10}|(?:HDR|EOF|EOV)1.{23}[\d ]{8}.{6}[\d ]{12}.[\d \x00]{6}")
_CANDIDATE = re.compile(
    b"|".join(
        re.escape(name.encode(code))
        for name in ("VOL1", "HDR1", "EOF1", "EOV1")
        for code in ("ascii", "cp037")
    )
)


class Label(NamedTuple):
    text: str
    family: str  # ansi or ibm

    @property
    def name(self) -> str:
        return self.text[:4]

    # HDR1, EOF1 and EOV1

    @property
    def file_name(self) -> str:
        return self.text[4:21].strip()

    @property
    def file_set(self) -> str:
        return self.text[21:27].strip()

    @property
    def section(self) -> int:
        return self._number(27, 31) or 1

    @property
    def file_number(self) -> int:
        return self._number(31, 35) or 1

    @property
    def block_count(self) -> int | None:
        return self._number(54, 60)

    @property
    def is_placeholder(self) -> bool:
        """The header of a tape that was initialised and never written."""
        return not self.text[4:].strip("0 ")

    # HDR2

    @property
    def record_format(self) -> str:
        return self.text[4]

    @property
    def block_length(self) -> int:
        return self._number(5, 10) or 0

    @property
    def is_spanned(self) -> bool:
        return self.family == "ibm" and self.text[38] in "SR"

    @property
    def prefix(self) -> int:
        return self._number(50, 52) or 0

    def _number(self, start: int, stop: int) -> int | None:
        digits = self.text[start:stop].strip()
        return int(digits) if digits.isascii() and digits.isdigit() else None

    def shown(self) -> str:
        return "".join(char if char.isprintable() else " " for char in self.text).rstrip()


def label_of(data: bytes) -> Label | None:
    """A block's label, if it is one. From 1977 LC filled each out to a block of 2,048 bytes."""
    if len(data) < SIZE or data[0] not in _INITIALS:
        return None
    label = (
        Label(data[:SIZE].decode("cp037"), "ibm")
        if data[0] > 0x7F
        else Label(data[:SIZE].decode("latin-1"), "ansi")
    )
    return label if _NAME.match(label.text) and not data[SIZE:].strip(_FILLER + b"\xb0\x5f") else None


def with_labels(blocks: Iterable[Block]) -> Iterator[Block]:
    """Mark the labels among a container's blocks."""
    due = True
    for block in blocks:
        label = label_of(block.data) if block.kind == "data" else None
        if label and (due or _OPENING.match(label.text)):
            block = replace(block, kind="label")
        due = block.kind != "data"
        yield block


def flat_blocks(window: Window, labelled: bool, ledger: Ledger) -> Iterator[Block]:
    """A disk copy has its labels in line with the data, and no block edges or tape marks."""
    previous = "mark"
    while window.available(1):
        offset = window.position
        label = label_of(window.peek(SIZE)) if labelled else None
        if label and (previous != "data" or _OPENING.match(label.text)):
            previous = "label"
            yield Block("label", window.take(SIZE), offset)
            ledger.framing += len(window.take(_label_filler(window)))
        else:
            size = _next_label(window) if labelled else CHUNK
            yield Block("data", window.take(size), offset, continues=previous == "data")
            previous = "data"


def _label_filler(window: Window) -> int:
    ahead = window.peek(CHUNK)
    if ahead[:1] not in _FILLER:
        return 0
    size = len(ahead) - len(ahead.lstrip(ahead[:1]).lstrip(b"\x13"))
    # A descriptor word may open with the same byte as the filler.
    return (
        size if label_of(ahead[size : size + SIZE]) or ahead[size - 1 : size] == b"\x13" else size - size % 4
    )


def _next_label(window: Window) -> int:
    at = 1
    while span := window.search(_CANDIDATE, CHUNK, at):
        label = label_of(window.peek(SIZE, span[0]))
        if label and _OPENING.match(label.text):
            return span[0]
        at = span[0] + 1
    return CHUNK
