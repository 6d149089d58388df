"""The imprint: 260 becomes a 264 for publication, one for manufacture and one for each copyright date."""

import re
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from ....formats.messages.findings import Finding
from ....formats.record import Field
from ...draft import Draft
from ...rule import Edit, RecordResult, record_rule
from ...validation.standard import MANUFACTURE_CODES
from ..findings import PHRASE_LEFT
from ..links import meant_tag, occurrence
from ..words import WORDS
from .dates import estimated, parse_dates
from .elements import Element, closed, is_unknown, parse_imprint

# Most imprints are places and names, none of which begins like "s.l.", then a year, a copyright year or both.
_KNOWN = (
    r'"?(?![sn]|[SN]\w{0,2}[./](?! \w{3})|(?i:sine?|sem|no|[sn]) )\w[^\x1f\[\]:/]*+(?:/\w[^\x1f\[\]:/]*+)?+:?'
)
_PLAIN = re.compile(
    rf"(?P<start>(?!\x1fb)(?:\x1f[ab](?:{_KNOWN}|(?:{_KNOWN}(?<= ))?\[{_KNOWN}\][ :;,]*))*\x1fc)"
    r"(?:\d{4}(?:[.-]|-\d{4}\.?)?|\[\d{4}(?:\?|-\d{4})?\]\.?"
    r"|(?:(?P<published>\d{4}), )?c(?P<copyright>\d{4})(?:\.|(?<=\x1fcc\d{4})))"
)
_COPYRIGHT_YEAR = re.compile(r"(?<![-\d])(?<!-[©℗])\d{4}")  # of a span, the first
_LACKS_COPYRIGHT = re.compile(r".{6}[st].{4}[ u|]{4}")  # in 008. A second date that is there stays


@record_rule(
    "rda.statements",
    "264",
    en="A 264 that was worded under the older rules gets RDA's phrases, and its copyright date a 264 of its own",
    es="Un 264 redactado según las normas anteriores recibe las frases de RDA, y su copyright, un 264 aparte",
)
def reword_statements(draft: Draft) -> RecordResult:
    older = [
        field
        for field in draft.by_tag["264"]
        if field.indicators[1] in "01"
        and not field.has("6")
        and _statements(field, draft.language)[0] != field
    ]
    return _edits(older, draft) if older else None


@record_rule(
    "rda.imprint",
    "260",
    en="Turn 260 into 264s for publication, manufacture and copyright, with RDA's phrases",
    es="Convierte el 260 en campos 264 de publicación, fabricación y copyright, con las frases de RDA",
)
def convert_imprint(draft: Draft) -> RecordResult:
    imprints = draft.by_tag["260"]
    is_alone = len(imprints) == 1 and "264" not in draft.by_tag and "880" not in draft.by_tag
    if is_alone and imprints[0].indicators == "  " and (plain := _PLAIN.fullmatch(imprints[0].data)):
        return _plain_edits(imprints[0], plain, draft)
    return _edits(imprints, draft)


def _edits(imprints: Sequence[Field], draft: Draft) -> list[Edit | Finding]:
    edits: list[Edit | Finding] = []
    made = list(draft.by_tag.get("264", ()))
    copyright_years: list[str] = []
    for field in imprints:
        replaced: Field | None = field
        for statement in _statements(field, draft.language):
            if isinstance(statement, Finding):
                edits.append(statement)
                continue
            if statement not in made:
                made.append(statement)
                edits.append(Edit(replaced, statement))
                replaced = None
            if statement.indicators == " 4":
                copyright_years += _COPYRIGHT_YEAR.findall(statement.data)
        if replaced:  # the record had all that it says in 264s already
            edits.append(Edit(replaced, None))
    if "880" in draft.by_tag and imprints[0].tag == "260":
        edits += _in_other_scripts(draft, made)
    if copyright_years:
        edits += _code_copyright(draft, max(copyright_years))
    return edits


def _plain_edits(field: Field, plain: re.Match[str], draft: Draft) -> list[Edit]:
    start, published, year = plain.groups()
    if year is None:
        return [Edit(field, Field("264", " 1", field.data))]
    return [
        Edit(field, Field("264", " 1", f"{start}{published}." if published else f"{start}[{year}]")),
        Edit(None, Field("264", " 4", f"\x1fc©{year}")),
        *_code_copyright(draft, year),
    ]


def _code_copyright(draft: Draft, year: str) -> list[Edit]:
    """008/06 `s` says that there is one date; `t`, that the second is a copyright date."""
    fixed = draft.first("008")
    if fixed is None or not _LACKS_COPYRIGHT.match(data := fixed.data):
        return []
    return [Edit(fixed, Field("008", "", f"{data[:6]}t{data[7:11]}{year}{data[15:]}"))]


def _in_other_scripts(draft: Draft, statements: list[Field]) -> Iterator[Edit]:
    """The 880 of a 260 is reworded as its partner is. Its new tag and its printer are left to link.880."""
    linked = {occurrence(field) for field in draft.by_tag["260"]} - {0}
    for field in draft.by_tag["880"]:
        if meant_tag(field) != "260" or occurrence(field) not in linked:
            continue
        publication, manufacture, copyright_dates, _ = _taken_apart(field)
        worded = [(e.code, _worded(e, draft.language) + e.mark) for e in publication + manufacture]
        yield Edit(field, field.with_subfields(worded))
        link = re.sub("260-[0-9]+", "264-00", field.get("6"), count=1)
        for date in copyright_dates:
            if Field("264", " 4", f"\x1fc{date}") not in statements:
                yield Edit(None, Field.of("880", " 4", [("6", link), ("c", date)]))


def _statements(field: Field, language: str) -> list[Field | Finding]:
    sequence = field.indicators[0] if field.indicators[0] in "23" else " "
    publication, manufacture, copyright_dates, left = _taken_apart(field)
    fields = []
    if manufacture and all(element.code.isdigit() for element in publication):
        manufacture = publication + manufacture  # no more than a link is left
    else:
        function = field.indicators[1] if field.tag == "264" else "1"
        fields.append(
            _field(sequence + function, closed(publication) if manufacture else publication, language)
        )
    if manufacture:
        fields.append(_field(sequence + "3", closed(manufacture), language))
    fields += [Field("264", " 4", f"\x1fc{date}") for date in copyright_dates]
    return [*fields, *(PHRASE_LEFT.on(fields[0], date) for date in left)]


def _taken_apart(field: Field) -> tuple[list[Element], list[Element], list[str], list[str]]:
    """The publication, the manufacture, the copyright dates, and the dates that were not understood."""
    publication, manufacture = parse_imprint(field)
    copyright_dates: list[str] = []
    left = []
    for at, element in enumerate(publication):
        if element.code == "c":
            dates = parse_dates(element.text)
            copyright_dates += dates.copyright
            manufacture += [Element("g", dates.printing)] if dates.printing else []
            left += [] if dates.is_understood else [element.text]
            publication[at] = replace(element, text=dates.publication)
    return publication, manufacture, copyright_dates, left


def _field(indicators: str, elements: list[Element], language: str) -> Field:
    subfields = [(MANUFACTURE_CODES.get(e.code, e.code), _worded(e, language) + e.mark) for e in elements]
    return Field.of("264", indicators, subfields)


def _worded(element: Element, language: str) -> str:
    code, text = element.code, element.text
    if language in WORDS and is_unknown(code, text):
        return f"[{WORDS[language]['imprint']['unknown'][code]['phrase']}]"
    return estimated(text, language) if code in "cg" else text
