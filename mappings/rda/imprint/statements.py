"""The imprint: 260 becomes a 264 for publication, one for manufacture and one for each copyright date."""

import re
from collections.abc import Iterator
from itertools import takewhile

from msgspec import Struct
from msgspec.structs import replace

from ....formats.record import Field
from ...draft import Draft
from ...rule import Edit, RecordResult, record_rule
from ...validation.standard import MANUFACTURE_CODES
from ..links import meant_tag, occurrence
from ..words import WORDS
from .dates import estimated, split_dates

# Copied records bring any language's "s.f." or "n.d.", so all are known to each.
_UNKNOWN = {
    code: frozenset(short for words in WORDS.values() for short in words["imprint"]["unknown"][code]["short"])
    for code in "abcefg"
}
_LONGEST_UNKNOWN = 20
# Most imprints are places and names, none of which begins like "s.l.", then a year, a copyright year or both.
_KNOWN = r'"?(?![sSnN]\w{0,2}[./]|(?i:sine?|sem|no|[sn]) )\w[^\x1f\[\]]*+'
_PLAIN = re.compile(
    rf"(?P<start>(?:\x1f[ab](?:{_KNOWN}|(?:{_KNOWN}(?<= ))?\[{_KNOWN}\][ :;,]*))+\x1fc)"
    r"(?:\d{4}(?:[.-]|-\d{4}\.)?|\[\d{4}\??\]\.?|(?:(?P<published>\d{4}), )?c(?P<copyright>\d{4})\.)"
)
_LACKS_COPYRIGHT = re.compile(r".{6}(?:s|t.{4}[ u|]{4})")  # in 008
_ONE_YEAR = re.compile(r"\[?(\d{4})\??\]?\.?")


class Element(Struct, frozen=True, gc=False):
    code: str
    text: str
    mark: str  # the ISBD punctuation that ends the subfield


@record_rule(
    "rda.imprint",
    "260",
    en="Turn 260 into 264s for publication, manufacture and copyright, with RDA's phrases",
    es="Convierte el 260 en campos 264 de publicación, fabricación y copyright, con las frases de RDA",
)
def convert_imprint(draft: Draft) -> RecordResult:
    edits: list[Edit] = []
    made = list(draft.by_tag.get("264", ()))
    copyright_year = ""
    for field in draft.by_tag["260"]:
        replaced: Field | None = field
        for statement in _statements(field, draft.language):
            if statement not in made:
                made.append(statement)
                edits.append(Edit(replaced, statement))
                replaced = None
            if statement.indicators == " 4":
                copyright_year = copyright_year or statement.data[3:7]
        if replaced:  # the record had all that it says in 264s already
            edits.append(Edit(replaced, None))
    if "880" in draft.by_tag:
        edits += _in_other_scripts(draft, made)
    return edits + _code_copyright(draft, made, copyright_year) if copyright_year else edits


def _code_copyright(draft: Draft, statements: list[Field], year: str) -> list[Edit]:
    """008/06 `s` says that there is one date; `t`, that the second is a copyright date."""
    fixed = draft.first("008")
    if fixed is None or not _LACKS_COPYRIGHT.match(data := fixed.data):
        return []
    published = data[7:11] if data[7:11].isdigit() else _completed(data[7:11], statements, year)
    return [Edit(fixed, Field("008", "", f"{data[:6]}t{published}{year}{data[15:]}"))]


def _completed(coded: str, statements: list[Field], copyright_year: str) -> str:
    """A first date such as 19uu takes the year of publication that the 264 gives, if they agree."""
    known = "".join(takewhile(str.isdigit, coded))
    for statement in statements:
        stated = _ONE_YEAR.fullmatch(statement.get("c")) if statement.indicators[1] == "1" else None
        if stated and stated[1].startswith(known):
            return stated[1]
    return coded if known else copyright_year


def _in_other_scripts(draft: Draft, statements: list[Field]) -> Iterator[Edit]:
    """The 880 of a 260 is reworded as its partner is. Its new tag and its printer are left to link.880."""
    linked = {occurrence(field) for field in draft.by_tag["260"]} - {0}
    for field in draft.by_tag["880"]:
        if meant_tag(field) != "260" or occurrence(field) not in linked:
            continue
        publication, manufacture, copyright_dates = _taken_apart(field)
        worded = [(e.code, _worded(e, draft.language) + e.mark) for e in publication + manufacture]
        yield Edit(field, field.with_subfields(worded))
        link = re.sub("260-[0-9]+", "264-00", field.get("6"), count=1)
        for date in copyright_dates:
            if Field("264", " 4", f"\x1fc{date}") not in statements:
                yield Edit(None, Field.of("880", " 4", [("6", link), ("c", date)]))


