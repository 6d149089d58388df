"""Blanks and marks that are no part of the text: a card's dashes, a typewriter's brackets, filing signs."""

import re

from ....formats.record import SUBFIELD, Field
from ...draft import Draft
from ...rule import Edit, FieldResult, RecordResult, field_rule, record_rule
from ...tables import table
from ...validation.nonfiling import ANY_ARTICLE, MOST_NONFILING, NONFILING_INDICATOR
from ...validation.standard import FIELDS, OBSOLETE_TAGS

# In these fields, and in a record's number ($w) or coded data ($7) anywhere, blanks are data.
_TRIMMED_TAGS = (FIELDS.keys() | OBSOLETE_TAGS) - {"010", "016", "035", "886"}
_DATA_CODES = "w7"
_HEADING_TAGS = ("100", "110", "111", "245", "650", "651", "653", "700", "710")
_DOUBLED_BLANKS = re.compile(r"(?<=[^ -])  +")  # after a hyphen they leave room for a date
_STRAY_BLANK = re.compile("\x1f(?:. |(?<= \x1f))", re.DOTALL)
_ACCENTS = frozenset(map(chr, range(0x300, 0x370)))  # one that stands alone rests on its blank

_TITLES = ("241", "245", "400", "410", "411", "440", "490")
_AREAS = " ".join(_TITLES) + " 250 260 261 262 264 300 301 305"  # what stood between a card's dashes
_CLOSED_TAGS = (*_AREAS.split(), "500", "502", "503", "504")
_LAST_MARKS = "-–—,;:=/"
_DASHES = ("-", "–", "—")
_CARD_DASH = re.compile(r"(?:(?<=[^\x1f]{2}\.) ?|(?<=[^\W\d]{2}) |(?<=[^\x1f]{2}[\])?!]) )(?:--?|[–—])$")
_CLOSING_MARKS = re.compile(r"(?<=[^\x1f]{2})(?<!\x1f.)(?:[ ,;:=]| /)+$")
_ONLY_MARKS = re.compile(r"(?<=.)\x1f.[ ,;:=/]*$")

# An opening slash hugs the next word and a closing one the last, which ISBD's slash does not.
_SLASHED = re.compile(r"(?:(?<=\x1f.)|(?<=[ (])|(?<=--))/([\w¿¡](?:[^/\x1f]*[^/\x1f ])?)/(?=$|[\x1f .,:;)])")
_COPYRIGHT = re.compile(r"^c\. ?(?=\d{4})")  # in brackets, "c. 1950" would be read as circa
_RESPONSIBILITY = re.compile(" / |\x1fc")

_NOT_FILED = re.compile(r"<<( *[^<>\x1f]{1,12})>>|(?<=\x1f.)<([^<>\x1f]{1,6})>")
_PARTICLES = ANY_ARTICLE.union(table("articles")["particles"].split())
_UNFILED_SIGNS = " \"'“«‘[(¿¡*."


@record_rule(
    "text.blanks",
    en="Blanks around a subfield go, except where they are data",
    es="Se quitan los blancos que rodean un subcampo, salvo si son datos",
)
def outer_blanks(draft: Draft) -> RecordResult:
    if not (draft.is_ragged or draft.changes):
        return None
    return [Edit(field, _trimmed(field)) for field in draft.fields if _is_untrimmed(field)]


def _is_untrimmed(field: Field) -> bool:
    return field.tag in _TRIMMED_TAGS and bool(field.data[-1:] == " " or _STRAY_BLANK.search(field.data))


def _trimmed(field: Field) -> Field:
    return field.with_subfields(
        (code, text if code in _DATA_CODES or text.lstrip(" ")[:1] in _ACCENTS else text.strip(" "))
        for code, text in field.subfields()
    )


@field_rule(
    "text.doubled-blanks",
    " ".join(_HEADING_TAGS),
    en="Doubled blanks in a title, a name or a subject become one",
    es="Los blancos dobles de un título, un nombre o una materia quedan en uno",
)
def doubled_blanks(field: Field, draft: Draft) -> FieldResult:
    if "  " not in field.data:
        return None
    return field.with_data(_DOUBLED_BLANKS.sub(" ", field.data))


