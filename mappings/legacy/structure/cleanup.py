"""Clean-ups that come before everything else. Each screens the source's whole text, and seldom goes on.

Once a record has been changed that text no longer tells, so its fields are gone through.
"""

import re
import unicodedata
from collections.abc import Iterator

from ....formats.charsets.double import MAYBE_DOUBLE, mend_double_encoding
from ....formats.messages.findings import Finding, declare
from ....formats.record import LEADER_TAG, SUBFIELD, Field, is_control
from ...draft import Draft
from ...rule import Edit, FieldResult, RecordResult, field_rule, record_rule
from ...validation.standard import FIELDS

LETTER_LOST = declare(
    "cleanup.letter-lost",
    "review",
    en="A control character stood for a letter inside a word; the sign \ufffd marks its place",
    es="Un carácter de control ocupaba el lugar de una letra en una palabra; el signo \ufffd lo señala",
    do_en="Type the letter.",
    do_es="Escriba la letra.",
)
CODE_SUPPLIED = declare(
    "cleanup.code-supplied",
    "review",
    en="A field's text began where its subfield code belongs, so $a was supplied",
    es="El texto de un campo empezaba donde va el código de subcampo, así que se agregó $a",
    do_en="Check the first word. If its first letter was the code after all, remove that letter.",
    do_es="Revise la primera palabra. Si su primera letra sí era el código, quítela.",
)

_POSITIONAL = (LEADER_TAG, "006", "007", "008")

_PLAIN_BYTES = bytes(range(0x1F, 0x7F))
# U+0098 and U+009C stay: MARC 21 puts them around words that do not file.
_UNWANTED = re.compile("[\x00-\x1e\x7f-\x97\x99-\x9b\x9d-\x9f\ud800-\udfff\ufeff\ufffe\uffff]")
# Inside a word, such a control is what a wrong character set has left of a letter.
_LOST_LETTER = re.compile(r"(?<=\w)(?<!\x1f.)[\x80-\x87\x8a-\x97\x99-\x9b\x9d-\x9f](?=\w)")
_LINE_BREAK = re.compile(" *[\t\n\x0b\x0c\r\x85]+ *")

_BLANK_SIGNS = str.maketrans("#^\\", "   ")
_NO_INDICATOR = re.compile(r"[^ 0-9A-Za-z]")
_LOST_DOLLAR = re.compile(
    r"(\x1f[ac](?:[A-Za-z.]{1,4} ?)?)(?:\x1f[a-z][ :;,/.()-]*)*\x1f([1-9](?![0-9]{3}-)[0-9.,]+)"
)
_EMPTY_FIELD = re.compile("\x1e *\x1e")
_ODD_SUBFIELD = re.compile(r"\x1f(?![a-z0-9] *+[^\x1e\x1f])")


@record_rule(
    "cleanup.double-encoding",
    en="Text that was encoded as UTF-8 twice (Ã© for é) is mended",
    es="Se repara el texto codificado dos veces en UTF-8 (Ã© por é)",
    for_rda_records=True,
)
def double_encoding(draft: Draft) -> RecordResult:
    return _decoded_again(draft.fields) if draft.changes or not draft.source_text.isascii() else None


def _decoded_again(fields: list[Field]) -> Iterator[Edit]:
    for field in [field for field in fields if not field.data.isascii()]:
        if MAYBE_DOUBLE.search(field.data) and (mended := mend_double_encoding(field.data)):
            yield Edit(field, field.with_data(unicodedata.normalize("NFC", mended)))


@record_rule(
    "cleanup.control-characters",
    en="Control characters and those that XML forbids are removed; tabs and line breaks become a space",
    es="Se quitan los caracteres de control y los prohibidos en XML; tabuladores y saltos de línea pasan a espacio",
    for_rda_records=True,
)
def control_characters(draft: Draft) -> RecordResult:
    unusual = draft.source_text.encode("utf-8", "surrogatepass").translate(None, _PLAIN_BYTES)
    if len(unusual) == len(draft.fields) and not draft.changes:  # the terminators alone
        return None
    rest = unusual.replace(b"\x1e", b"", len(draft.fields)).decode("utf-8", "surrogatepass")
    return _printable(draft.fields) if draft.changes or _UNWANTED.search(rest) else None