def _statements(field: Field, language: str) -> list[Field]:
    sequence = field.indicators[0] if field.indicators[0] in "23" else " "
    if plain := _PLAIN.fullmatch(field.data):
        start, published, year = plain.groups()
        if year is None:
            return [Field("264", sequence + "1", field.data)]
        date = f"{published}." if published else f"[{year}]"
        return [Field("264", sequence + "1", start + date), Field("264", " 4", f"\x1fc©{year}")]

    publication, manufacture, copyright_dates = _taken_apart(field)
    fields = []
    if manufacture and all(element.code.isdigit() for element in publication):
        manufacture = publication + manufacture  # no more than a link is left
    else:
        fields.append(_field(sequence + "1", _closed(publication) if manufacture else publication, language))
    if manufacture:
        fields.append(_field(sequence + "3", _closed(list(_bracketed_apart(manufacture))), language))
    return fields + [Field("264", " 4", f"\x1fc{date}") for date in copyright_dates]


def _taken_apart(field: Field) -> tuple[list[Element], list[Element], list[str]]:
    """The publication, the manufacture and the copyright dates."""
    elements = [_element(*subfield) for subfield in field.subfields()]
    manufacture = _without_parentheses([element for element in elements if element.code in MANUFACTURE_CODES])
    publication: list[Element] = []
    copyright_dates: list[str] = []
    for element in _bracketed_apart(
        [element for element in elements if element.code not in MANUFACTURE_CODES]
    ):
        if element.code == "c":
            dates = split_dates(element.text)
            copyright_dates += dates.copyright
            manufacture += [Element("g", dates.printing, "")] if dates.printing else []
            element = replace(element, text=dates.publication)
        publication.append(element)
    return publication, manufacture, copyright_dates


def _element(code: str, text: str) -> Element:
    bare = text.rstrip(" ,:;=") or text
    return Element(code, bare, text[len(bare) :])


def _field(indicators: str, elements: list[Element], language: str) -> Field:
    subfields = [(MANUFACTURE_CODES.get(e.code, e.code), _worded(e, language) + e.mark) for e in elements]
    return Field.of("264", indicators, subfields)


def _worded(element: Element, language: str) -> str:
    code, text = element.code, element.text
    if language in WORDS and code in _UNKNOWN and _is_unknown(code, text):
        return f"[{WORDS[language]['imprint']['unknown'][code]['phrase']}]"
    return estimated(text, language) if code in "cg" else text


def _is_unknown(code: str, text: str) -> bool:
    """Only a whole subfield counts: S.L.P. is a state, S.A. ends a company's name, and SE may be one."""
    if len(text) > _LONGEST_UNKNOWN or (text.isalpha() and code not in "cg"):
        return False
    return "".join(filter(str.isalnum, text)).lower() in _UNKNOWN[code]


def _bracketed_apart(elements: list[Element]) -> Iterator[Element]:
    """One pair of brackets around several elements becomes a pair around each."""
    is_open = False
    for at, element in enumerate(elements, 1):
        text = "[" * (is_open and not element.text.startswith("[")) + element.text
        is_open = text.rfind("[") > text.rfind("]") and any("]" in later.text for later in elements[at:])
        yield replace(element, text=text + "]" * is_open)


def _without_parentheses(elements: list[Element]) -> list[Element]:
    """Less the parentheses that set the manufacture off from the rest of a 260."""
    if not elements or not elements[0].text.startswith("("):
        return elements
    bare = [replace(elements[0], text=elements[0].text[1:]), *elements[1:]]
    for at, element in enumerate(bare):
        if element.text.count(")") > element.text.count("("):
            inside, _, after = element.text.rpartition(")")
            bare[at] = replace(element, text=inside + after.strip("."))
            break
    return bare if all(element.text.strip() for element in bare) else elements


def _closed(elements: list[Element]) -> list[Element]:
    """Ended as a field of its own."""
    *others, last = elements
    return [*others, replace(last, mark="." if last.text[-1:].isalnum() else "")]
