"""Field 045: the period that a work is about, in the codes of the MARCAL manual's chronological table."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ....formats.messages.findings import declare
from ....formats.record import Field, Subfield
from ...draft import Draft
from ...rule import Edit, FieldResult, field_rule, record_rule
from ..words import written_in

CODE_INVALID = declare(
    "chronology.code-invalid",
    "review",
    en="A period code in 045 is not in the chronological table, or runs backwards",
    es="Un código de periodo del 045 no está en la tabla cronológica, o tiene las fechas invertidas",
    do_en="Recode the period from the record's subjects, the earlier date first.",
    do_es="Vuelva a codificar el periodo según las materias del registro, con la fecha más antigua primero.",
)

# Before Christ a letter is a millennium and its digit a century; after, a century and a decade.
_MILLENNIA_BC = "bcd"
_CENTURIES_AD = "efghijklmnopqrstuvwxy"
_LAST_YEAR_BEFORE_TABLE = -3000
_CODE = re.compile("(?:a[0-]|[b-y][0-9-]){1,2}")


class Period(NamedTuple):
    """Years before Christ are negative, and there is no year 0."""

    start: int | None  # None: from the beginning
    end: int


def _span(code: str) -> Period:
    """The years of one half of a code. A hyphen for its digit means the whole of the letter."""
    letter, digit = code[0], code[1]
    first, last = (0, 9) if digit == "-" else (int(digit), int(digit))
    if letter == "a":
        return Period(None, _LAST_YEAR_BEFORE_TABLE)
    if letter in _MILLENNIA_BC:
        opening = -2999 + 1000 * _MILLENNIA_BC.index(letter)
        return Period(opening + 100 * first, min(opening + 100 * last + 99, -1))
    opening = 100 * _CENTURIES_AD.index(letter)
    return Period(max(opening + 10 * first, 1), opening + 10 * last + 9)


def decode(code: str) -> Period | None:
    """The period of a code of two or four characters; None if it is outside the table or runs backwards."""
    if not _CODE.fullmatch(code):
        return None
    opening, closing = _span(code[:2]), _span(code[-2:])
    if opening.start is not None and opening.start > closing.end:
        return None
    return Period(opening.start, closing.end)


def period_years(field_045: Field) -> tuple[int | None, int | None]:
    """The earliest and latest year of the field's valid codes. An open start is None, as is no code."""
    periods = [period for code in field_045.values("a") if (period := decode(code))]
    starts = [period.start for period in periods if period.start is not None]
    earliest = min(starts) if periods and len(starts) == len(periods) else None
    return earliest, max((period.end for period in periods), default=None)


@field_rule(
    "chronology.045",
    "045",
    en="045 has a code of four characters in each $a, in lower case, with a0 for the manual's a-",
    es="El 045 lleva un código de cuatro caracteres en cada $a, en minúscula; el a- del manual MARCAL pasa a a0",
)
def period_codes(field: Field, draft: Draft) -> FieldResult:
    subfields: list[Subfield] = []
    invalid = []
    for code, text in field.subfields():
        codes = _codes_in(text) if code == "a" else [text]
        subfields += [(code, one) for one in codes or [text]]
        invalid += [] if codes else [text]
    mended = field.with_subfields(subfields)
    return [mended, *(CODE_INVALID.on(mended, text) for text in invalid)]


def _codes_in(text: str) -> list[str]:
    """The codes of one subfield in today's form; none if any of them is invalid."""
    words = re.split("[ ,;/]+", text.lower().strip(" ,;/."))
    if len(words) == 2 and len(words[0]) == len(words[1]) == 2:  # one code, with its halves apart
        words = ["".join(words)]
    codes = [word[at : at + 4] for word in words for at in range(0, len(word), 4)]
    return [(code[:2] + code[-2:]).replace("a-", "a0") for code in codes] if all(map(decode, codes)) else []


@record_rule(
    "chronology.648",
    "045",
    en="The period coded in 045 is added in words as a 648, unless the record has one or is music",
    es="El periodo codificado en el 045 se agrega en palabras como 648, salvo que ya haya uno o sea música",
)
def period_subjects(draft: Draft) -> Iterator[Edit]:
    if "648" in draft.by_tag or draft.leader[6] in "cdj":  # the 045 of music dates its composition
        return
    periods = [period for field in draft.all("045") for code in field.values("a") if (period := decode(code))]
    phrases = written_in(draft.language, "periods")
    for term in dict.fromkeys(filter(None, (_in_words(period, phrases) for period in periods))):
        yield Edit(None, Field.of("648", " 4", [("a", term)]))


def _in_words(period: Period, phrases: dict[str, str]) -> str:
    """Empty if the period needs words, and the language has no table."""
    start, end = period
    if start is None:
        phrase = phrases.get("until_bc" if end < 0 else "until_ad", "")
    elif start < 0:
        phrase = phrases.get("bc" if end < 0 else "bc_to_ad", "")
    else:
        phrase = "{start}-{end}"
    return phrase.format(start=abs(start or 0), end=abs(end))


@field_rule(
    "chronology.dates",
    "045",
    en="If the profile asks for it, the years of 045 $a are also written as a range in $b",
    es="Si el perfil lo pide, los años del 045 $a se escriben también como intervalo en $b",
)
def period_dates(field: Field, draft: Draft) -> FieldResult:
    if not draft.profile.chronology_dates or field.has("b") or field.has("c"):
        return None
    start, end = period_years(field)
    if start is None or end is None:  # $b cannot say "from the beginning"
        return None
    years = [("b", f"{'c' if year < 0 else 'd'}{abs(year):04}") for year in (start, end)]
    return Field.of("045", "2 ", [*field.subfields(), *years])
