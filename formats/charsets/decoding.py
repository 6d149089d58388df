"""Decoding one record: in its source's usual set if that reads well, else field by field."""

import re
from typing import NamedTuple

from ..findings import Finding
from ..source import Layout
from ..spans import excerpt
from . import byte_table, marc8
from .detection import EBCDIC_NONSENSE, Verdict, ebcdic_page, is_utf8, judge, telling_words
from .marks import shown
from .notices import DIFFERS, DOUBTFUL
from .oddness import UNUSUAL
from .registry import decoder, is_ebcdic

# Pages of other scripts look alike to a reader that knows only Western spelling.
_NEVER_SURE = ("cp1251",)
_ODD_IN_EBCDIC = re.compile(EBCDIC_NONSENSE.pattern + "|[a-z][ºª¡-¿æÆ][aeiou][a-z]")


class Decoded(NamedTuple):
    text: str  # may hold marks, and need not be NFC
    encoding: str
    findings: tuple[Finding, ...] = ()


def decode(data: bytes, layout: Layout, separator: bytes = b"\x1e") -> Decoded:
    """Decode a record's fields, joined by `separator`, in a set of the ASCII family."""
    if layout.byte_table:
        return Decoded(byte_table.table_decoder(layout.byte_table, "ascii")(data), byte_table.NAME)
    usual = layout.encoding
    if layout.is_wide or is_ebcdic(usual):
        usual = "ascii"  # the source's set says nothing of a record in another family
    if data.isascii() and b"\x1b" not in data:
        return Decoded(data.decode("ascii"), "ascii")
    if layout.encoding_forced:
        return Decoded(decoder(usual)(data), usual)
    if not data.isascii() and is_utf8(data):
        differs = () if usual in ("utf-8", "ascii") else (DIFFERS.at(value="utf-8"),)
        return Decoded(data.decode(), "utf-8", differs)
    if b"\x1b" in data and (usual == "marc-8" or marc8.ESCAPE.search(data)):
        return _with_escapes(data)
    if data.isascii():
        return Decoded(data.decode("ascii"), "ascii")
    if usual != "ascii":
        text = decoder(usual)(data)
        if not UNUSUAL.search(text):
            return Decoded(text, usual)
    return _field_by_field(data.split(separator), usual, separator.decode())


def _with_escapes(data: bytes) -> Decoded:
    left_open = marc8.SET_LEFT_OPEN.search(data)
    doubts = (DOUBTFUL.at(value=excerpt(marc8.decode(data[left_open.start() :]), 60)),) if left_open else ()
    return Decoded(marc8.decode(data), "marc-8", doubts)


def _field_by_field(fields: list[bytes], usual: str, separator: str) -> Decoded:
    """Fields were often added to a record by other systems, each in its own set."""
    words = {at: telling_words(field) for at, field in enumerate(fields) if not field.isascii()}
    verdicts = {at: Verdict("utf-8", True) for at in words if is_utf8(fields[at])}
    others = [at for at in words if at not in verdicts]
    common = judge([word for at in others for word in words[at]][:200], "utf-8" if verdicts else usual)
    if verdicts and common.name == "utf-8" and usual != "utf-8":
        common = judge([word for at in others for word in words[at]][:200], usual)
    for at in others:
        own = judge(words[at], common.name) if len(others) > 1 else common
        verdicts[at] = own if own.name != common.name and own.sure else common
    texts = [
        decoder(verdicts[at].name if at in verdicts else common.name)(field)
        for at, field in enumerate(fields)
    ]
    names = sorted({verdict.name for verdict in verdicts.values()})
    findings = []
    if doubts := [at for at in others if not verdicts[at].sure or verdicts[at].name in _NEVER_SURE]:
        name = verdicts[doubts[0]].name
        sample = shown(decoder(name)(b" ".join([word for at in doubts[:5] for word in words[at]])))
        findings.append(DOUBTFUL.at(value=f"{name}: {excerpt(sample, 80)}"))
    elif names != [usual] and (usual != "ascii" or len(names) > 1):
        findings.append(DIFFERS.at(value=", ".join(names)))
    return Decoded(separator.join(texts), names[0] if len(names) == 1 else "mixed", tuple(findings))


def decode_ebcdic(data: bytes, layout: Layout) -> Decoded:
    page = layout.encoding if is_ebcdic(layout.encoding) else ebcdic_page(data)[0]
    if layout.byte_table:
        return Decoded(byte_table.table_decoder(layout.byte_table, page)(data), byte_table.NAME)
    text = decoder(page)(data)
    if layout.encoding_forced or not (odd := _ODD_IN_EBCDIC.search(text)):
        return Decoded(text, page)
    context = excerpt(shown(text[max(0, odd.start() - 15) : odd.end() + 15]))
    return Decoded(text, page, (DOUBTFUL.at(value=f"{page}: {context}"),))
