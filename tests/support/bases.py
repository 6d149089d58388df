"""CDS/ISIS bases, written from the published layout and without the package's code."""

import struct

from marcal.formats.text.notation import from_line
from support.sources import book

SHAPES = {
    "packed": ("<ihiHHHH", "<HHH"),
    "aligned": ("<ih2xiHHHH", "<HHH"),
    "ffi-packed": ("<iiiHIHH", "<HII"),
    "ffi-aligned": ("<iiiH2xIHH", "<H2xII"),
}


def values(number, words=3):
    """A model-written book, as ISIS's tags and values."""
    fields = map(from_line, book(number, words))
    return [(int(x.tag), x.indicators + x.data.replace("\x1f", "^")) for x in fields]


def _record(number, fields, shape, align, encoding, deleted=False, locked=False):
    head, entry = SHAPES[shape]
    entries = body = b""
    for tag, text in fields:
        entries += struct.pack(entry, tag, len(body), len(text.encode(encoding)))
        body += text.encode(encoding)
    start = struct.calcsize(head) + len(entries)
    body += b" " * (-(start + len(body)) % align)
    length = (start + len(body)) * (-1 if locked else 1)
    return struct.pack(head, number, length, 0, 0, start, len(fields), deleted) + entries + body


def base(records, shape="packed", shift=0, encoding="cp850", old=None, deleted=(), locked=(), name="b"):
    """The two files by name. A record with an `old` version has that in its place, and is itself at the end."""
    align, old = max(2, 1 << shift), old or {}
    numbered = list(enumerate(records, 1))
    written = [(n, old.get(n, x)) for n, x in numbered] + [(n, x) for n, x in numbered if n in old]
    master, pointers = bytearray(max(64, align)), {}
    for number, fields in written:
        block, place = divmod(len(master), 512)
        pointers[number] = (((block + 1) << 11) + place >> shift) * (-1 if number in deleted else 1)
        master += _record(number, fields, shape, align, encoding, number in deleted, number in locked)
    struct.pack_into("<iiiHBB", master, 0, 0, len(records) + 1, len(master) // 512 + 1, 1, 0, shift)
    blocks = range(len(records) // 127 + 1)
    xrf = b"".join(
        struct.pack(
            "<128i",
            -at - 1 if at == blocks[-1] else at + 1,
            *(pointers.get(at * 127 + place + 1, 0) for place in range(127)),
        )
        for at in blocks
    )
    return {f"{name}.mst": bytes(master) + bytes(-len(master) % 512), f"{name}.xrf": xrf}
