"""Headings in RDA's form: a person's dates, departments, selections, and the parts of the Bible."""

import re

from ....formats.messages.findings import Text
from ....formats.record import Field
from ...draft import Draft
from ...rule import FieldResult, field_rule
from ...validation.standard import PERSONAL_NAMES
from ..links import meant_tag
from ..words import WORDS, unaccented

_HEADINGS = {language: words["headings"] for language, words in WORDS.items()}
_OWN_BODIES = {short: word for words in _HEADINGS.values() for short, word in words["own-bodies"].items()}
_ENGLISH_THESAURI = "012"  # a subject's second indicator: LC's two lists, and MeSH


def _marks(event: str) -> str:
    return "(?:" + "|".join(mark for words in _HEADINGS.values() for mark in words[event]) + r")(?:\. ?| )"


_WORDED_DATES = re.compile(r"\x1fd[^\x1fa-zA-Z]*+[a-zA-Z]")
_STOP_BEFORE_SUBDIVISION = re.compile(r"(\x1fd[^\x1f]*[a-z]{5})\.(?=\x1f[vxyz])")  # it was that of "cent."
_YEAR = r"(?:ca\. ?)?\d{1,4}\??(?: \w{1,2} \d{1,4})?(?: ?[aAdDB]\. ?(?:de )?(?:J\. ?)?[CD]\.)?"
_LIFE = re.compile(
    rf"(?:{_marks('born')}(?P<born>{_YEAR}))?[ ,;-]*(?:{_marks('died')}(?P<died>{_YEAR}))?(?P<end>[ .,]*)",
    re.IGNORECASE,
)
# The testament may have a subfield or, as MARCAL had no $p, run on in $a.
_TESTAMENT = re.compile(
    r"(?P<start>\x1fa(?P<bible>B[ií]bl\w+)[.,]? ?(?:\x1f[pt])?)(?P<which>[A-Z])\. ?T\b\.?,? *(?P<rest>.*)",
    re.DOTALL,
)
_BOOKS = frozenset(unaccented(book) for words in _HEADINGS.values() for book in words["books"].split())


def _language_of(field: Field, draft: Draft) -> str:
    is_english = meant_tag(field)[0] == "6" and field.indicators[1] in _ENGLISH_THESAURI
    return "eng" if is_english else draft.language


@field_rule(
    "rda.life-dates",
    " ".join([*PERSONAL_NAMES, "880"]),
    en="Write a person's dates without abbreviations: b. 1900 is 1900-, d. 1950 is -1950",
    es="Escribe sin abreviaturas las fechas de una persona: n. 1900 es 1900-, m. 1950 es -1950",
)
def rewrite_life_dates(field: Field, draft: Draft) -> FieldResult:
    if (
        not _WORDED_DATES.search(field.data)
        or draft.language not in WORDS
        or meant_tag(field) not in PERSONAL_NAMES
    ):
        return None
    language = _language_of(field, draft)
    dated = field.with_subfields(
        (code, _life_dates(text, language) if code == "d" else text) for code, text in field.subfields()
    )
    return dated.with_data(_STOP_BEFORE_SUBDIVISION.sub(r"\1", dated.data)) if dated != field else None


def _life_dates(text: str, language: str) -> str:
    life = _LIFE.fullmatch(text.strip())
    if life and life["died"]:
        text = f"{life['born'] or ''}-{life['died']}{life['end']}"
    elif life and life["born"]:
        text = f"{life['born']}-"  # an open date takes no punctuation
    for pattern, words in _HEADINGS[language]["dates"].items():
        text = re.sub(pattern, words, text)
    return text


@field_rule(
    "rda.departments",
    "110 610 710 810",
    en="Spell out Dept. in the name of a body",
    es="Desarrolla Depto. en el nombre de una entidad",
)
def spell_out_department(field: Field, draft: Draft) -> FieldResult:
    if "pt" not in field.data or draft.language not in WORDS:
        return None
    name, code, title = field.data.partition("\x1ft")
    for pattern, word in (_OWN_BODIES | _HEADINGS[_language_of(field, draft)]["bodies"]).items():
        short = rf"(?:(?<=\x1f.)|\b)(?:{pattern})\b"
        # The abbreviation's stop also closed the unit, unless a subject subdivision or a relator follows.
        name = re.sub(rf"{short}\.(?=\x1f[^evxyz]|$)", word + ".", name)
        name = re.sub(rf"{short}\.(?=\w)", word + " ", name)
        name = re.sub(rf"{short}\.?", word, name)
    return field.with_data(name + code + title)


@field_rule(
    "rda.selections",
    "240 243 600 700",
    en="Selections as a whole uniform title becomes Works. Selections",
    es="Selecciones como título uniforme completo pasa a Obras. Selecciones",
)
def name_the_works(field: Field, draft: Draft) -> FieldResult:
    if "Sele" not in field.data or draft.language not in WORDS:
        return None
    words = _HEADINGS[_language_of(field, draft)]["selections"]
    code = "a" if field.tag[0] == "2" else "t"
    if field.get(code).rstrip(" .,;") != words["word"]:
        return None
    return field.with_data(field.data.replace(f"\x1f{code}", f"\x1f{code}{words['works']}.\x1fk", 1))


@field_rule(
    "rda.bible",
    "130 240 630 730 830",
    en="Spell out O.T. and N.T. where they stand alone, and drop them before a book of the Bible",
    es="Desarrolla A.T. y N.T. cuando van solos, y los suprime ante un libro de la Biblia",
    drops=Text(
        "The testament, before one of its books",
        "El testamento, ante uno de sus libros",
    ),
)
def rewrite_testament(field: Field, draft: Draft) -> FieldResult:
    found = _TESTAMENT.search(field.data) if "T" in field.data and draft.language in WORDS else None
    name = found and _testament_name(found["bible"], found["which"] + "T", draft.language)
    if not found or not name:
        return None
    start, rest = field.data[: found.end("start")], found["rest"]
    if re.match(r"\x1fp(?![A-Z]\. ?T\b)", rest):
        start = start[:-2] if start[-2] == "\x1f" else start.rstrip()
    elif not _begins_with_book(rest):
        # A subject subdivision follows its heading with no stop.
        start += name + ("" if re.match("\x1f[vxyz]", rest) else "." if rest[:1] in "\x1f" else ". ")
    return field.with_data(start + rest)


def _testament_name(bible: str, initials: str, language: str) -> str | None:
    """In the language of the heading, which a copied record may not share with its description."""
    fitting = [
        words["testaments"]
        for words in (_HEADINGS[language], _HEADINGS["spa"], *_HEADINGS.values())
        if unaccented(words["bible"]) == unaccented(bible)
    ]
    return next((str(names[initials]) for names in fitting if initials in names), None)


def _begins_with_book(text: str) -> bool:
    word = re.match(r"(?:[123]\w* )?([^\W\d]+)", text)
    return word is not None and unaccented(word[1]) in _BOOKS
