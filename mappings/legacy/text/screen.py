"""One quick look at a record's whole text, which spares most records every clean-up."""

import re
from itertools import product

from ....formats.charsets.double import MAYBE_DOUBLE
from ....formats.record import SUBFIELD
from ...draft import Draft
from ..structure.cleanup import CODED_TAGS

_PLAIN_BYTES = bytes(code for code in range(0x1F, 0x7F) if chr(code) not in "&{<#^\\")
# Letters and combining accents, less those with which a doubly encoded one can go on.
_HARMLESS = re.compile("[ -~\xc0-\xdf\xe5-\xe7\xe9-\xef\xf1-\xff\u0100-\u0151\u0300-\u036f]*")
_SIGN = re.compile("[\x00-\x1e\x7f-\x9f\ud800-\udfff\ufeff\ufffd-\uffff{]")
_ENTITY = re.compile(r"&#?\w+;")
_FILING_MARK = re.compile("<(?:<|(?<=\x1f.<)[^0-9])")
_BLANK_SIGN = re.compile(r"[#^\\\xa0]")
_PLAIN_INDICATORS = frozenset(map("".join, product(" 0123456789", repeat=2)))
_RAGGED_SUBFIELD = re.compile("\x1f(?!(?<![ –—]\x1f)(?<! -\x1f)(?<![^-]--\x1f)[a-z0-9][^ \x1e\x1f])")
_RAGGED_END = re.compile(
    "\x1e(?<=[- \x1e,;:=/–—]\x1e)(?<![\\w]-\x1e)(?<!\\w--\x1e)(?<!\\w---\x1e)(?<!----\x1e)"
)
_OPENING_SLASH = re.compile(r"/(?:(?<=[ (-]/)|(?<=\x1f./))[\w¿¡]")
_EMPTY_FIELD = re.compile("\x1e *\x1e")
_PLAIN_010 = re.compile("(?:\x1f[abz] *[^ \x1f][^\x1f]*)+")


def may_need_cleaning(draft: Draft) -> bool:
    plain = [
        field.data
        for field in draft.fields
        if field.indicators in _PLAIN_INDICATORS or not (field.indicators or SUBFIELD in field.data)
    ]
    if len(plain) < len(draft.fields):
        return True
    text = "\x1e".join(plain) + "\x1e"
    unusual = text.encode("utf-8", "surrogatepass").translate(None, _PLAIN_BYTES)
    if len(unusual) > len(draft.fields) and _has_odd_characters(
        draft, text, unusual
    ):  # more than terminators
        return True
    start = text.find(SUBFIELD)
    if start < 0 or "-" in draft.leader or _EMPTY_FIELD.search(text, 0, start):
        return True
    for field in draft.by_tag.get("008", ()):  # wherever it stands
        if "-" in field.data:
            return True
    for number in draft.by_tag.get("010", ()):  # its blanks are data
        if text.startswith(number.data, start) and _PLAIN_010.fullmatch(number.data):
            start += len(number.data) + 1
    return bool(
        _RAGGED_SUBFIELD.search(text, start)
        or _RAGGED_END.search(text, start)
        or (text.find("/") != text.rfind("/") and _OPENING_SLASH.search(text, start))
    )


def _has_odd_characters(draft: Draft, text: str, unusual: bytes) -> bool:
    others = unusual.replace(b"\x1e", b"", len(draft.fields)).decode("utf-8", "surrogatepass")
    if _SIGN.search(others) or ("&" in others and _ENTITY.search(text)):
        return True
    if "<" in others and _FILING_MARK.search(text):
        return True
    if _BLANK_SIGN.search(others) and any(
        _BLANK_SIGN.search(f.data) for tag in CODED_TAGS for f in draft.all(tag)
    ):
        return True
    return not _HARMLESS.fullmatch(others) and any(
        MAYBE_DOUBLE.search(field.data) for field in draft.fields if not field.data.isascii()
    )
