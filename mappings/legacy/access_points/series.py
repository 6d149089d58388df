"""Series: a statement in 490 and an entry in 8XX, where one field used to be both. The steps are LC's."""

import re
from collections.abc import Iterator
from itertools import takewhile

from ....formats.messages.findings import Finding, Text, declare
from ....formats.record import Field, Subfield
from ...draft import Draft
from ...rule import Edit, FieldResult, field_rule, record_rule
from ...validation.standard import SERIES_ENTRIES
from ..punctuation import MARKS, closed, folded
from ..words import in_any_language
from .headings import name_of

UNTRACEABLE = declare(
    "series.untraceable",
    "review",
    en="A series under a name lacks its title, or the name that its pronoun stands for, and is not traced",
    es="A una serie bajo un nombre le falta el título, o el nombre al que remite su pronombre, y no se asentó",
    do_en="Check the 490, and add an 800, 810, 811 or 830 if the series should be traced.",
    do_es="Revise el 490, y agregue un 800, 810, 811 u 830 si la serie debe llevar asiento.",
)
NAME_REPLACED = declare(
    "series.name-replaced",
    "review",
    en="A series was coded as having a pronoun but had the name shown; the main entry took its place",
    es="Una serie codificada con pronombre tenía el nombre que se muestra; se sustituyó por el asiento principal",
    do_en="Put the name back if the series is not the main entry's.",
    do_es="Restituya el nombre si la serie no es del asiento principal.",
)

_PRONOUNS = in_any_language("pronouns")
_CAPTIONS = in_any_language("captions")
_NAMES = ("100", "110", "111")
_PLAIN_SERIES = re.compile("\x1fa[^\x1f]*(?:\x1f[vx][^\x1f]*)*")
_ENCLOSED = re.compile(r"\x1fa\( *(\w(?:[^()]|\([^()]*\))*?)(?<!\x1f.)\)\.?")
_SEMICOLON = re.compile(r" ?; +")
_NUMBER = re.compile(r"\d|\b[IVXLC]+\W*$|^[IVXLC]+, |^[ivxlc]+\W*$|^[A-Z]\W*$")
_SUBSERIES = re.compile(r"(.*?[\dIVXLC]\.) +([^\W\d_].*)")
_LONGEST_NUMBERING = 6  # words


def statement(field: Field, is_traced: bool) -> Field:
    """The 490 of a 440, 400, 410 or 411. The name is left out, unless there is nothing else."""
    if _PLAIN_SERIES.fullmatch(field.data):
        return Field("490", "1 " if is_traced else "0 ", field.data)
    subfields = field.subfields()
    if field.tag != "440" and field.has("t"):
        title_at = [code for code, _ in subfields].index("t")
        subfields = [
            (code, text) for at, (code, text) in enumerate(subfields) if at >= title_at or code in "vx68"
        ]
    described: list[Subfield] = []
    for code, text in subfields:
        if code in "vx":
            described.append((code, text))
        elif code.isalpha() and code != "w":
            before = described.pop()[1] + " " if described and described[-1][0] == "a" else ""
            described.append(("a", before + text.strip()))
    if described and described[0][0] != "a":  # the title comes first; a later one is a subseries
        at = next((at for at, (code, _) in enumerate(described) if code == "a"), 0)
        described.insert(0, described.pop(at))
    links = [(code, text) for code, text in subfields if code in "368"]
    # With no entry to hold them, control numbers stay here.
    others = [] if is_traced else [(code, text) for code, text in subfields if code in "w0124579"]
    return Field.of("490", "1 " if is_traced else "0 ", links + described + others)


def _traced(series: Field, entry: Field, known: set[tuple[str, str]] | None) -> Iterator[Edit]:
    """Of the two fields made from one, the statement keeps the link to an 880. No entry is made twice."""
    if entry.has("6"):
        entry = entry.with_subfields((code, text) for code, text in entry.subfields() if code != "6")
    yield Edit(series, numbered(statement(series, is_traced=True)))
    if known is None:
        yield Edit(None, entry)
    elif (key := _key(entry)) not in known:
        known.add(key)
        yield Edit(None, entry)


def _key(entry: Field) -> tuple[str, str]:
    return entry.tag, folded(entry.data)


@field_rule(
    "series.parentheses",
    "440 490",
    en="A series loses the parentheses that enclosed it on the card",
    es="Una serie pierde los paréntesis que la encerraban en la ficha",
)
def parentheses(field: Field, draft: Draft) -> FieldResult:
    enclosed = _ENCLOSED.fullmatch(field.data)
    return field.with_data("\x1fa" + enclosed[1]) if enclosed else None


@field_rule(
    "series.numbering",
    "440 490",
    en="Numbering that follows a semicolon in a series' $a goes to $v",
    es="La numeración que sigue a un punto y coma en el $a de una serie pasa a $v",
)
def numbering(field: Field, draft: Draft) -> FieldResult:
    return numbered(field)


