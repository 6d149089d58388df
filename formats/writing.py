"""Records to bytes: ISO 2709, MARCXML, MARC-in-JSON and MarcEdit's text, all in UTF-8."""

import json
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from .iso2709.directory import ENTRY_SIZE, LEADER_SIZE, MAX_FIELD_LENGTH, MAX_RECORD_LENGTH, directory_of
from .record import SUBFIELD, Field, Record, is_control
from .text.notation import to_lines


class TooLong(ValueError):
    """ISO 2709 cannot state the length of this record, or of one of its fields."""


class OutputForm(NamedTuple):
    """A file is the header, the encoded records with the separator between each two, and the footer."""

    suffix: str
    header: bytes
    separator: bytes
    footer: bytes
    encode: Callable[[Record], bytes]


def to_iso2709(record: Record) -> bytes:
    tags, body, sizes = _encoded(record)
    base, length = _lengths(sizes)
    if length > MAX_FIELD_LENGTH:
        _check_fit(tags, sizes, length)
    head = _leader(record.leader, base, length) + directory_of(tags, sizes)
    return b"\x1e".join([head.encode("ascii"), body, b"\x1d"] if tags else [head.encode("ascii"), b"\x1d"])


def _encoded(record: Record) -> tuple[Sequence[str], bytes, list[int]]:
    """The tags, the fields with a terminator between each two, and the size of each field."""
    tags = [field.tag for field in record.fields]
    contents = [(field.indicators + field.data).encode() for field in record.fields]
    return tags, b"\x1e".join(contents), list(map(len, contents))


def _lengths(sizes: list[int]) -> tuple[int, int]:
    base = LEADER_SIZE + ENTRY_SIZE * len(sizes) + 1
    return base, base + sum(sizes) + len(sizes) + 1


def _check_fit(tags: Sequence[str], sizes: list[int], length: int) -> None:
    for tag, size in zip(tags, sizes, strict=True):
        if size + 1 > MAX_FIELD_LENGTH:
            raise TooLong(f"field {tag} has {size + 1:,} bytes; ISO 2709 allows {MAX_FIELD_LENGTH:,}")
    if length > MAX_RECORD_LENGTH:
        raise TooLong(f"the record has {length:,} bytes; ISO 2709 allows {MAX_RECORD_LENGTH:,}")


def _leader(leader: str, base: int, length: int) -> str:
    return f"{length:05}{leader[5:12]}{base:05}{leader[17:]}"


def _text_leader(record: Record) -> str:
    """The leader with the lengths that ISO 2709 would have; zeros for one that does not fit."""
    lengths = _lengths(_encoded(record)[2])
    return _leader(record.leader, *(size if size <= MAX_RECORD_LENGTH else 0 for size in lengths))


_XML_ESCAPES = {
    "&": "&amp;",
    "<": "&lt;",
    ">": "&gt;",
    '"': "&quot;",
    "\t": "&#9;",
    "\n": "&#10;",
    "\r": "&#13;",
}
_XML_SPECIAL = re.compile('[&<>"\x00-\x1f\ufffe\uffff]')


def _xml_text(text: str) -> str:
    """XML has no way to hold the other control characters; the rules take them out beforehand."""
    return _XML_SPECIAL.sub(lambda match: _XML_ESCAPES.get(match[0], "\ufffd"), text)


def _xml_field(field: Field) -> str:
    tag = field.tag
    if is_control(tag):
        return f'  <controlfield tag="{tag}">{_xml_text(field.data)}</controlfield>\n'
    subfields = [
        f'    <subfield code="{_xml_text(part[:1])}">{_xml_text(part[1:])}</subfield>\n'
        for part in field.data.split(SUBFIELD)[1:]
    ]
    first, second = map(_xml_text, field.indicators)
    return f'  <datafield tag="{tag}" ind1="{first}" ind2="{second}">\n{"".join(subfields)}  </datafield>\n'


def to_xml(record: Record) -> bytes:
    fields = "".join(map(_xml_field, record.fields))
    return f"<record>\n  <leader>{_xml_text(_text_leader(record))}</leader>\n{fields}</record>\n".encode()


def _json_field(field: Field) -> dict[str, object]:
    if is_control(field.tag):
        return {field.tag: field.data}
    subfields = [{code: text} for code, text in field.subfields()]
    return {field.tag: {"ind1": field.indicators[0], "ind2": field.indicators[1], "subfields": subfields}}


def to_json(record: Record) -> bytes:
    value = {"leader": _text_leader(record), "fields": list(map(_json_field, record.fields))}
    return json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode()


_CONTROL = re.compile("[\x00-\x1f\x85\u2028\u2029]")


def to_mrk(record: Record) -> bytes:
    lines = to_lines(Record(_text_leader(record), record.fields))
    escaped = [_CONTROL.sub(lambda match: f"{{U+{ord(match[0]):04X}}}", line) for line in lines]
    return "\n".join([*escaped, ""]).encode()


_XML_HEADER = b'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n'

OUTPUT_FORMS = {
    "marc": OutputForm(".mrc", b"", b"", b"", to_iso2709),
    "xml": OutputForm(".xml", _XML_HEADER, b"", b"</collection>\n", to_xml),
    "json": OutputForm(".json", b"[\n", b",\n", b"\n]\n", to_json),
    "mrk": OutputForm(".mrk", b"", b"\n", b"", to_mrk),
}
