"""MARC-in-JSON, and the shapes that name each part of a field: objects in an array, back to back, or one to a line."""

import json
import re
from codecs import BOM_UTF8
from collections.abc import Iterator
from typing import Any

from ...charsets.marks import mark
from ...messages.findings import Finding
from ...parsing.assembly import assemble_pairs
from ...parsing.notices import UNLISTED_DATA
from ...parsing.spans import BLANK, Parsed, Span, excerpt, rejected, trimmed
from ...source import Layout
from ...streams.limits import MAX_RECORD
from ...streams.window import Window
from ..decoding import decode
from ..notices import MALFORMED
from . import parts
from .json_shapes import Annotated, Object, as_marc_in_json

# An object's opening, a few keys of the system's own, and one of MARC's.
_OWN_VALUE = rb'(?:"[^"]{0,200}"|[\w.-]{1,40}|\{[^{}\[\]]{0,200}\}|\[[^{}\[\]]{0,200}\])'
_MARC_KEY = rb"(?i:leader|ldr|fields|(?:control|data|var)_?fields?|record(?=.\s?:\s{0,9}\[\s{0,99}\[))"
SIGNATURE = re.compile(
    rb'\{\s{0,200}(?:"[^"]{1,40}"\s?:\s?%b\s?,\s{0,200}){0,24}"%b"\s{0,9}:' % (_OWN_VALUE, _MARC_KEY)
)
_PUNCTUATION = BLANK + b"[],"
_FIELD_MARKUP = re.compile(rb'"(?:leader|fields|subfields?|ind1|tag|\d{3})"\s*:')
_SURROGATE = re.compile("[\ud800-\udfff]")


_DECODER = json.JSONDecoder(object_pairs_hook=Object, parse_int=str, parse_float=str, strict=False)
_SKIMMER = json.JSONDecoder(parse_int=str, strict=False)


def frame(window: Window) -> Iterator[Span]:
    while data := window.take_until(SIGNATURE, MAX_RECORD, 1):
        size = _object_size(data) if SIGNATURE.match(data) else 0
        if size:
            yield Span("record", data[:size])
        if rest := data[size:]:
            yield from _between(rest)


def _object_size(data: bytes) -> int:
    try:
        return _SKIMMER.raw_decode(data.decode("latin-1"))[1]
    except (ValueError, RecursionError):
        return 0


def _between(data: bytes) -> Iterator[Span]:
    """Brackets and commas are framing, as is an object that wraps the records. Anything else is reported."""
    text = data.replace(BOM_UTF8, b"").strip(BLANK)
    wraps = (text.endswith((b"[", b":")) and b'"' in text) or (
        text.startswith((b"]", b"}")) and text[-1:] in b"}]"
    )
    if not text.strip(_PUNCTUATION) or (wraps and len(data) < MAX_RECORD and not _FIELD_MARKUP.search(text)):
        yield Span("framing" if text else "padding", data)
    else:
        yield from trimmed(data, BLANK + b",")


def parse(raw: bytes, layout: Layout) -> Parsed:
    decoded = decode(raw, layout)
    text, findings = decoded.text, list(decoded.findings)
    try:
        leader, fields = _read(_in_usual_shape(_DECODER.decode(text), layout), findings)
    except RecursionError:
        return rejected(MALFORMED, "nested too deep")
    except ValueError as error:
        return rejected(MALFORMED, excerpt(str(error)))
    record = assemble_pairs(leader, fields, findings)
    return Parsed(record, decoded.encoding, tuple(findings))


def _in_usual_shape(value: object, layout: Layout) -> object:
    return as_marc_in_json(value) if layout.edition > 1 and isinstance(value, Object) else value


def _pairs(value: object, what: str) -> list[tuple[str, Any]]:
    """The pairs of an object, or of a list of objects."""
    objects = [value] if isinstance(value, Object) else value
    if not isinstance(objects, list) or not all(isinstance(item, Object) for item in objects):
        raise ValueError(f"{what} must be an object or a list of objects")
    return [(_string(key, "a key"), item) for pairs in objects for key, item in pairs]


def _string(value: object, what: str) -> str:
    if value is not None and not isinstance(value, str):
        raise ValueError(f"{what} must be a string")
    text = value or ""
    return text if text.isascii() else _SURROGATE.sub(mark(0xED), text)  # ED opens a surrogate in UTF-8


def _read(value: object, findings: list[Finding]) -> tuple[str, list[tuple[str, str]]]:
    leader, fields = "", []
    for key, item in _pairs(value, "a record"):
        if key == "leader" and not leader:
            leader = _string(item, "the leader")
        elif key == "fields":
            fields += [(tag, _content(tag, field, findings)) for tag, field in _pairs(item, '"fields"')]
        elif key.isdigit() or key == "leader":
            findings.append(UNLISTED_DATA.at(value=excerpt(f"{key}: {item}", 2000)))
    if not fields:
        raise ValueError("the record has no fields")
    return leader, fields


def _content(tag: str, value: object, findings: list[Finding]) -> str:
    if isinstance(value, Annotated):
        findings += [UNLISTED_DATA.at(excerpt(tag), excerpt(f"{key}: {x}", 2000)) for key, x in value.unknown]
        value = value.text
    if not isinstance(value, Object):
        return parts.control_content(tag, _string(value, f"field {tag}"))
    indicators, subfields = {"ind1": "", "ind2": ""}, []
    for key, item in value:
        if key in indicators:
            indicators[key] = _string(item, f"{key} of field {tag}")
        elif key == "subfields":
            for code, text in _pairs(item, f"the subfields of {tag}"):
                subfields.append(parts.subfield(tag, code, _string(text, f"{tag} ${code}"), findings))
        else:
            findings.append(UNLISTED_DATA.at(excerpt(tag), excerpt(f"{key}: {item}", 2000)))
    return parts.indicators(tag, indicators["ind1"], indicators["ind2"], findings) + "".join(subfields)
