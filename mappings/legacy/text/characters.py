"""Characters that an export disguised or lost."""

import re
import unicodedata
from collections.abc import Iterator
from html import unescape
from html.entities import html5

from ....formats.charsets.double import MAYBE_DOUBLE, mend_double_encoding
from ....formats.messages.findings import Finding, declare
from ....formats.record import SUBFIELD
from ...draft import Draft
from ...rule import Edit, RecordResult, record_rule
from ...validation.standard import POSITIONAL_TAGS

LETTER_LOST = declare(
    "cleanup.letter-lost",
    "review",
    en="A letter was lost, in the source or to a control character; the sign \ufffd marks its place",
    es="Se perdió una letra, en la fuente o por un carácter de control; el signo \ufffd señala su lugar",
    do_en="Type the letter.",
    do_es="Escriba la letra.",
)
CONTROL_IN_WORD = declare(
    "cleanup.control-in-word",
    "review",
    en="A control character stood inside a word, and was removed",
    es="Había un carácter de control dentro de una palabra, y se quitó",
    do_en="Check the word shown: the character may have stood for a letter or a space.",
    do_es="Revise la palabra indicada: el carácter pudo ocupar el lugar de una letra o de un espacio.",
)
BREAK_IN_WORD = declare(
    "cleanup.break-in-word",
    "info",
    en="A line break stood between two letters, and became a space",
    es="Había un salto de línea entre dos letras, y pasó a espacio",
    do_en="If what is shown is one word, remove the space.",
    do_es="Si lo indicado es una sola palabra, quite el espacio.",
)

_ADDRESS = r"\x1fu[^\x1f]*|\b(?:https?://|ftp://|www\.)[^\s\x1f]*"
_REFERENCE = re.compile(
    rf"{_ADDRESS}|(?<!\x1f)(?:(?P<html>&(?:#[0-9]{{1,7}}|#[xX][0-9A-Fa-f]{{1,6}}|[A-Za-z][A-Za-z0-9]{{2,30}}|[lg]t);)"
    r"|(?P<sierra>(?:\{[uU]\+?[0-9A-Fa-f]{4,6}\})+))"
)
_NO_CHARACTER = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffd]|^$")

_FINAL_AO = re.compile(r"âo\b")
_C1 = re.compile("[\x80-\x9f]")
# The same bytes are letters in cp850, so each is taken for Windows' sign only where that sign can stand.
_NO_LETTER_BEFORE, _NO_LETTER_AFTER = r"(?:(?<![^\W\d])|(?<=\x1f.))", r"(?![^\W\d])"
_WINDOWS_SIGN = re.compile(
    "[\x91\x92\x96\x97]"
    rf"|{_NO_LETTER_BEFORE}[\x84\x85\x8b\x93-\x95]|[\x85\x93-\x95\x99\x9b]{_NO_LETTER_AFTER}"
    rf"|{_NO_LETTER_BEFORE}(?:[\x80\x86\x87\x89]{_NO_LETTER_AFTER}|[\x8a\x8c](?=[a-z]))"
    "|(?<=[a-z])\x85(?=[A-Z])|(?<=[a-z])(?<!\x1f.)[\x9a\x9e]|[\x9a\x9e](?=[a-z]{2})"
)
_LIGATURE = re.compile("\x9c(?=[iu])")
# U+0098 and U+009C stay: MARC 21 puts them around words that do not file.
_UNWANTED = re.compile("[\x00-\x1e\x7f-\x97\x99-\x9b\x9d-\x9f\ud800-\udfff\ufeff\ufffe\uffff]")
# Beside a letter, such a control is what a wrong character set has left of another.
_LOST = r"[\x80-\x87\x8a-\x97\x99-\x9b\x9d-\x9f]"
_LOST_LETTER = re.compile(rf"(?<=\w)(?<!\x1f.){_LOST}|(?<!\x1f){_LOST}(?=\w)")
_BROKEN_WORD = re.compile(r"(?<!\x1f)[^\W\d]{1,30}[\x00-\x08\x0e-\x1b\x7f]+[^\W\d]{1,30}")
_BREAK_IN_WORD = re.compile(r"(?<!\x1f)[^\W\d]{1,30}\r?\n[a-zà-ÿ]{1,30}")
_LINE_BREAK = re.compile(" *[\t\n\x0b\x0c\r\x1c-\x1e]+ *")


