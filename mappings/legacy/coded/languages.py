"""Fields 041 and 043: a code to a subfield, each of them current."""

import re

from ....formats.messages.findings import declare
from ....formats.record import Field, Subfield
from ...draft import Draft
from ...rule import FieldResult, field_rule
from ...survey.language import declared_language
from ...validation.code_lists import AREA_WIDTH, AREAS, LANGUAGES, language_named
from ..punctuation import folded

SCHEME_UNKNOWN = declare(
    "language.scheme-unknown",
    "review",
    en="041 ind1 1 is a multilingual work in the MARCAL manual and a translation in MARC 21",
    es="El primer indicador 1 del 041 es obra multilingüe en el manual MARCAL y traducción en MARC 21",
    do_en="If it is no translation, set the indicator to 0. If it is, put the original language in $h.",
    do_es="Si no es traducción, ponga 0 en el indicador. Si lo es, ponga el idioma original en $h.",
)
ORIGINAL_UNKNOWN = declare(
    "language.original-unknown",
    "review",
    en="A translation lists three or more languages, and does not say which is the original",
    es="Una traducción enumera tres o más idiomas, y no indica cuál es el original",
    do_en="Move the original language, usually the last, from $a to $h.",
    do_es="Pase el idioma original, por lo general el último, de $a a $h.",
)

_AND = ("y", "e", "and")
_SOUND_AREAS = re.compile("(?:\x1fa[a-z-]{7})+")
_AREA = re.compile("[a-z][a-z-]*")
_HYPHENS = re.compile("--+(?=[a-z])")


def language_codes(text: str) -> list[str]:
    """The current codes of the languages that the text gives by code or by name; none if any is unknown."""
    if text in LANGUAGES.current:
        return [text]
    codes: list[str] = []
    for word in folded(text).split():
        if not LANGUAGES.knows(word) and (named := language_named(word)):
            codes.append(named)
        elif word not in _AND:
            codes += _threes(word)
    return [LANGUAGES.modern(code) for code in codes] if all(map(LANGUAGES.knows, codes)) else []


def _threes(word: str) -> list[str]:
    return [word[at : at + 3] for at in range(0, len(word), 3)]


def _unpacked(text: str) -> list[str]:
    """Codes that were run together are parted even if one is miskeyed, as long as the first is a code."""
    is_packed = re.fullmatch("(?:[a-z]{3})+", text) and LANGUAGES.knows(text[:3])
    return language_codes(text) or (
        [LANGUAGES.modern(code) for code in _threes(text)] if is_packed else [text]
    )


@field_rule(
    "language.040",
    "040",
    en="The language of cataloguing in 040 $b is given by its MARC code, not by name or in capitals",
    es="El idioma de catalogación del 040 $b se da con su código MARC, no por su nombre ni en mayúsculas",
)
def language_of_cataloguing(field: Field, draft: Draft) -> FieldResult:
    if "\x1fb" not in field.data or (given := field.get("b")) == draft.language:
        return None
    if declared_language(given) != draft.language:
        return None
    return field.with_data(field.data.replace(f"\x1fb{given}", f"\x1fb{draft.language}", 1))


@field_rule(
    "language.text-in-b",
    "041",
    en="In a source whose every 041 gives the language in $b, which is for summaries, that $b becomes $a",
    es="En una fuente cuyos 041 dan todos el idioma en $b, que es para resúmenes, ese $b pasa a $a",
)
def text_language_in_b(field: Field, draft: Draft) -> FieldResult:
    if not draft.conventions.text_language_in_b or field.has("a"):
        return None
    return field.with_data(field.data.replace("\x1fb", "\x1fa"))


@field_rule(
    "language.printed-translation",
    "041",
    en="041 ind1 as the MARCAL manual prints it is recoded: 1, multilingual, to 0; 2, translation, to 1",
    es="El primer indicador del 041 toma los valores de MARC: 1, multilingüe, pasa a 0; 2, traducción, a 1",
)
def printed_translation(field: Field, draft: Draft) -> FieldResult:
    first, second = field.indicators[0], field.indicators[1]
    if first == "2":
        return field.with_indicators("1" + second)
    if first == "1" and draft.conventions.translation_scheme == "printed" and not field.has("h"):
        return field.with_indicators("0" + second)
    return None


@field_rule(
    "language.041",
    "041",
    en="041 has a current code in each subfield, and the original language of a translation in $h",
    es="El 041 lleva un código vigente en cada subcampo, y el idioma original de una traducción en $h",
)
def languages(field: Field, draft: Draft) -> FieldResult:
    if field.indicators[1] == "7":  # codes from another list
        return None
    given = field.subfields()
    subfields = [
        (code, one) for code, text in given for one in (_unpacked(text) if code.isalpha() else [text])
    ]
    mended = field.with_subfields(subfields)
    if field.indicators[0] != "1" or field.has("h"):
        return mended
    is_marcal = draft.conventions.dialect == "marcal"
    if is_marcal and draft.conventions.translation_scheme == "unknown":
        return [mended, SCHEME_UNKNOWN.on(mended)]
    # Until $h was defined, in 1980, the original stood last in $a.
    texts = [at for at, (code, _) in enumerate(subfields) if code == "a"]
    if len(texts) < 2 or not (is_marcal or len(texts) > len(field.values("a"))):
        return mended
    if len(texts) > 2:
        return [mended, ORIGINAL_UNKNOWN.on(mended)]
    subfields[texts[1]] = ("h", subfields[texts[1]][1])
    return field.with_subfields(subfields)


@field_rule(
    "area.043",
    "043",
    en="043 has a current code of seven characters in each subfield",
    es="El 043 lleva un código vigente de siete caracteres en cada subcampo",
)
def areas(field: Field, draft: Draft) -> FieldResult:
    if AREAS.current.issuperset(field.data.split("\x1fa")[1:]) and _SOUND_AREAS.fullmatch(field.data):
        return None
    subfields: list[Subfield] = []
    for code, text in field.subfields():
        subfields += [(code, area) for area in _area_codes(text)] if code == "a" else [(code, text)]
    return field.with_subfields(dict.fromkeys(subfields))


def _area_codes(text: str) -> list[str]:
    words = re.split("[ ,;/]+", text.lower().strip(" ,;/."))
    codes = [code for word in words for code in _areas_in(word)]
    is_legible = all(_AREA.fullmatch(code) and len(code) == AREA_WIDTH for code in codes)
    if not is_legible or (len(codes) > 1 and not any(map(AREAS.knows, codes))):
        return [text]
    return [AREAS.modern(code) for code in codes]


def _areas_in(word: str) -> list[str]:
    single = _padded(_HYPHENS.sub("-", word))
    if AREAS.knows(single):
        return [single]
    word = word.rstrip("-")
    return [_padded(word[at : at + AREA_WIDTH]) for at in range(0, len(word) or 1, AREA_WIDTH)]


def _padded(code: str) -> str:
    return code.rstrip("-").ljust(AREA_WIDTH, "-")
