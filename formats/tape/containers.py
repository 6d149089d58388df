"""Tape image containers, which keep a tape's block edges and tape marks: SIMH, E11, TPC, AWS and HET."""

import bz2
import re
import struct
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from typing import Literal, NamedTuple

from msgspec import Struct

from ..parsing.spans import BLANK
from ..source import Ledger
from ..streams.limits import MAX_BLOCK
from ..streams.window import Window
from . import notices

Kind = Literal["data", "mark", "hole", "junk", "label", "skipped", "reserved"]


class Block(Struct, frozen=True, gc=False):
    kind: Kind
    data: bytes = b""
    offset: int = 0  # in the image, once decompressed
    flagged: bool = False
    continues: bool = False  # a flat copy has no edges: this is just more of the block before


class Stored(Struct, frozen=True, gc=False):
    """One object of a container, as it lies in the image."""

    size: int
    kind: Kind
    data: bytes = b""
    flagged: bool = False
    compression: str | None = None


_SIMH_MARKERS: dict[int, Stored] = {
    0x00000000: Stored(4, "mark"),
    0x80000000: Stored(4, "hole"),
    0xFFFEFFFF: Stored(2, "skipped"),  # half of an erase gap
    0xFFFFFFFE: Stored(4, "skipped"),  # an erase gap
    0xFFFFFFFF: Stored(4, "mark"),  # the end of the medium
}
_GOOD, _BAD, _PRIVATE_MARKER, _RESERVED_MARKER = 0x0, 0x8, 0x7, 0xF


def _simh(window: Window, at: int, pads: tuple[int, int]) -> Stored | None:
    """SIMH pads a block of odd length and E11 does not. The repeated word shows which, block by block."""
    head = window.peek(4, at)
    if len(head) < 4:
        return None
    word = int.from_bytes(head, "little")
    category, length = word >> 28, word & 0x0FFFFFFF
    if word == 0x80000000 and window.peek(4, at + 4) == head:
        return Stored(8, "hole")
    if word in _SIMH_MARKERS:
        return _SIMH_MARKERS[word]
    if category in (_PRIVATE_MARKER, _RESERVED_MARKER):
        # Text reads as such a marker too, so one counts only if the image goes on soundly.
        following = int.from_bytes(window.peek(4, at + 4), "little")
        sound = following in _SIMH_MARKERS or (following >> 28 == category and word >> 16 & 0xFF in (0, 0xFF))
        if sound or (following >> 28 in (_GOOD, _BAD) and _simh(window, at + 4, pads)):
            return Stored(4, "skipped" if category == _PRIVATE_MARKER else "reserved")
        return None
    for pad in pads if length % 2 else (0,):
        if length <= MAX_BLOCK and window.peek(4, at + 4 + length + pad) == head:
            if category not in (_GOOD, _BAD):
                return Stored(length + pad + 8, "skipped")
            return Stored(length + pad + 8, "data", window.peek(length, at + 4), category == _BAD)
    return None


def _tpc(window: Window, at: int) -> Stored | None:
    head = window.peek(2, at)
    if head in (b"\x00\x00", b"\xff\xff"):
        return Stored(2, "mark")
    length = int.from_bytes(head, "little")
    if len(head) < 2 or len(data := window.peek(length, at + 2)) < length:
        return None
    return Stored(window.available(at + 2 + length + length % 2) - at, "data", data)


_AWS_HEADER = struct.Struct("<HHBB")
_STARTS, _TAPE_MARK, _ENDS, _ZLIB, _BZIP2, _BUSTECH_ZLIB = 0x80, 0x40, 0x20, 0x01, 0x02, 0x80


def _aws(window: Window, at: int) -> Stored | None:
    """A block is a run of chunks, each confirmed by the back-length in the header after it."""
    chunks: list[bytes] = []
    size = methods = 0
    while size <= MAX_BLOCK and len(head := window.peek(6, at + size)) == 6:
        length, _, flags, more_flags = _AWS_HEADER.unpack(head)
        if flags == _TAPE_MARK and not (length or chunks or more_flags):
            return Stored(6, "mark")
        if flags & ~(_STARTS | _ENDS | _ZLIB | _BZIP2) or bool(flags & _STARTS) == bool(chunks) or not length:
            return None
        chunks.append(window.peek(length, at + size + 6))
        size += 6 + length
        methods |= flags | (_ZLIB if more_flags & _BUSTECH_ZLIB else 0)
        back = window.peek(2, at + size + 2)
        if len(chunks[-1]) < length or (len(back) == 2 and back != head[:2]):
            return None
        if flags & _ENDS:
            method = "bzip2" if methods & _BZIP2 else "zlib" if methods & _ZLIB else None
            return Stored(size, "data", b"".join(chunks), compression=method)
    return None


