"""Decoding one record: in its source's usual set if that reads well, else field by field."""

import re

from msgspec import Struct

from ..messages.findings import Finding
from ..parsing.spans import excerpt
from ..source import Layout
from . import byte_table, marc8
from .accents import beyond_ascii
from .detection import LOYALTY, UNLIKE_MARC8, Verdict, ebcdic_page, is_utf8, judge, telling_words
from .marks import shown
from .notices import DIFFERS, DOUBTFUL, MISNAMED_GREEK
from .oddness import UNUSUAL
from .registry import OTHER_SCRIPTS, decoder, is_ebcdic

_WORDS_WEIGHED = 200
# The end of an 008 that gives a language with none but Western letters.
_WESTERN = re.compile(rb"\x1e(?<=(?:spa|por|cat|glg)..\x1e)")
_UNCLOSED = re.compile("(?:¿[a-z][^¿?\x1e\n]*+|¡[a-z][^¡!\x1e\n]*+)(?![?!])")
# What a wrong page, or a local set, makes of Spanish: a¦o, MU#OZ, Mºexico.
_ODD_IN_EBCDIC = re.compile(
    "[#¡-¿Ñ](?:(?<=[a-z]{2}Ñ)|(?<=[¦¬¢¨])|(?<=[AEIOU]#)[AEIOU]|(?<=[A-Za-z][^#´·Ñ])[a-z]{2})"
)


class Decoded(Struct, frozen=True, gc=False):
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
    if data.isascii() and marc8.ESC not in data:
        return Decoded(data.decode("ascii"), "ascii")
    may_be_marc8 = usual == "marc-8" or not layout.encoding_forced
    if marc8.ESC in data and layout.edition > 1 and may_be_marc8 and marc8.MISNAMED_GREEK.search(data):
        greek = decode(data.replace(marc8.GREEK_SYMBOLS, marc8.BASIC_GREEK), layout, separator)
        return Decoded(greek.text, greek.encoding, (*greek.findings, MISNAMED_GREEK.at()))
    if layout.encoding_forced:
        return Decoded(decoder(usual)(data), usual)
    if not data.isascii() and is_utf8(data):
        differs = () if usual in ("utf-8", "ascii") else (DIFFERS.at(value="utf-8"),)
        return Decoded(data.decode(), "utf-8", differs)
    if marc8.ESC in data and (usual == "marc-8" or marc8.ESCAPE.search(data)):
        return _with_escapes(data)
    if data.isascii():
        return Decoded(data.decode("ascii"), "ascii")
    text = decoder(usual)(data)
    if not UNUSUAL.search(beyond_ascii(text)):
        return Decoded(text, usual, _unclosed_signs(text, data) if usual == "marc-8" else ())
    western = usual == "marc-8" and _WESTERN.search(data)
    if usual == "marc-8" and not western and not UNLIKE_MARC8.search(data):
        return Decoded(text, usual, _unclosed_signs(text, data))
    fields = data.split(separator)
    verdicts = _verdicts(fields, usual, 0 if western else LOYALTY)
    texts = [decoder(verdicts[at].name if at in verdicts else "utf-8")(x) for at, x in enumerate(fields)]
    names = sorted({verdict.name for verdict in verdicts.values()})
    encoding = names[0] if len(names) == 1 else "mixed"
    return Decoded(separator.decode().join(texts), encoding, _findings(fields, verdicts, names, usual))


def _unclosed_signs(text: str, data: bytes) -> tuple[Finding, ...]:
    """MARC-8's ¿ and ¡ are Latin-1's Å and Æ, as in Åland. Only in Spanish is an unclosed one a mere slip."""
    unclosed = _UNCLOSED.search(text) if "¿" in text or "¡" in text else None
    if not unclosed or _WESTERN.search(data):
        return ()
    return (DOUBTFUL.at(value=f"marc-8: {excerpt(unclosed[0].strip(), 40)}"),)


def _with_escapes(data: bytes) -> Decoded:
    left_open = marc8.SET_LEFT_OPEN.search(data)
    doubts = (DOUBTFUL.at(value=excerpt(marc8.decode(data[left_open.start() :]), 60)),) if left_open else ()
    return Decoded(marc8.decode(data), "marc-8", doubts)


def _verdicts(fields: list[bytes], usual: str, loyalty: int) -> dict[int, Verdict]:
    """By place, for each field beyond ASCII. Other systems often added fields, each in its own set."""
    verdicts = {at: Verdict("utf-8", True) for at, x in enumerate(fields) if not x.isascii() and is_utf8(x)}
    words = {at: telling_words(x) for at, x in enumerate(fields) if not x.isascii() and at not in verdicts}
    common = judge([word for some in words.values() for word in some][:_WORDS_WEIGHED], usual, loyalty)
    for at, some in words.items():
        own = judge(some, common.name) if len(words) > 1 else common
        verdicts[at] = common if own.name == common.name else own if own.sure else common._replace(sure=False)
    return verdicts


def _findings(
    fields: list[bytes], verdicts: dict[int, Verdict], names: list[str], usual: str
) -> tuple[Finding, ...]:
    if doubts := [at for at, (name, sure) in verdicts.items() if not sure or name in OTHER_SCRIPTS]:
        name = verdicts[doubts[0]].name
        words = b" ".join([word for at in doubts[:5] for word in telling_words(fields[at])])
        return (DOUBTFUL.at(value=f"{name}: {excerpt(shown(decoder(name)(words)), 80)}"),)
    if names != [usual] and (usual != "ascii" or len(names) > 1):
        return (DIFFERS.at(value=", ".join(names)),)
    return ()


def decode_ebcdic(data: bytes, layout: Layout) -> Decoded:
    page = layout.encoding if is_ebcdic(layout.encoding) else ebcdic_page(data)[0]
    if layout.byte_table:
        return Decoded(byte_table.table_decoder(layout.byte_table, page)(data), byte_table.NAME)
    text = decoder(page)(data)
    if layout.encoding_forced or not (odd := _ODD_IN_EBCDIC.search(text)):
        return Decoded(text, page)
    # The sample may have had none of the few characters in which the pages differ.
    better = ebcdic_page(data)[0]
    if not _ODD_IN_EBCDIC.search(reading := decoder(better)(data)):
        page, text = better, reading
    context = excerpt(shown(text[max(0, odd.start() - 15) : odd.end() + 15]))
    return Decoded(text, page, (DOUBTFUL.at(value=f"{page}: {context}"),))
