"""A file's bytes as a stream of chunks, through gzip, bzip2 and xz."""

import bz2
import lzma
import re
import zlib
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import IO, Protocol

from .window import Window

CHUNK = 1 << 16
STEP = 1 << 12  # compressed bytes at a time: what was unpacked in a step that fails is lost
_MAGIC = re.compile(rb"(?P<gzip>\x1f\x8b\x08)|(?P<bzip2>BZh[1-9](?:1AY&SY|\x17rE8P))|(?P<xz>\xfd7zXZ\x00)")

Report = Callable[[object], None]  # is told the cause of damage


class _Decompressor(Protocol):
    @property
    def eof(self) -> bool: ...
    @property
    def unused_data(self) -> bytes: ...
    def decompress(self, data: bytes, /, max_length: int) -> bytes: ...


_DECOMPRESSORS: dict[str, Callable[[], _Decompressor]] = {
    "gzip": partial(zlib.decompressobj, zlib.MAX_WBITS | 16),
    "bzip2": bz2.BZ2Decompressor,
    "xz": partial(lzma.LZMADecompressor, memlimit=1 << 28),
}


def compression_of(head: bytes) -> str | None:
    match = _MAGIC.match(head)
    return match.lastgroup if match else None


def file_chunks(file: IO[bytes], size: int | None = None) -> Iterator[bytes]:
    """The next `size` bytes of an open file, or all that are left."""
    while chunk := file.read(CHUNK if size is None else min(CHUNK, size)):
        if size is not None:
            size -= len(chunk)
        yield chunk


def decompressed(chunks: Iterable[bytes], name: str, report: Report) -> Iterator[bytes]:
    """Streams that follow one another are read as one. The standard library's files hide damage after the first."""
    window = Window(chunks)
    data = b""
    while data or (data := window.take(STEP)):
        if not (data := data.lstrip(b"\x00")):
            continue
        decompressor = _DECOMPRESSORS[name]()
        while not decompressor.eof:
            try:
                unpacked = decompressor.decompress(data, CHUNK)
            except (zlib.error, lzma.LZMAError, OSError) as error:
                report(error)
                return
            # zlib hands back the input that it has not reached; the others keep it.
            data = getattr(decompressor, "unconsumed_tail", b"")
            if unpacked:
                yield unpacked
            elif not (data or decompressor.eof or (data := window.take(STEP))):
                report(f"the {name} stream is cut off")
                return
        data = decompressor.unused_data
