"""MARCXML, bare or inside OAI-PMH or SRU. Each record is parsed on its own, so damage stays within it."""

import re
from codecs import BOM_UTF8
from collections.abc import Callable, Iterator

from lxml import etree

from ...charsets.decoding import Decoded
from ...charsets.marks import mark
from ...messages.findings import Finding
from ...parsing.assembly import assemble, assemble_pairs
from ...parsing.notices import UNLISTED_DATA, UNREADABLE
from ...parsing.spans import BLANK, Parsed, Span, excerpt, rejected, trimmed
from ...source import Layout
from ...streams.limits import MAX_RECORD
from ...streams.window import Window
from ..decoding import decode
from ..notices import MALFORMED, UNESCAPED, UNKNOWN_NAME
from . import parts
from .usual_marcxml import read_if_usual

SIGNATURE = re.compile(
    rb"(?:<|&lt;)(?:[\w.-]{1,64}:)?(?:leader|controlfield|datafield|subfield|fixfield|varfield)[\s>&]"
)
DECLARED_ENCODING = re.compile(rb"""<\?xml[^>]{0,60}encoding\s*=\s*["']([\w.-]{1,40})""")
_DECLARATION = re.compile(rb"!(?<=<!)")
_SWEPT = 1 << 16
# What ends a comment or a CDATA section, or shows that it was never ended.
_CLOSERS = {b"<!--": re.compile(b"-->|<!--"), b"<![CDATA[": re.compile(rb"\]\]>|<!\[CDATA\[")}
_COMMENT = re.compile(rb"<!--(?:[^<-]++|<(?!!--)|-(?!->))*+-->")
_LONGEST_COMMENT = 1 << 20

_PREFIX = re.compile(r"[<\s]([A-Za-z_][A-Za-z0-9_.-]{0,63}):[A-Za-z_]")
_AMPERSAND = re.compile(
    r"<!\[CDATA\[.*?(?:\]\]>|\Z)|&(?:#(\d{1,7});|#x([0-9A-Fa-f]{1,6});|([\w.-]{1,40});)?", re.DOTALL
)
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_PREDEFINED = ("amp", "lt", "gt", "quot", "apos")

# Gives the MARCXML record element of some text.
RecordIn = Callable[[str, list[Finding]], etree._Element | None]


class Tags:
    """Finds the tags of the element that holds a record."""

    def __init__(self, name: bytes) -> None:
        end = name + rb"(?:\s[^<>]{0,2000})?/?>"
        self.token = re.compile(rb"<(?:!--|!\[CDATA\[|/?(?:[\w.-]{1,64}:)?" + end + b")")
        self.end = re.compile(
            end
        )  # opens with a rare literal, which is found much faster than each < is tried


_RECORD = Tags(b"record")


def frame(window: Window, tags: Tags = _RECORD) -> Iterator[Span]:
    """Cuts at each record tag. What holds MARC elements is a record; the rest is the envelope."""
    while window.available(1):
        for data, visible in _pieces(window, tags):
            if SIGNATURE.search(visible) or (len(data) >= MAX_RECORD and data.strip(BLANK)):
                yield from trimmed(data)
            else:
                yield from _envelope(data)


def _pieces(window: Window, tags: Tags) -> Iterator[tuple[bytes, bytes]]:
    """The next pieces, each with and without its comments. Those before any comment are found in one sweep."""
    ahead, done = window.peek(_SWEPT), 0
    plain = _DECLARATION.search(ahead)
    for end in tags.end.finditer(ahead, 0, plain.start() if plain else len(ahead)):
        start = ahead.rfind(b"<", done, end.start())
        if start >= 0 and (tag := tags.token.match(ahead, start)) and tag.end() == end.end():
            cut = end.end() if tag[0].startswith(b"</") else start
            if data := ahead[done:cut]:
                yield data, data
            done = cut
    if not window.take(done):
        data = window.take(_next_cut(window, tags))
        yield data, _COMMENT.sub(b"", data)


def _next_cut(window: Window, tags: Tags) -> int:
    """Before the next <record>, or after the next </record>, that is not in a comment or CDATA section."""
    at = 0
    while at < MAX_RECORD and (span := window.search(tags.token, MAX_RECORD, at)):
        start, at = span
        token = window.peek(at - start, start)
        if token in _CLOSERS:
            closer = window.search(_CLOSERS[token], at + _LONGEST_COMMENT, at)
            if closer and window.peek(1, closer[0]) != b"<":
                at = closer[1]
        elif token.startswith(b"</"):
            return at
        elif start:
            return start
    return MAX_RECORD