def numbered(field: Field) -> Field:
    if "; " not in field.data:
        return field
    subfields = field.subfields()
    following = [code for code, _ in subfields[1:]] + [""]
    mended: list[Subfield] = []
    for (code, text), next_code in zip(subfields, following, strict=True):
        mended += _title_and_numbers(text) if code == "a" and next_code != "v" else [(code, text)]
    return field.with_subfields(mended)


def _title_and_numbers(text: str) -> list[Subfield]:
    """`Series ; 2. Subseries ; 5` has two of each. The text stays whole unless it ends in numbering."""
    title, *pieces = _SEMICOLON.split(text)
    if not (title.strip() and pieces and _is_numbering(pieces[-1])):
        return [("a", text)]
    parts = [("a", title)]
    for at, piece in enumerate(pieces, 1):
        subseries = _SUBSERIES.fullmatch(piece) if at < len(pieces) else None
        code, before = parts.pop()
        if subseries and code == "a":
            parts += [(code, f"{before} ;"), ("v", subseries[1]), ("a", subseries[2])]
        elif code == "a" and _is_numbering(piece):
            parts += [(code, f"{before} ;"), ("v", piece)]
        else:
            parts.append((code, f"{before} ; {piece}"))
    return parts


def _is_numbering(text: str) -> bool:
    words = folded(text).split()
    return 0 < len(words) <= _LONGEST_NUMBERING and bool(_NUMBER.search(text) or words[0] in _CAPTIONS)


@record_rule(
    "series.440",
    "440",
    en="A 440 becomes a traced series statement, 490, and a series entry, 830",
    es="Un 440 pasa a mención de serie con asiento, 490, y a asiento de serie, 830",
    for_rda_records=True,
)
def title_series(draft: Draft) -> Iterator[Edit]:
    is_alone = len(draft.by_tag["440"]) == 1 and "830" not in draft.by_tag
    known = None if is_alone else set(map(_key, draft.all("830")))
    for field in draft.all("440"):
        if field.has("a"):
            yield from _traced(field, Field("830", " " + field.indicators[1], field.data), known)
        else:
            yield Edit(field, numbered(statement(field, is_traced=False)))


@record_rule(
    "series.4xx",
    "400 410 411",
    en="A series under a name becomes a 490 and an 800, 810 or 811; a pronoun takes the main entry's name",
    es="Una serie bajo un nombre pasa a 490 y a 800, 810 u 811; un pronombre toma el nombre del 1XX",
    drops=Text(
        "The pronoun, or the name that was coded as one", "El pronombre, o el nombre codificado como tal"
    ),
    for_rda_records=True,
)
def name_series(draft: Draft) -> Iterator[Edit | Finding]:
    known = {_key(field) for tag in SERIES_ENTRIES for field in draft.all(tag)}
    main_entry = next((field for field in draft.fields if field.tag in _NAMES), None)
    for field in (*draft.all("400"), *draft.all("410"), *draft.all("411")):
        given = folded(field.get("a"))
        author = main_entry if field.indicators[1] == "1" or given in _PRONOUNS else field
        if author is None or not (field.has("t") and author.has("a")):
            untraced = numbered(statement(field, is_traced=False))
            yield from (Edit(field, untraced), UNTRACEABLE.on(untraced, field.get("a") or None))
            continue
        entry = Field.of("8" + author.tag[1:], author.indicators[0] + " ", _entry(field, author))
        yield from _traced(field, entry, known)
        if " " in given and given not in _PRONOUNS and given != folded(author.get("a")):
            yield NAME_REPLACED.on(entry, field.get("a"))


def _entry(series: Field, author: Field) -> list[Subfield]:
    """The name and the title, with the numbering and without the ISSN."""
    subfields = series.subfields()
    if author is not series:
        name = list(takewhile(lambda subfield: subfield[0] != "t", name_of(author)))
        name = [(code, text) for code, text in name if code.isalpha()]
        subfields = name + subfields[[code for code, _ in subfields].index("t") :]
    entry: list[Subfield] = []
    for code, text in subfields:
        if code == "t" and entry and author is not series:
            entry[-1] = (entry[-1][0], re.sub(r"\)$", ").", closed(entry[-1][1])))
        if code != "x":
            entry.append((code, text))
        elif entry:  # the mark after the ISSN now follows the title
            title = entry[-1][1].rstrip(MARKS) or entry[-1][1]
            entry[-1] = (entry[-1][0], title + text[len(text.rstrip(MARKS)) :])
    return entry


@field_rule(
    "series.840",
    "840",
    en="A series entry under its title goes from 840 to 830",
    es="El asiento de serie por título pasa del 840 al 830",
    for_rda_records=True,
)
def title_entry(field: Field, draft: Draft) -> FieldResult:
    return Field("830", " " + field.indicators[1], field.data)
