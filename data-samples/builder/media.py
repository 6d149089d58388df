"""Writes records as a computing centre of 1978 would have: MARC-8, ISO 2709, and a labelled tape.

It shares no code with the readers that the sample is there to try.
"""

import re
import struct
import unicodedata

from pymarc.marc8_mapping import CODESETS

FIELD_END, RECORD_END = b"\x1e", b"\x1d"
ANSEL = {chr(point): byte for byte, (point, _) in CODESETS[0x45].items()}
BLOCK = 2048
CONTROL_WORD = 5
TAPE_MARK = bytes(4)


def marc8(text):
    """MARC-8 puts an accent before its letter."""
    text = re.sub("(.)([\u0300-\u036f]+)", r"\2\1", unicodedata.normalize("NFD", text))
    return bytes(ord(character) if character.isascii() else ANSEL[character] for character in text)


def iso2709(entry):
    directory = body = b""
    for tag, text in entry.fields:
        data = marc8(text) + FIELD_END
        directory += b"%s%04d%05d" % (tag.encode(), len(data), len(body))
        body += data
    base, leader = 24 + len(directory) + 1, entry.leader.encode()
    head = b"%05d%s%05d%s" % (base + len(body) + 1, leader[5:12], base, leader[17:])
    record = head + directory + FIELD_END + body + RECORD_END
    return DAMAGE[entry.damage](record) if entry.damage else record


def miscounted(record, start, width, error):
    return (
        record[:start]
        + b"%0*d" % (width, int(record[start : start + width]) + error)
        + record[start + width :]
    )


DAMAGE = {
    "wrong-length": lambda record: miscounted(record, 0, 5, -7),
    "wrong-base-address": lambda record: miscounted(record, 12, 5, 12),
    "wrong-directory": lambda record: miscounted(record, 24 + 4 * 12 + 3, 4, 9),
    # MARC II ended the last field with the record terminator alone.
    "marc-ii-ending": lambda record: miscounted(record[:-2] + RECORD_END, 0, 5, -1),
}


def blocks(records):
    """The Library of Congress's blocking of 1977: full blocks of segments, each after a control word."""
    block = b""
    for record in records:
        is_first = True
        while record:
            if BLOCK - len(block) <= CONTROL_WORD:
                yield block.ljust(BLOCK)
                block = b""
            room = BLOCK - len(block) - CONTROL_WORD
            segment, record = record[:room], record[room:]
            kind = (1 if record else 0) if is_first else (2 if record else 3)
            block += b"%d%04d%s" % (kind, len(segment) + CONTROL_WORD, segment)
            is_first = False
    yield block.ljust(BLOCK)


def file_labels(kind, block_count):
    first = f"{kind}1{'MARCAL.LIBROS':17}MX780100010001000100 78244 00000 {block_count:06}MARCAL"
    return [first, f"{kind}2U{BLOCK:05}00000{'':35}00"]


def tape(records):
    """A SIMH image of one reel with ANSI labels, each padded to a block."""
    data = list(blocks(records))
    volume = f"VOL1MX7801{'':27}{'MUESTRA':14}{'':28}1"
    header, trailer = (
        [label.encode().ljust(BLOCK) for label in labels]
        for labels in ([volume, *file_labels("HDR", 0)], file_labels("EOF", len(data)))
    )
    length = struct.pack("<I", BLOCK)
    files = (b"".join(length + block + length for block in file) for file in (header, data, trailer))
    return TAPE_MARK.join(files) + 2 * TAPE_MARK
