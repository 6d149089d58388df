"""oai_marc, the forerunner of MARCXML that Aleph's X-Server still returns. It is renamed, and read as MARCXML."""

import re
from collections.abc import Iterator

from lxml import etree

from ...messages.findings import Finding
from ...parsing.assembly import BLANK_LEADER
from ...parsing.spans import Parsed, Span
from ...source import Layout
from ...streams.window import Window
from ..decoding import decode
from . import marcxml

SIGNATURE = re.compile(rb"<(?:[\w.-]{1,64}:)?(?:oai_marc|fixfield|varfield)[\s>]")
_TAGS = marcxml.Tags(b"oai_marc")
_ELEMENTS = {"fixfield": "controlfield", "varfield": "datafield"}
_ATTRIBUTES = {"id": "tag", "i1": "ind1", "i2": "ind2", "label": "code"}
# The schema has the leader's codes as attributes, and control fields in quotes. Aleph has an LDR, and ^ for blanks.
_LEADER_PLACES = {5: "status", 6: "type", 7: "level", 8: "ctlType", 17: "encLvl", 18: "catForm", 19: "lrRqrd"}
_QUOTED = re.compile(r'\s*"(.*)"\s*', re.DOTALL)


def frame(window: Window) -> Iterator[Span]:
    return marcxml.frame(window, _TAGS)


def parse(raw: bytes, layout: Layout) -> Parsed:
    return marcxml.parse_tree(decode(raw, layout), _as_marcxml)


def _as_marcxml(text: str, findings: list[Finding]) -> etree._Element | None:
    record = marcxml.parsed_fragment(text, findings).find("{*}oai_marc")
    if record is None:
        return None
    for element in record.iterdescendants():
        name = str(element.tag).rpartition("}")[2]
        element.tag = _ELEMENTS.get(name, element.tag)
        for old, new in _ATTRIBUTES.items():
            if (value := element.get(old)) is not None:
                element.set(new, value.zfill(3) if old == "id" and value.isdigit() else value)
        if name == "fixfield" and element.text:
            quoted = _QUOTED.fullmatch(element.text)
            element.text = (quoted[1] if quoted else element.text).replace("^", " ")
    if record.get("type") and record.find("controlfield[@tag='LDR']") is None:
        codes = [record.get(_LEADER_PLACES.get(at, "none"), "")[:1] or x for at, x in enumerate(BLANK_LEADER)]
        etree.SubElement(record, "leader").text = "".join(codes)
    return record
