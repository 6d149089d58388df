"""Clean-ups of blanks and subfields."""

import re
import unicodedata
from collections.abc import Iterator

from ....formats.messages.findings import Finding, Text, declare
from ....formats.record import SUBFIELD, Field, is_control
from ...draft import TYPE_TAGS, Draft
from ...rule import Edit, FieldResult, RecordResult, field_rule, record_rule
from ...validation.standard import FIELDS, POSITIONAL_TAGS

CODE_SUPPLIED = declare(
    "cleanup.code-supplied",
    "review",
    en="A field's text began where its subfield code belongs, so $a was supplied",
    es="El texto de un campo empezaba donde va el código de subcampo, así que se agregó $a",
    do_en="Check the first word. If its first letter was the code after all, remove that letter.",
    do_es="Revise la primera palabra. Si su primera letra sí era el código, quítela.",
)
WORD_JOINED = declare(
    "cleanup.word-joined",
    "review",
    en="A word began where a subfield code belongs, and was joined to the subfield before it",
    es="Una palabra empezaba donde va un código de subcampo, y se unió al subcampo anterior",
    do_en="Give the word its subfield code, if it needs one.",
    do_es="Ponga a la palabra su código de subcampo, si lo necesita.",
)

CODED_TAGS = frozenset((*POSITIONAL_TAGS, "010"))
_BLANK_SIGNS = str.maketrans("#^\\\xa0", "    ")  # a web page has no-break spaces
_NO_INDICATOR = re.compile(r"[^ 0-9A-Za-z]")
# Where a hyphen is a code, "unknown", or part of a date: by tag, and by 006/00, 007/00 or Leader/06.
_OWN_HYPHENS = {
    **{("006", kind): range(1, 4) for kind in "gkor"},
    **{("008", kind): range(18, 21) for kind in "gkor"},
    ("007", "c"): range(6, 9),
    ("007", "h"): range(6, 9),
    ("007", "m"): range(17, 23),
}
_PARTLY_KNOWN_YEAR = re.compile("[12][0-9]{0,2}-+")
_OUTER_HYPHENS = re.compile(r"(?<=\x1f.)[a-z]*-+|-+(?=/|\x1f|$)")
_WORD_AS_CODE = re.compile(r"(?<=[^\x1f]{2})(?<!\x1f.) ?\x1f([A-Z])(?=[a-zà-ÿ]{2})")
_ODD_SUBFIELD = re.compile(r"\x1f(?![a-z0-9] *+[^\x1e\x1f])")


@field_rule(
    "cleanup.control-subfields",
    "001 002 003 004 005 006 007 008 009",
    en="A control field loses the indicators and subfield codes that it cannot have",
    es="Un campo de control pierde los indicadores y códigos de subcampo que no puede tener",
    drops=Text("Those indicators", "Esos indicadores"),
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
    return [
        Edit(field, _with_blanks(field))
        for field in draft.fields
        if field.tag in CODED_TAGS or _NO_INDICATOR.search(field.indicators)
    ]


def _with_blanks(field: Field) -> Field:
    data = field.data.translate(_BLANK_SIGNS) if field.tag in CODED_TAGS else field.data
    return Field(field.tag, _NO_INDICATOR.sub(" ", field.indicators), data)


@record_rule(
    "cleanup.hyphens",
    en="The hyphens that Aleph writes for blanks become blanks, in the leader, 006 to 008 and 010",
    es="Los guiones que Aleph escribe por blancos pasan a blancos, en la cabecera, 006 a 008 y 010",
    for_rda_records=True,
)
def hyphens(draft: Draft) -> RecordResult:
    fixed = draft.by_tag["008"][0].data if "008" in draft.by_tag else ""
    if "-" not in draft.leader and not (
        "-" in fixed and "-" in fixed[15:18] + fixed[21 if draft.leader[6] in "gkor" else 18 :]
    ):
        return None
    edits = [
        Edit(field, field.with_data(_unhyphenated(field, draft.leader)))
        for tag in POSITIONAL_TAGS
        for field in draft.all(tag)
    ]
    for field in draft.all("010"):
        data = _OUTER_HYPHENS.sub(lambda found: found[0].replace("-", " "), field.data)
        edits.append(Edit(field, field.with_data(data)))
    return edits


def _unhyphenated(field: Field, leader: str) -> str:
    text = field.data
    kept = [*_OWN_HYPHENS.get((field.tag, leader[6] if field.tag == "008" else text[:1]), ())]
    for start in (7, 11) if field.tag == "008" else ():
        kept += range(start, start + 4) if _PARTLY_KNOWN_YEAR.fullmatch(text, start, start + 4) else ()
    return "".join(" " if code == "-" and at not in kept else code for at, code in enumerate(text))


@record_rule(
    "cleanup.subfields",
    en="Empty subfields and fields are removed; a subfield code in capitals is lowered, a lost $a supplied",
    es="Se quitan subcampos y campos vacíos; un código en mayúscula pasa a minúscula, y se suple un $a omitido",
    drops=Text("The $2 of a 33X that has no term", "El $2 de un 33X que no tiene término"),
    for_rda_records=True,
)
def subfields(draft: Draft) -> Iterator[Edit | Finding]:
    for field in draft.fields[1:]:
        if field.data.strip(" ") and not _ODD_SUBFIELD.search(field.data):
            continue
        if _lacks_first_code(field):
            mended = _without_empties(field.with_data("\x1fa" + field.data[1:]))
            yield from (Edit(field, mended), CODE_SUPPLIED.on(mended or field))
        elif (joined := _with_words_joined(field)) != field:
            mended = _without_empties(joined)
            yield from (Edit(field, mended), WORD_JOINED.on(mended or field))
        else:
            yield Edit(field, _without_empties(field))


def _with_words_joined(field: Field) -> Field:
    """As in `$aRíos$Historia`, where the field has no $h either."""
    if field.tag < "100" or field.tag not in FIELDS:
        return field
    codes = FIELDS[field.tag].once + FIELDS[field.tag].many
    return field.with_data(
        _WORD_AS_CODE.sub(lambda x: x[0] if x[1].lower() in codes else " " + x[1], field.data)
    )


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
    is_source_alone = (
        len(kept) == 1 < field.data.count(SUBFIELD) and kept[0][0] == "2" and field.tag in TYPE_TAGS
    )
    return field.with_subfields(kept) if kept and not is_source_alone else None
