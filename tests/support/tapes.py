"""Tape images for tests, written from the formats' descriptions and with none of the package's code.

A reel is a list of blocks, in which MARK is a tape mark.
"""

import bz2
import struct
import zlib

MARK = None
CONTAINERS = ("simh", "e11", "tpc", "aws", "het-zlib", "het-bzip2", "aws-split", "flat")
BLOCKINGS = ("lc-1977", "lc-pre-1977", "ansi-d", "ansi-s", "f", "fb", "v", "vb", "vbs", "u", "rdw")
_FORMATS = {"lc-1977": "U", "lc-pre-1977": "U", "ansi-d": "D", "ansi-s": "S", "rdw": "V"}


class Flagged(bytes):
    """A block that the drive read with an error. An empty one could not be read at all."""


def simh(reel, padded=True):
    def frame(block):
        if block is MARK:
            return bytes(4)
        word = struct.pack("<I", len(block) | isinstance(block, Flagged) << 31)
        return word + block + bytes(len(block) % 2 * padded) + word if block else word

    return b"".join(map(frame, reel))


def tpc(reel):
    return b"".join(struct.pack("<H", len(x or b"")) + (x or b"") + bytes(len(x or b"") % 2) for x in reel)


def aws(reel, compress=None, chunk=65535):
    image, previous = [], 0
    for block in reel:
        if block is MARK:
            image.append(struct.pack("<HHBB", 0, previous, 0x40, 0))
            previous = 0
            continue
        method = {None: 0, zlib: 1, bz2: 2}[compress]
        parts = cut(compress.compress(block) if compress else block, chunk)
        for at, part in enumerate(parts):
            flags = 0x80 * (at == 0) | 0x20 * (at == len(parts) - 1) | method
            image.append(struct.pack("<HHBB", len(part), previous, flags, 0) + part)
            previous = len(part)
    return b"".join(image)


def image(reel, container):
    return {
        "simh": simh,
        "e11": lambda reel: simh(reel, padded=False),
        "tpc": tpc,
        "aws": aws,
        "het-zlib": lambda reel: aws(reel, zlib),
        "het-bzip2": lambda reel: aws(reel, bz2),
        "aws-split": lambda reel: aws(reel, chunk=700),
        "flat": lambda reel: b"".join(filter(None, reel)),
    }[container](reel)


def cut(data, size):
    return [data[at : at + size] for at in range(0, len(data), size)]


def _packed(items, room):
    blocks = [b""]
    for item in items:
        if blocks[-1] and len(blocks[-1]) + len(item) > room:
            blocks.append(b"")
        blocks[-1] += item
    return blocks


def _spanned(records, room, word):
    """`word(first, last, size)` is the control word of a segment."""
    size = len(word(True, True, 0))
    blocks = [b""]
    for record in records:
        done = 0
        while done < len(record):
            if room - len(blocks[-1]) <= size:
                blocks.append(b"")
            part = record[done : done + min(room - len(blocks[-1]), 9999) - size]
            blocks[-1] += word(done == 0, done + len(part) == len(record), len(part)) + part
            done += len(part)
            if done < len(record):
                blocks.append(b"")
    return blocks


def _segment_word(first, last, size):
    return b"%d%04d" % (
        {(True, True): 0, (True, False): 1, (False, False): 2, (False, True): 3}[first, last],
        size + 5,
    )


def _descriptor(first, last, size):
    code = {(True, True): 0, (True, False): 1, (False, True): 2, (False, False): 3}[first, last]
    return struct.pack(">HBB", size + 4, code, 0)


def _described(data):
    return _descriptor(True, True, len(data)) + data


def blocked(records, blocking, size=2048, prefix=0, fill=b""):
    """The blocks of one file. `prefix` bytes open each block, and `fill` pads it, for ANSI D and S."""
    blank = b"\x40" if records[0][0] >= 0xF0 else b" "
    slot = max(map(len, records))
    room = size - prefix
    blocks = {
        "lc-1977": lambda: [block.ljust(2048) for block in _spanned(records, 2048, _segment_word)],
        "lc-pre-1977": lambda: [part.ljust(12, blank) for record in records for part in cut(record, 2048)],
        "ansi-d": lambda: _packed([b"%04d" % (len(record) + 4) + record for record in records], room),
        "ansi-s": lambda: _spanned(records, room, _segment_word),
        "f": lambda: [part.ljust(size, blank) for part in cut(b"".join(records), size)],
        "fb": lambda: _packed([record.ljust(slot, blank) for record in records], size),
        "v": lambda: [_described(_described(record)) for record in records],
        "vb": lambda: [_described(block) for block in _packed(map(_described, records), size - 4)],
        "vbs": lambda: [_described(block) for block in _spanned(records, size - 4, _descriptor)],
        "u": lambda: cut(b"".join(records), size),
        "rdw": lambda: _packed(map(_described, records), size),
    }[blocking]()
    if blocking in ("ansi-d", "ansi-s"):
        # Block numbers make the hardest prefix: they look like control words.
        numbered = [(b"%099d" % number)[99 - prefix :] + block for number, block in enumerate(blocks, 1)]
        return [block.ljust(size, fill) if fill else block for block in numbered]
    return blocks


def reels(files, labels, blocking="u", size=2048, prefix=0, per_reel=10**9, label_size=80):
    """Files, each a list of blocks, on as many reels as hold `per_reel` blocks each."""
    if labels == "none":
        return [[*(block for file in files for block in (*file, MARK)), MARK]]

    def label(text):
        return text.ljust(label_size).encode("cp037" if labels == "ibm" else "ascii")

    def group(kind, number, section, count):
        first = f"{kind}1{f'LIBROS.{number}':17}MX0001{section:04}{number:04}{'':6} 78015 00000 {count:06}"
        attribute = {"fb": "B", "vb": "B", "vbs": "R"}.get(blocking, " ")
        second = (
            f"{kind}2{_FORMATS.get(blocking, blocking[0].upper())}{size:05}{size - 4:05}".ljust(38)
            + attribute
        )
        return [
            label(first),
            label(second.ljust(50) + (f"{prefix:02}" if labels == "ansi" or prefix else "")),
            MARK,
        ]

    tape, free = [[label("VOL1MX0001")]], per_reel
    for number, blocks in enumerate(files, 1):
        section = 1
        while True:
            here, blocks = blocks[:free], blocks[free:]
            free -= len(here)
            trailer = group("EOV" if blocks else "EOF", number, section, len(here))
            tape[-1] += [*group("HDR", number, section, 0), *here, MARK, *trailer]
            if not blocks:
                break
            tape.append([label(f"VOL1MX{len(tape) + 1:04}")])
            section, free = section + 1, per_reel
    return [[*reel, MARK] for reel in tape]
