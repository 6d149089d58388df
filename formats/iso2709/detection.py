"""Telling ISO 2709 and CDS/ISIS from a sample, and learning their separators."""

import re
from collections import Counter
from itertools import islice
from typing import NamedTuple

from ..charsets.ebcdic_view import TO_VIEW
from ..messages.evidence import because
from ..messages.findings import Text
from ..source import STANDARD_SEPARATORS
from ..streams.window import Window
from .counted import by_length
from .framing import PADDING, RECORD_START

ISIS_SEPARATORS = "23235e"
_SAMPLED = 9
_STANDARD_DIRECTORY = re.compile(rb"\x1e(?<=\d{9}\x1e)")


class Variant(NamedTuple):
    form: str
    separators: str
    evidence: Text


def is_ebcdic_sample(sample: bytes) -> bool:
    in_ebcdic = b"\xf0\xf0" in sample and RECORD_START.search(sample.translate(TO_VIEW))
    return bool(in_ebcdic) and not RECORD_START.search(sample)


def variant_of(sample: bytes) -> Variant | None:
    """None if the sample, which is in ASCII or seen as such, has no record directory."""
    starts = [match.start() for match in islice(RECORD_START.finditer(sample), _SAMPLED)]
    records = [sample[at : at + 2 * int(sample[at : at + 5])] for at in starts]
    standard = _STANDARD_DIRECTORY.search(sample)
    terminators = _own_terminators(records)
    if terminators is None and not standard and b"\x1d" not in sample[starts[0] if starts else len(sample) :]:
        return None
    record_end, field_end = terminators or (b"\x1d", b"\x1e")
    subfield = _subfield_mark(sample, field_end)
    separators = (record_end + field_end + subfield).hex()
    spans = [by_length(Window([sample[at:]]), record_end, PADDING) for at in starts[:3]]
    wrapped = any(span and span.wrapping for span in spans)
    if field_end == b"#" or subfield == b"^" or wrapped:
        marks = because("isis", field_end=_named(field_end), subfield=_named(subfield))
        return Variant("isis", separators, because("wrapped", marks=marks) if wrapped else marks)
    phrase = "iso2709" if separators == STANDARD_SEPARATORS else "own-separators"
    return Variant("iso2709", separators, because(phrase, separators=separators))


def _own_terminators(records: list[bytes]) -> tuple[bytes, bytes] | None:
    """The bytes that end most records and their directories, unless they are the standard's."""
    lines_joined = [record.translate(None, b"\r\n") for record in records]
    field_end = _commonest(
        [record[int(record[12:17]) - 1 :][:1] for record in lines_joined if record[12:17].isdigit()]
    )
    if field_end in (b"", b"\x1e", b" ") or field_end.isalnum() or any(b"\x1e" in x for x in records[:1]):
        return None
    record_end = _commonest(
        [record[int(record[:5]) - 1 :][:1] for record in lines_joined if record[:5].isdigit()]
    )
    return field_end if field_end == b"#" or record_end.isalnum() or not record_end else record_end, field_end


def _subfield_mark(sample: bytes, field_end: bytes) -> bytes:
    if field_end == b"#" and b"\x1f" not in sample:
        return b"^"
    if b"\x1f" in sample:
        return b"\x1f"
    third_bytes = re.findall(re.escape(field_end) + rb"(?:[0-9 #]{2}([^\w\s])|(\^))[a-zA-Z]", sample)
    return _commonest([after or bare for after, bare in third_bytes]) or b"\x1f"


def _commonest(found: list[bytes]) -> bytes:
    return Counter(found).most_common(1)[0][0] if found else b""


def _named(byte: bytes) -> str | Text:
    return byte.decode() if b"!" <= byte <= b"~" else because("byte", hex=byte.hex().upper())
