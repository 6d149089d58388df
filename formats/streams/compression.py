"""Getting at a file's bytes, through zip, gzip, bzip2 and xz, as a stream of chunks."""

import bz2
import lzma
import re
import zipfile
import zlib
from collections.abc import Callable, Generator, Iterable, Iterator
from functools import partial
from typing import IO, Protocol

from ..messages.findings import Finding
from ..parsing import notices
from ..source import Opener, Route
from .window import Window

CHUNK = 1 << 16
_STEP = 1 << 12  # compressed bytes at a time: what was unpacked in a step that fails is lost
_MAGIC = re.compile(rb"(?P<gzip>\x1f\x8b\x08)|(?P<bzip2>BZh[1-9](?:1AY&SY|\x17rE8P))|(?P<xz>\xfd7zXZ\x00)")
ZIP_MAGIC = (b"PK\x03\x04", b"PK\x05\x06")
# What zipfile raises for a damaged, encrypted or exotic archive.
ZIP_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    RuntimeError,
    ValueError,
    OverflowError,
)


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


def route_chunks(route: Route, opener: Opener, findings: list[Finding]) -> Generator[bytes, None, None]:
    """The unpacked bytes. Damage ends them early, and adds to `findings`."""

    def report(cause: object) -> None:
        findings.append(notices.BROKEN_COMPRESSION.at(value=f"{route.file.name}: {cause}"))

    with opener(route.file.path) as file:
        chunks = file_chunks(file) if route.member is None else _member_chunks(file, route.member, report)
        for compression in route.compressions:
            chunks = _decompressed(chunks, compression, report)
        yield from chunks


def _member_chunks(file: IO[bytes], member: int, report: Callable[[object], None]) -> Iterator[bytes]:
    try:
        with zipfile.ZipFile(file) as archive:
            info = archive.infolist()[member]
            bzipped = info.compress_type == zipfile.ZIP_BZIP2
            if bzipped:
                # zipfile would unpack it with no limit, so it is read as stored. bzip2 has its own checksum.
                info.compress_type, info.file_size = zipfile.ZIP_STORED, info.compress_size
                del info.CRC
            with archive.open(info) as stream:
                chunks = iter(partial(stream.read, _STEP), b"")
                yield from _decompressed(chunks, "bzip2", report) if bzipped else chunks
    except ZIP_ERRORS as error:
        report(str(error) or "the member is cut off")


def _decompressed(chunks: Iterable[bytes], name: str, report: Callable[[object], None]) -> Iterator[bytes]:
    """Streams that follow one another are read as one. The standard library's files hide damage after the first."""
    window = Window(chunks)
    data = b""
    while data or (data := window.take(_STEP)):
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
            elif not (data or decompressor.eof or (data := window.take(_STEP))):
                report(f"the {name} stream is cut off")
                return
        data = decompressor.unused_data