@record_rule(
    "text.filing-marks",
    en="The marks around a word that does not file, <<El>> or ISIS's <El>, go, and give the nonfiling count",
    es="Las marcas de una palabra que no alfabetiza, <<El>> o el <El> de ISIS, se quitan y dan el indicador",
    for_rda_records=True,
)
def filing_marks(draft: Draft) -> RecordResult:
    if not ("<" in draft.source_text or draft.changes):
        return None
    return [
        Edit(field, _unmarked(field)) for field in draft.fields if "<" in field.data and field.tag in FIELDS
    ]


def _unmarked(field: Field) -> Field:
    tag = field.get("6")[:3] if field.tag == "880" else field.tag
    at, indicators, title = (
        NONFILING_INDICATOR.get("830" if tag == "440" else tag),
        field.indicators,
        field.get("a"),
    )
    start = len(title) - len(title.lstrip(_UNFILED_SIGNS))
    opening = _NOT_FILED.match(f"\x1fa{title}", start + 2)
    if at is not None and opening and (word := _without_marks(opening)) != opening[0]:
        rest = title[opening.end() - 2 :]
        if (count := start + len(word + rest) - len(rest.lstrip(_UNFILED_SIGNS))) <= MOST_NONFILING:
            indicators = f"{indicators[:at]}{count}{indicators[at + 1 :]}"
    return Field(field.tag, indicators, _NOT_FILED.sub(_without_marks, field.data))


def _without_marks(marked: re.Match[str]) -> str:
    """Other words stay marked: the same signs are typed for quotation marks, and around provisional dates."""
    text = marked[1] or marked[2]
    words = text.lower().replace("’", "'").strip('"“«[(¿¡ ').split()
    if not words or not _PARTICLES.issuperset(words):
        return marked[0]
    following = marked.string[marked.end() : marked.end() + 1]
    is_run_on = following.isalnum() and text.rstrip()[-1].isalpha()
    return text.strip() + " " * (is_run_on or (text[-1] == " " and following not in " \x1f"))


@field_rule(
    "text.slashes",
    _AREAS,
    en="The slashes that a typewriter gave for square brackets, as in /Lima/, become brackets",
    es="Las barras que la máquina de escribir ponía por corchetes, como en /Lima/, pasan a corchetes",
)
def slashes(field: Field, draft: Draft) -> FieldResult:
    if "/" not in field.data or field.data.count("/") < 2:
        return None
    # In a title they may be the author's, as around a phoneme.
    statement = _RESPONSIBILITY.search(field.data)
    start = (statement.start() if statement else len(field.data)) if field.tag < "250" else 0

    def bracketed(found: re.Match[str]) -> str:
        opens_subfield = found.string[found.start() - 2] == SUBFIELD and len(found[1]) > 2
        return f"[{_COPYRIGHT.sub('c', found[1])}]" if found.start() > start or opens_subfield else found[0]

    return field.with_data(_SLASHED.sub(bracketed, field.data))


@field_rule(
    "text.card-dash",
    " ".join(_CLOSED_TAGS),
    en="The dash that closed an area on a card goes, and so does a mark that leads to nothing in a title or series",
    es="Se quita la raya que cerraba un área en la ficha, y el signo que no da paso a nada en un título o serie",
)
def card_dash(field: Field, draft: Draft) -> FieldResult:
    return _without_closing_marks(field) if field.data[-1:] in _LAST_MARKS else None


def _without_closing_marks(field: Field) -> Field:
    data = field.data
    while True:
        plainer = _CARD_DASH.sub("", data) if data.endswith(_DASHES) else data
        if field.tag in _TITLES:
            plainer = _CLOSING_MARKS.sub("", _ONLY_MARKS.sub("", plainer))
        if plainer == data:
            return field.with_data(data)
        data = plainer


def may_be_untidy(data: str) -> bool:
    return data[-1:] in " " + _LAST_MARKS or "  " in data or _STRAY_BLANK.search(data) is not None


def tidied(field: Field) -> Field:
    """As the rules on blanks and on closing marks would leave it."""
    if _is_untrimmed(field):
        field = _trimmed(field)
    if field.tag in _HEADING_TAGS and "  " in field.data:
        field = field.with_data(_DOUBLED_BLANKS.sub(" ", field.data))
    is_open = field.data[-1:] in _LAST_MARKS and field.tag in _CLOSED_TAGS
    return _without_closing_marks(field) if is_open else field
