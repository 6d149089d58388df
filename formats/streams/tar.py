"""The members of a tar archive, plain or compressed."""

import tarfile
import threading
import zlib
from collections.abc import Iterator
from functools import partial
from typing import IO, cast

from ..source import Listing, Member, Opener
from .compression import CHUNK, Report, decompressed, file_chunks
from .limits import MAX_MEMBERS

_BLOCK = tarfile.BLOCKSIZE
_LONGEST_HEADER = 1 << 20
_MOST_ENTRIES = 4 * MAX_MEMBERS  # folders, links and clutter included
_FETCHED = 1 << 20
_KEPT = 2 << 20  # more than the survey reads of a member, which it opens several times
_ERRORS = (tarfile.TarError, ValueError, IndexError, OverflowError, RecursionError)
_last = threading.local()


def is_tar(head: bytes) -> bool:
    """By the checksum of its first header: the oldest tars have no signature."""
    try:
        return bool(tarfile.TarInfo.frombuf(head[:_BLOCK], "latin-1", "strict").name)
    except _ERRORS:
        return False


class _Unpacked:
    """A compressed file as if it could seek. Going on is cheap, and so is a short step back. Holds no open file."""

    def __init__(self, path: str, compressions: tuple[str, ...], opener: Opener) -> None:
        self._path, self._compressions, self.opener = path, compressions, opener
        self._position = 0
        self._rewind()

    def _rewind(self) -> None:
        self.damage: list[object] = []
        self.crc = self._start = 0
        self._held = bytearray()
        self._chunks = self._packed()
        for compression in self._compressions:
            self._chunks = decompressed(self._chunks, compression, self.damage.append)

    def _packed(self) -> Iterator[bytes]:
        at = 0
        while True:
            with self.opener(self._path) as file:
                file.seek(at)
                data = b"".join(file_chunks(file, _FETCHED))
            if not data:
                return
            at += len(data)
            yield from (data[start : start + CHUNK] for start in range(0, len(data), CHUNK))

    def tell(self) -> int:
        return self._position

    def seek(self, position: int) -> None:
        self._position = position

    def read(self, size: int) -> bytes:
        if self._position < self._start:
            self._rewind()
        try:
            while self._start + len(self._held) < self._position + size and (
                chunk := next(self._chunks, b"")
            ):
                self.crc = zlib.crc32(chunk, self.crc)
                self._held += chunk
                spare = max(0, len(self._held) - _KEPT)
                del self._held[:spare]
                self._start += spare
        except BaseException:
            self._rewind()  # a generator that has raised is spent, and would look like the end
            raise
        at = self._position - self._start
        data = bytes(self._held[at : at + size])
        self._position += len(data)
        return data


class _Bounded:
    """tarfile reads a header of whatever size the archive states, and follows a negative size backwards."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file, self.seek, self.tell = file, file.seek, file.tell

    def read(self, size: int) -> bytes:
        if not 0 <= size <= _LONGEST_HEADER:
            raise tarfile.ReadError("a header is longer than 1 MiB")
        return self._file.read(size)


def list_tar(path: str, compressions: tuple[str, ...], opener: Opener) -> Listing:
    if not compressions:
        with opener(path) as file:
            return _listed(file)
    unpacked = _Unpacked(path, compressions, opener)
    members, damage = _listed(cast("IO[bytes]", unpacked))
    return Listing(
        [(name, member._replace(crc=unpacked.crc, compressions=compressions)) for name, member in members],
        str(unpacked.damage[0]) if unpacked.damage else damage,
    )


def _listed(file: IO[bytes]) -> Listing:
    members: list[tuple[str, Member]] = []
    try:
        for count, entry in enumerate(_entries(file)):
            if count >= _MOST_ENTRIES:
                return Listing(members, f"it has more than {_MOST_ENTRIES:,} entries")
            if entry.size < 0 or entry.issparse():
                return Listing(members, f"{entry.name} is stored in pieces, or has a wrong size")
            if entry.isreg():
                member = Member("tar", entry.offset_data, entry.size, entry.size)
                members.append((entry.name.removeprefix("./"), member))
    except _ERRORS as error:
        return Listing(members, str(error))
    return Listing(members)


def _entries(file: IO[bytes]) -> Iterator[tarfile.TarInfo]:
    """tarfile stops in silence at a damaged header. Whatever follows is opened as another tar."""
    bounded, at = cast("IO[bytes]", _Bounded(file)), 0
    while True:
        file.seek(at)
        with tarfile.open(fileobj=bounded, mode="r:", encoding="utf-8", errors="backslashreplace") as archive:
            yield from archive
            if archive.offset <= at:
                raise tarfile.ReadError(f"the header at byte {at} is damaged")
            at = archive.offset
        file.seek(at)
        for chunk in iter(partial(file.read, CHUNK), b""):
            zeros = len(chunk) - len(chunk.lstrip(b"\x00"))
            at += zeros - zeros % _BLOCK
            if zeros < len(chunk):
                break
        else:
            return


def tar_member(path: str, member: Member, opener: Opener, report: Report) -> Iterator[bytes]:
    done = 0
    for chunk in (_from_compressed if member.compressions else _from_plain)(path, member, opener):
        done += len(chunk)
        yield chunk
    if done < member.size:
        report("the member is cut off")


def _from_plain(path: str, member: Member, opener: Opener) -> Iterator[bytes]:
    with opener(path) as file:
        file.seek(member.offset)
        yield from file_chunks(file, member.size)


def _from_compressed(path: str, member: Member, opener: Opener) -> Iterator[bytes]:
    """Each thread goes on from where it last was in this tar, so members read in order cost one pass."""
    key = (path, member.crc, member.compressions)
    if getattr(_last, "key", None) != key:
        _last.key, _last.unpacked = key, _Unpacked(path, member.compressions, opener)
    unpacked: _Unpacked = _last.unpacked
    at, end = member.offset, member.offset + member.size
    while at < end:
        unpacked.opener = opener
        unpacked.seek(at)
        if not (chunk := unpacked.read(min(CHUNK, end - at))):
            return
        at += len(chunk)
        yield chunk