class Container(NamedTuple):
    frame_at: Callable[[Window, int], Stored | None]
    header: int  # bytes before a block's data, which open with its length
    trailer: int
    block_start: re.Pattern[bytes]  # where to look for the next sound block after damage


_SIMH_START = re.compile(rb"(?=(?:[^\x00].|\x00[^\x00])\x00[\x00\x80])", re.DOTALL)
_AWS_START = re.compile(rb"(?=....[\x80-\x82\xa0-\xa2][\x00\x80])", re.DOTALL)
CONTAINERS = {
    "simh": Container(partial(_simh, pads=(1, 0)), 4, 4, _SIMH_START),
    "e11": Container(partial(_simh, pads=(0, 1)), 4, 4, _SIMH_START),
    "aws": Container(_aws, 6, 0, _AWS_START),
    "het": Container(_aws, 6, 0, _AWS_START),
    "tpc": Container(_tpc, 2, 0, re.compile(b"(?!)")),
}


def unpacked(frame: Stored) -> bytes | None:
    """The block's data; None if it does not decompress, or is past the limit."""
    if not frame.compression:
        return frame.data
    decompressor = bz2.BZ2Decompressor() if frame.compression == "bzip2" else zlib.decompressobj()
    try:
        data = decompressor.decompress(frame.data, MAX_BLOCK + 1)
    except (zlib.error, OSError):
        return None
    return data if decompressor.eof and len(data) <= MAX_BLOCK and not decompressor.unused_data else None


def read_blocks(window: Window, name: str, reel: str, ledger: Ledger) -> Iterator[Block]:
    """The blocks and tape marks of one image. Enters the container's own bytes in the ledger."""
    container = CONTAINERS[name]
    growth = 0
    while window.available(1):
        place = f"{reel}, byte {window.position}"
        offset = window.position + growth
        frame = container.frame_at(window, 0)
        if frame is None:
            yield from _damaged(window.take(_next_sound(window, container)), container, offset, place, ledger)
            continue
        window.skip(frame.size)
        ledger.framing += frame.size - len(frame.data)
        data = unpacked(frame)
        if data is None:
            ledger.note(notices.LOST_BLOCK.at(value=f"{place}: it does not decompress, or not within 2 MiB"))
            yield Block("junk", frame.data, offset, True)
            continue
        ledger.total += len(data) - len(frame.data)
        growth += len(data) - len(frame.data)
        if frame.kind == "hole":
            ledger.note(notices.LOST_BLOCK.at(value=place))
        elif frame.kind == "reserved":
            ledger.note(notices.UNKNOWN_MARKER.at(value=place))
        elif frame.flagged:
            ledger.note(notices.FLAGGED_BLOCK.at(value=place))
        if frame.kind in ("data", "mark", "hole"):
            yield Block(frame.kind, data, offset + container.header, frame.flagged)


def _next_sound(window: Window, container: Container) -> int:
    at = 1
    while at < 2 * MAX_BLOCK and (span := window.search(container.block_start, 2 * MAX_BLOCK, at)):
        if container.frame_at(window, span[0]):
            return span[0]
        at = span[0] + 1
    return 2 * MAX_BLOCK


def _damaged(data: bytes, container: Container, offset: int, place: str, ledger: Ledger) -> Iterator[Block]:
    """What lies between two sound blocks: a block with a damaged frame, one that is cut off, or junk."""
    if not data.strip(BLANK):
        ledger.padding += len(data)
        return
    ledger.note(notices.BROKEN_IMAGE.at(value=f"{place}: {len(data)} bytes"))
    body = data[container.header :]
    stated = int.from_bytes(data[:2], "little")
    closing = int.from_bytes(body[-4:-2], "little") if container.trailer else -9
    length = closing if 0 <= len(body) - 4 - closing <= 1 else min(stated, len(body))
    if not length or (container.frame_at is _aws and data[4] & (_ZLIB | _BZIP2)):
        yield Block("junk", data, offset, True)
        return
    rest = body[length:]
    ledger.framing += container.header
    yield Block("data", body[:length], offset + container.header, True)
    if len(rest) <= container.trailer + 1 and length in (stated, closing):
        ledger.framing += len(rest)
    else:
        yield Block("junk", rest, offset + container.header + length, True)
