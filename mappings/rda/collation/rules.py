"""The physical description (300), in whole words."""

import re

from ....formats.messages.findings import Finding, Text
from ....formats.record import Field, Subfield
from ...draft import Draft
from ...rule import FieldResult, field_rule
from ..findings import ABBREVIATION_LEFT, PHRASE_LEFT
from ..words import WORDS
from .layout import arranged, without_mark
from .lexicon import LETTER, ROMAN, TELLING, Lexicon, any_of, key_of, lexicon
from .phrases import Noun, Reading, read
from .short_cuts import usual_collation, usual_subfield

_UNITS = any_of(
    [
        short
        for words in WORDS.values()
        for entry in words["collation"]["extent"].values()
        for short in entry.get("many", ())
        if entry.get("paged") and len(short.split()) == 1
    ]
)
# Cataloguers' habits, and the form that the parser knows.
_HABITS = [
    (re.compile(rf"\[ ?(\d+) ?({_UNITS}\.?(?: [a-zá. ]+)?) ?\]\.?"), r"[\1] \2"),
    (re.compile(rf"(?:^|(?<=, ))\((\d+)\)(?=(?:, [-\divxl]+)* ?{_UNITS}\.)"), r"[\1]"),
    (re.compile(rf"^\[ ?((?:ca|approx|aprox)\.? ?\d+ ?{_UNITS}\.?) ?\]"), r"\1"),
    (re.compile(r"^(\d p\.) ?1\.(?=,)"), r"\1 l."),  # a typewriter's l read as a figure
    (re.compile("  +(?![ >)])"), " "),
    (re.compile(r"\[ ?((?:ca|approx|aprox)\.? ?\d+) ?\]"), r"\1"),
    (re.compile(rf"\b({ROMAN})(?<=\w\w)p\b"), r"\1 p"),
]
_HAS_HABIT = re.compile(r"\d\),? ?\w|  |\. ?1\.,|\[ ?(?:\d+ ?[^\d\]-]|[ac])|[ivx]p\b")
_COUNT_AFTER_UNIT = re.compile(
    rf"\x1fa *((?:{ROMAN}(?<=\w)[,;] ?)?)({_UNITS})\.?:? ?((?:{ROMAN}(?<=\w), ?)?\d++)\.?+"
    r"(?![\w\]]| ?[-–]|, ?\d++(?! ?[^\W\d])| [a-z]\.)"
)
_MAY_BE_SHORT = re.compile(rf"{LETTER}\.|\[|\d ?{LETTER}\b|^[\divxlc ,;]+$")
_NO_UNIT = re.compile(rf"(?:{ROMAN}(?<=\w), )?\d+")
_WORD = re.compile(f"{LETTER}+(?:['’]s)?")
_EVIDENCE = {language: frozenset(words["evidence"].split()) for language, words in WORDS.items()}


@field_rule(
    "rda.collation",
    "300",
    en="Put each part of the physical description in its subfield, in whole words and with RDA's carrier names",
    es="Pone cada parte de la descripción física en su subcampo, sin abreviaturas y con los soportes de RDA",
    drops=Text(
        "Words of an older carrier name that RDA's lacks, such as optical in computer optical disc",
        "Las palabras de un nombre de soporte que el de RDA no tiene, como óptico en disco óptico de computadora",
    ),
)
def spell_out_collation(field: Field, draft: Draft) -> FieldResult:
    if draft.language not in WORDS:
        return None
    words = lexicon(draft.language, draft.profile.abbreviations)
    before_series = "490" in draft.by_tag
    if usual := usual_collation(field.data, words):
        return Field("300", field.indicators, usual + "." * before_series)
    if (count := _COUNT_AFTER_UNIT.match(field.data)) and any(
        count[3] == f.data[7:11] for f in draft.all("008")
    ):
        return [field, PHRASE_LEFT.on(field, field.get("a"))]  # the year, keyed for the pages
    subfields = _parts(field, draft)
    readings = _read_all(subfields, words, draft)
    written = _written(subfields, readings, before_series)
    result = field.with_subfields(written)
    if result.data.count(",") != field.data.count(",") or any(
        reading and reading.left for reading in readings
    ):
        # What was left or newly punctuated must not read otherwise now, or it was not understood.
        again = _parts(result, draft)
        if _written(again, _read_all(again, words, draft), before_series) != written:
            return [field, PHRASE_LEFT.on(field, " ".join(text for _, text in subfields))]
    return [result, *_findings(result, readings)]