def _envelope(data: bytes) -> Iterator[Span]:
    """Markup around records is framing. Text that comes before any markup is not ours to skip."""
    text = data.partition(b"<")[0]
    if text.replace(BOM_UTF8, b"").strip(BLANK) and b"]]>" not in text:
        yield from trimmed(text)
        data = data[len(text) :]
    if data:
        yield Span("framing" if data.strip(BLANK) else "padding", data)


def parse(raw: bytes, layout: Layout) -> Parsed:
    decoded = decode(raw, layout)
    if usual := read_if_usual(decoded.text):
        findings = list(decoded.findings)
        record = assemble(*usual, findings)
        return Parsed(record, decoded.encoding, tuple(findings))
    return parse_tree(decoded)


def parse_tree(decoded: Decoded, record_in: RecordIn | None = None) -> Parsed:
    text, findings = decoded.text, list(decoded.findings)
    try:
        element = (record_in or _record_element)(text, findings)
    except etree.XMLSyntaxError as error:
        return rejected(MALFORMED, excerpt(error.msg))
    leader, fields = _read(element, findings) if element is not None else ("", [])
    if not fields:
        return rejected(UNREADABLE, excerpt(text, 60))
    record = assemble_pairs(leader, fields, findings)
    return Parsed(record, decoded.encoding, tuple(findings))


def _record_element(text: str, findings: list[Finding]) -> etree._Element | None:
    record = parsed_fragment(text, findings).find("{*}record")
    packed = record.findtext("{*}recordData", "").strip() if record is not None else ""
    # SRU may pack a record as a string.
    return parsed_fragment(packed.rpartition("?>")[2], findings).find(".//{*}record") if packed else record


def parsed_fragment(text: str, findings: list[Finding]) -> etree._Element:
    try:
        return _fragment(text, _PREFIX.findall(text, 0, 300))
    except etree.XMLSyntaxError:
        text = _AMPERSAND.sub(lambda match: _escaped(match, findings), text)
        return _fragment(_FORBIDDEN.sub(lambda match: _marked(ord(match[0])), text), _PREFIX.findall(text))


def _fragment(text: str, prefixes: list[str]) -> etree._Element:
    """The record's prefixes were declared further up. With no DTD, there is no entity to expand or fetch."""
    declared = "".join(f' xmlns:{x}="urn:{x}"' for x in dict.fromkeys(prefixes) if x not in ("xml", "xmlns"))
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    return etree.fromstring(f"<x{declared}>{text}</x>".encode(), parser)


def _marked(point: int) -> str:
    return mark(min(point, 0xFF))


def _escaped(match: re.Match[str], findings: list[Finding]) -> str:
    """An & as well-formed XML has it."""
    decimal, hexadecimal, name = match.groups()
    if match[0].startswith("<") or name in _PREDEFINED:
        return match[0]
    if decimal or hexadecimal:
        point = int(decimal) if decimal else int(hexadecimal, 16)
        legal = point < 0x110000 and not 0xD800 <= point < 0xE000 and not _FORBIDDEN.match(chr(point))
        return match[0] if legal else _marked(point)
    findings.append(UNKNOWN_NAME.at(value=match[0]) if name else UNESCAPED.at())
    return "&amp;" + match[0][1:]


def _name(element: etree._Element) -> str:
    return str(element.tag).rpartition("}")[2]


def _text(element: etree._Element) -> str:
    return "".join(map(str, element.itertext())) if len(element) else element.text or ""


def _read(record: etree._Element, findings: list[Finding]) -> tuple[str, list[tuple[str, str]]]:
    leader, fields, unlisted = "", [], [record.text or ""]
    for element in record:
        name, tag = _name(element), element.get("tag", "")
        if name == "datafield":
            fields.append((tag, _data_content(tag, element, findings)))
        elif not leader and (name == "leader" or (name == "controlfield" and tag in ("LDR", "000"))):
            leader = _text(element).strip("\r\n\t")
        elif name == "controlfield":
            fields.append((tag, parts.control_content(tag, _text(element))))
        else:
            unlisted.append(_text(element))
        unlisted.append(element.tail or "")
    if stray := " ".join(" ".join(unlisted).split()):
        findings.append(UNLISTED_DATA.at(value=excerpt(stray, 2000)))
    return leader, fields


def _data_content(tag: str, field: etree._Element, findings: list[Finding]) -> str:
    content = [parts.indicators(tag, field.get("ind1", ""), field.get("ind2", ""), findings)]
    loose = [field.text or ""]
    for element in field:
        content.append(parts.subfield(tag, element.get("code", ""), _text(element), findings))
        loose.append(element.tail or "")
    if stray := "".join(loose).strip():
        content.insert(1, parts.subfield(tag, "", stray, findings))
    return "".join(content)
