"""The members of a zip archive. Its directory is read once; each member is then reached by its offset."""

import lzma
import struct
import zipfile
import zlib
from collections.abc import Iterator
from functools import partial
from typing import BinaryIO

from ..source import Listing, Member, Opener
from .compression import STEP, Report, decompressed, file_chunks

ZIP_MAGIC = (b"PK\x03\x04", b"PK\x05\x06")
# What zipfile raises for a damaged or exotic archive.
_ERRORS = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, ValueError, OverflowError)
_HEADER = struct.Struct("<4s22xHH")  # the signature, and the sizes of the name and of the extra field
_ENCRYPTED = 0x41


def list_zip(path: str, opener: Opener) -> Listing:
    with opener(path) as file:
        try:
            entries = zipfile.ZipFile(file).infolist()
        except _ERRORS as error:
            return Listing([], str(error))
    offsets = sorted(entry.header_offset for entry in entries)
    if len(set(offsets)) < len(offsets):
        return Listing([], "its members overlap")
    return Listing([(entry.filename, _member(entry)) for entry in entries])


def _member(x: zipfile.ZipInfo) -> Member:
    return Member("zip", x.header_offset, x.file_size, x.compress_size, x.compress_type, x.flag_bits, x.CRC)


def zip_member(file: BinaryIO, member: Member, report: Report) -> Iterator[bytes]:
    try:
        _seek_data(file, member)
        if member.method == zipfile.ZIP_BZIP2:
            # zipfile would unpack it with no limit. bzip2 has its own checksum.
            yield from decompressed(file_chunks(file, member.packed_size), "bzip2", report)
            return
        entry = zipfile.ZipInfo("the member")
        entry.file_size, entry.compress_size = member.size, member.packed_size
        entry.compress_type, entry.CRC = member.method, member.crc
        with zipfile.ZipExtFile(file, "r", entry) as stream:
            yield from iter(partial(stream.read, STEP), b"")
    except _ERRORS as error:
        report(str(error) or "the member is cut off")


def _seek_data(file: BinaryIO, member: Member) -> None:
    if member.flags & _ENCRYPTED:
        raise zipfile.BadZipFile("the member is encrypted, and needs its password")
    file.seek(max(member.offset, 0))
    signature, name_size, extra_size = _HEADER.unpack(file.read(_HEADER.size).ljust(_HEADER.size))
    if signature != ZIP_MAGIC[0] or member.offset < 0:
        raise zipfile.BadZipFile("the member is not where the directory says")
    file.read(name_size + extra_size)