def _parts(field: Field, draft: Draft) -> list[Subfield]:
    return arranged(_count_first(field, draft).subfields(), is_music=draft.leader[6] in "cd")


def _read_all(subfields: list[Subfield], words: Lexicon, draft: Draft) -> list[Reading | None]:
    readings: list[Reading | None] = []
    extent: Noun | None = None
    for code, text in subfields:
        text = without_mark(text)[0]
        if not code.isalpha() or not text:
            readings.append(None)
            continue
        reading = _in_its_language(text, code, words, extent if code in "bc" else None, draft)
        if code == "a":
            extent = reading.noun
            if extent is None and _NO_UNIT.fullmatch(reading.text):
                reading = Reading(reading.text, () if any(c == "f" for c, _ in subfields) else (text,))
        readings.append(reading)
    return readings


def _count_first(field: Field, draft: Draft) -> Field:
    """`P. 96` is how some libraries wrote 96 pages. In the record of an article it is a page."""
    found = _COUNT_AFTER_UNIT.match(field.data)
    if not found or draft.leader[7] in "ab" or "773" in draft.by_tag:
        return field
    return field.with_data(f"\x1fa{found[1]}{found[3]} {found[2].lower()}.{field.data[found.end() :]}")


def _in_its_language(text: str, code: str, words: Lexicon, noun: Noun | None, draft: Draft) -> Reading:
    """A copied record may keep a subfield in another language than its own."""
    if usual := usual_subfield(text, code, words):
        return usual
    source = text
    if _HAS_HABIT.search(text):
        for habit, form in _HABITS:
            text = habit.sub(form, text)
    reading = read(text, code, words, noun)
    if not reading.left:
        return reading
    found = set(map(key_of, _WORD.findall(text)))
    # The Spanish "map." and the Portuguese "color." are no sign of English.
    foreign = {word for word in found if not (word in words.terms and words.terms[word].forms)}
    weights = {
        language: _weight(found if language == words.language else foreign, language) for language in TELLING
    }
    language = max((words.language, *weights), key=weights.__getitem__)
    if not language:  # one that has no tables
        return Reading(source, (source,))
    if language != words.language:
        other = read(text, code, lexicon(language, draft.profile.abbreviations))
        reading = other if found & TELLING[language] or len(other.left) < len(reading.left) else reading
    return Reading(source, (source,), reading.unknown) if reading.left == (text,) else reading


def _weight(words: set[str], language: str) -> int:
    telling = TELLING[language]
    return 2 * len(words & telling) + len(words & _EVIDENCE.get(language, frozenset()) - telling)


def _written(
    subfields: list[Subfield], readings: list[Reading | None], before_series: bool
) -> list[Subfield]:
    written = []
    last = max((at for at, reading in enumerate(readings) if reading), default=-1)
    for at, ((code, text), reading) in enumerate(zip(subfields, readings, strict=True)):
        if reading and reading.text:
            source, mark = without_mark(text)
            text = reading.text + (_stop(source, reading.text, before_series) if at == last else mark)
        written.append((code, text))
    return written


def _stop(source: str, text: str, before_series: bool) -> str:
    """A symbol or a whole word has no stop of its own. ISBD puts one before the series area."""
    if text.endswith((" cm", " mm")) or text == "cm":
        return "." * before_series
    if not source.endswith(".") or text.endswith("."):
        return ""
    was_whole = source.rstrip(" .")[-4:] == text[-4:]
    return "." * (before_series or was_whole)


def _findings(field: Field, readings: list[Reading | None]) -> list[Finding]:
    unknown = [word for reading in readings if reading for word in reading.unknown]
    if unknown:
        return [ABBREVIATION_LEFT.on(field, " ".join(unknown))]
    left = [phrase for reading in readings if reading for phrase in reading.left]
    left = list(filter(_MAY_BE_SHORT.search, left))  # whole words that were not understood need no mending
    return [PHRASE_LEFT.on(field, " ; ".join(left))] if left else []
