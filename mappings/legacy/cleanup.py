"""Clean-ups that come before everything else. Each screens the whole record at once, and seldom goes on."""

import re
import unicodedata
from collections.abc import Iterator
from operator import itemgetter

from ...formats.charsets.double import MAYBE_DOUBLE, mend_double_encoding
from ...formats.record import LEADER_TAG, SUBFIELD, Field, is_control
from ..draft import Draft
from ..rule import Edit, FieldResult, RecordResult, field_rule, record_rule
from ..validation.standard import FIELDS

_INDICATORS, _DATA = itemgetter(1), itemgetter(2)
_POSITIONAL = (LEADER_TAG, "006", "007", "008")

_PLAIN_BYTES = bytes(range(0x1F, 0x7F))
# U+0098 and U+009C stay: MARC 21 puts them around words that do not file.
_UNWANTED = re.compile("[\x00-\x1e\x7f-\x97\x99-\x9b\x9d-\x9f\ud800-\udfff\ufeff\ufffe\uffff]")
_LINE_BREAK = re.compile(" *[\t\n\x0b\x0c\r\x85]+ *")

_BLANK_SIGNS = str.maketrans("#^\\", "   ")
_NO_INDICATOR = re.compile(r"[^ 0-9A-Za-z]")
_LOST_DOLLAR = re.compile(r"(\x1f[ac][^\x1f\d]*)\x1f([1-9](?![0-9]{3}-)[0-9.,]+)")
_ODD_SUBFIELD = re.compile(r"\x1f(?![a-z0-9] *[^ \x1e\x1f])")


@record_rule(
    "cleanup.double-encoding",
    en="Text that was encoded as UTF-8 twice (Ã© for é) is mended",
    es="Se repara el texto codificado dos veces en UTF-8 (Ã© por é)",
    for_rda_records=True,
)
def double_encoding(draft: Draft) -> Iterator[Edit]:
    for field in draft.fields:
        text = field[2]
        if not text.isascii() and MAYBE_DOUBLE.search(text) and (mended := mend_double_encoding(text)):
            yield Edit(field, field.with_data(unicodedata.normalize("NFC", mended)))


@record_rule(
    "cleanup.control-characters",
    en="Control characters and those that XML forbids are removed; tabs and line breaks become a space",
    es="Se quitan los caracteres de control y los prohibidos en XML; tabuladores y saltos pasan a espacio",
    for_rda_records=True,
)
def control_characters(draft: Draft) -> RecordResult:
    text = "".join(map(_DATA, draft.fields)).encode("utf-8", "surrogatepass")
    unusual = text.translate(None, _PLAIN_BYTES)
    if not unusual or not _UNWANTED.search(unusual.decode("utf-8", "surrogatepass")):
        return None
    return [Edit(field, _printable(field)) for field in draft.fields if _UNWANTED.search(field.data)]


def _printable(field: Field) -> Field:
    if field.tag in _POSITIONAL:
        return field.with_data(_UNWANTED.sub(" ", field.data))
    parts = [
        _UNWANTED.sub("", _LINE_BREAK.sub(" ", part.rstrip("\t\r\n"))) for part in field.data.split(SUBFIELD)
    ]
    return field.with_data(unicodedata.normalize("NFC", SUBFIELD.join(parts)))


@field_rule(
    "cleanup.control-subfields",
    "001 002 003 004 005 006 007 008 009",
    en="A control field loses the indicators and subfield codes that it cannot have",
    es="Un campo de control pierde los indicadores y códigos de subcampo que no puede tener",
    for_rda_records=True,
)
def control_subfields(field: Field, draft: Draft) -> FieldResult:
    if SUBFIELD not in field.data:
        return None
    opening = field.data.partition(SUBFIELD)[0]
    if len(opening) > len("00"):  # text, not indicators
        return field.with_data(field.data.replace(SUBFIELD, " "))
    return field.with_data(" ".join(text for _, text in field.subfields()))


@record_rule(
    "cleanup.blanks",
    en="A sign typed for a blank (#, ^, \\) becomes one, in indicators, the leader, 006 to 008 and 010",
    es="El signo escrito por un blanco (#, ^, \\) pasa a blanco en indicadores, cabecera, 006 a 008 y 010",
    for_rda_records=True,
)
def blank_signs(draft: Draft) -> RecordResult:
    indicators = "".join(map(_INDICATORS, draft.fields))
    coded = "".join([field[2] for tag in (*_POSITIONAL, "010") for field in draft.by_tag.get(tag, ())])
    if "#" in coded or "^" in coded or "\\" in coded or _NO_INDICATOR.search(indicators):
        return [Edit(field, _with_blanks(field)) for field in draft.fields]
    return None


def _with_blanks(field: Field) -> Field:
    tag, indicators, data = field
    is_coded = tag in _POSITIONAL or tag == "010"
    return Field(tag, _NO_INDICATOR.sub(" ", indicators), data.translate(_BLANK_SIGNS) if is_coded else data)


@field_rule(
    "cleanup.peso-sign",
    "020 350",
    en="A peso or dollar sign that was taken for a subfield delimiter goes back into its price",
    es="El signo de pesos que se tomó por delimitador de subcampo vuelve a su precio",
    for_rda_records=True,
)
def peso_sign(field: Field, draft: Draft) -> FieldResult:
    return (
        field.with_data(_LOST_DOLLAR.sub(r"\1$\2", field.data)) if _LOST_DOLLAR.search(field.data) else None
    )


@record_rule(
    "cleanup.subfields",
    en="Empty subfields and fields are removed, and a subfield code in capitals is put in lower case",
    es="Se quitan los subcampos y campos vacíos, y un código de subcampo en mayúscula pasa a minúscula",
    for_rda_records=True,
)
def subfields(draft: Draft) -> RecordResult:
    text = "\x1e".join(map(_DATA, draft.fields)) + "\x1e"
    if not ("\x1e\x1e" in text or "\x1e " in text or _ODD_SUBFIELD.search(text)):
        return None
    return [Edit(field, _without_empties(field)) for field in draft.fields[1:]]


def _without_empties(field: Field) -> Field | None:
    if is_control(field.tag):
        return field if field.data.strip(" ") else None
    if field.tag == "886":  # another format's field, kept whole
        return field if field.data else None
    kept = [(code, text) for code, text in field.subfields() if text.strip(" ")]
    if field.tag in FIELDS:  # local fields may tell capitals from lower case
        kept = [(code.lower() if code.isascii() else code, text) for code, text in kept]
    return field.with_subfields(kept) if kept else None