def _printable(fields: list[Field]) -> Iterator[Edit | Finding]:
    for field in fields:
        if field.tag in _POSITIONAL:
            yield Edit(field, field.with_data(_UNWANTED.sub(" ", field.data)))
        elif _UNWANTED.search(field.data):
            text, lost_letters = _LOST_LETTER.subn("\ufffd", field.data)
            parts = (_LINE_BREAK.sub(" ", part.rstrip("\t\r\n")) for part in text.split(SUBFIELD))
            mended = field.with_data(unicodedata.normalize("NFC", _UNWANTED.sub("", SUBFIELD.join(parts))))
            yield Edit(field, mended)
            if lost_letters:
                yield LETTER_LOST.on(mended)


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
    es="El signo usado como blanco (#, ^, \\) pasa a blanco en indicadores, cabecera, 006 a 008 y 010",
    for_rda_records=True,
)
def blank_signs(draft: Draft) -> RecordResult:
    text = draft.source_text
    has_sign = "#" in text or "^" in text or "\\" in text
    if (
        has_sign
        or draft.changes
        or _NO_INDICATOR.search("".join([field.indicators for field in draft.fields]))
    ):
        return [Edit(field, _with_blanks(field)) for field in draft.fields]
    return None


def _with_blanks(field: Field) -> Field:
    is_coded = field.tag in _POSITIONAL or field.tag == "010"
    data = field.data.translate(_BLANK_SIGNS) if is_coded else field.data
    return Field(field.tag, _NO_INDICATOR.sub(" ", field.indicators), data)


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
    en="Empty subfields and fields are removed; a subfield code in capitals is lowered, a lost $a supplied",
    es="Se quitan subcampos y campos vacíos; un código en mayúscula pasa a minúscula, y se suple un $a omitido",
    for_rda_records=True,
)
def subfields(draft: Draft) -> RecordResult:
    text = draft.source_text
    if draft.changes or _EMPTY_FIELD.search(text) or _ODD_SUBFIELD.search(text):
        return _tidied(draft.fields[1:])
    return None


def _tidied(fields: list[Field]) -> Iterator[Edit | Finding]:
    for field in fields:
        if _lacks_first_code(field):
            mended = _without_empties(field.with_data("\x1fa" + field.data[1:]))
            yield from (Edit(field, mended), CODE_SUPPLIED.on(mended or field))
        else:
            yield Edit(field, _without_empties(field))


def _lacks_first_code(field: Field) -> bool:
    """As in `$Teatro`, where the T is no code. Before 100, fields hold codes in lower case."""
    tag, data = field.tag, field.data
    opens_with_word = data[1:2].isupper() and data[2:3].islower()
    return opens_with_word and tag in FIELDS and tag >= "100" and tag != "856" and not field.has("a")


def _code_apart(code: str, text: str) -> tuple[str, str]:
    letter, *accents = list(unicodedata.normalize("NFD", code))
    return letter, unicodedata.normalize("NFC", "".join(["\xa0", *accents, text]))


def _without_empties(field: Field) -> Field | None:
    if is_control(field.tag):
        return field if field.data.strip(" ") else None
    if field.tag == "886":  # another format's field, kept whole
        return field if field.data else None
    kept = [(code, text) for code, text in field.subfields() if text.strip(" ")]
    # An accent that opens a subfield joins its code when the text is normalised.
    kept = [(c, x) if c.isascii() else _code_apart(c, x) for c, x in kept]
    if field.tag in FIELDS:  # local fields may tell capitals from lower case
        kept = [(code.lower() if code.isascii() else code, text) for code, text in kept]
    return field.with_subfields(kept) if kept else None