@record_rule(
    "cleanup.character-references",
    en="A character reference (&ntilde;, &#243;, {u00F1}) becomes its character, except in a web address",
    es="Una referencia de carácter (&ntilde;, &#243;, {u00F1}) pasa a ser su carácter, salvo en una dirección web",
    for_rda_records=True,
)
def character_references(draft: Draft) -> RecordResult:
    return [
        Edit(field, field.with_data(_resolved(field.data)))
        for field in draft.fields
        if ("&" in field.data or "{" in field.data) and field.tag not in POSITIONAL_TAGS
    ]


def _resolved(text: str) -> str:
    """To the end, since a web form escapes again what it is given escaped."""
    while (plainer := _REFERENCE.sub(_referred_to, text)) != text:
        text = unicodedata.normalize("NFC", plainer)
    return text


def _referred_to(found: re.Match[str]) -> str:
    text, characters = found[0], ""
    if found["html"] and (text[1] == "#" or text[1:] in html5):
        characters = unescape(text)
    elif found["sierra"]:
        numbers = [int(number, 16) for number in re.findall("[0-9A-Fa-f]+", text)]
        units = "".join(chr(number) if number <= 0x10FFFF else "\ufffd" for number in numbers)
        characters = units.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return text if _NO_CHARACTER.search(characters) else characters


@record_rule(
    "cleanup.double-encoding",
    en="Text that was encoded as UTF-8 twice (Ã© for é) is mended",
    es="Se repara el texto codificado dos veces en UTF-8 (Ã© por é)",
    for_rda_records=True,
)
def double_encoding(draft: Draft) -> RecordResult:
    accented = [field for field in draft.fields if not field.data.isascii()]
    suspects = [field for field in accented if MAYBE_DOUBLE.search(field.data)]
    # Among sound accents, "Simâo" is a slip for Simão, and not MARC-8's Simó.
    if not suspects or (
        any(not field.data.replace("â", "").isascii() for field in accented)
        and not any(MAYBE_DOUBLE.search(_FINAL_AO.sub("", each.data)) for each in suspects)
    ):
        return []
    return [
        Edit(field, field.with_data(unicodedata.normalize("NFC", mended)))
        for field in suspects
        if (mended := mend_double_encoding(field.data))
    ]


@record_rule(
    "cleanup.windows-punctuation",
    en="Windows' quotation marks, dashes and other signs that arrive as U+0080 to U+009F are restored",
    es="Se restituyen las comillas, rayas y otros signos de Windows que llegan como U+0080 a U+009F",
    for_rda_records=True,
)
def windows_punctuation(draft: Draft) -> RecordResult:
    return [
        Edit(field, field.with_data(_with_windows_signs(field.data)))
        for field in draft.fields
        if not field.data.isascii() and field.tag not in POSITIONAL_TAGS and _C1.search(field.data)
    ]


def _with_windows_signs(text: str) -> str:
    text = _WINDOWS_SIGN.sub(lambda sign: sign[0].encode("latin-1").decode("cp1252"), text)
    return text if "\x98" in text else _LIGATURE.sub("œ", text)


@record_rule(
    "cleanup.control-characters",
    en="Control characters and those that XML forbids are removed; tabs and line breaks become a space",
    es="Se quitan los caracteres de control y los prohibidos en XML; tabuladores y saltos de línea pasan a espacio",
    for_rda_records=True,
)
def control_characters(draft: Draft) -> Iterator[Edit | Finding]:
    unprintable = [field for field in draft.fields if not field.data.replace(SUBFIELD, " ").isprintable()]
    for field in [field for field in unprintable if _UNWANTED.search(field.data)]:
        if field.tag in POSITIONAL_TAGS:
            yield Edit(field, field.with_data(_UNWANTED.sub(" ", field.data)))
            continue
        text = _LOST_LETTER.sub("\ufffd", field.data)
        parts = (_LINE_BREAK.sub(" ", part.rstrip("\t\r\n")) for part in text.split(SUBFIELD))
        mended = field.with_data(unicodedata.normalize("NFC", _UNWANTED.sub("", SUBFIELD.join(parts))))
        yield Edit(field, mended)
        if broken := _BROKEN_WORD.search(text):
            yield CONTROL_IN_WORD.on(mended, _UNWANTED.sub("", broken[0]))
        if broken := _BREAK_IN_WORD.search(text):
            yield BREAK_IN_WORD.on(mended, " ".join(broken[0].split()))


@record_rule(
    "cleanup.lost-letters",
    en="A field that holds the replacement sign \ufffd is listed for review",
    es="Un campo que contiene el signo de sustitución \ufffd se señala para revisión",
    for_rda_records=True,
)
def lost_letters(draft: Draft) -> RecordResult:
    return [LETTER_LOST.on(field) for field in draft.fields if "\ufffd" in field.data]
