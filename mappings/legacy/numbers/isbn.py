"""Field 020: a field to an ISBN, with its qualifiers and price."""

import re
from collections.abc import Iterator

from ....formats.messages.findings import Text, declare
from ....formats.record import Field, Subfield
from ...draft import Draft
from ...rule import FieldResult, field_rule
from ...validation.identifiers import is_isbn
from ..words import numeral_in_words, written_in

ISBN_INVALID = declare(
    "isbn.invalid",
    "info",
    en="An ISBN has the wrong length or check digit, and was moved to $z",
    es="Un ISBN tiene mal la longitud o el dígito de control, y se pasó a $z",
    do_en="Nothing: $z can be searched. Correct it if the item shows another number.",
    do_es="Nada: $z se puede buscar. Corríjalo si la obra trae otro número.",
)

_SOUND = re.compile("\x1fa([0-9X]+)(?:(?: :)?\x1fc[^\x1f]*)?|\x1fc[^\x1f]*")
_USUAL_QUALIFIED = re.compile(r"\x1fa([0-9X]+) \(([^\W_][\w .]*[\w.])\)((?: :)?\x1fc[^\x1f]*)?")
_LABEL = r"(?:ISBN(?:-1[03](?=[: ]))?[: ]*)?(?:13[-: ]+(?=97[89]))?"
_GROUPED = r"97[89](?:[-. ]?[0-9]){10}|[0-9](?:[-. ]?[0-9]){8}[-. ]?[0-9X]"
# A number of the right length, however it is grouped; failing that, whatever figures there are.
_NUMBER = re.compile(
    rf" *{_LABEL}((?:{_GROUPED})(?!-?[0-9]|-?X\b)|[0-9][0-9-]{{3,}}[0-9X])(?![0-9])", re.IGNORECASE
)
_FURTHER_NUMBER = re.compile(rf"(?<=[ ,;/)#])(?=(?:ISBN[: ]*)?({_GROUPED})(?![0-9]))")
_SEPARATORS = re.compile("[-. ]")
_PRICE = re.compile(r"(?:^|:) *([A-Za-z]{0,3}[$£€¥] ?[0-9].*)")
_SUM = re.compile(r"\d[.,]\d\d\b|[$£€¥] ?\d")
_SIGN_BEFORE_CODE = re.compile("(?<=[ :])([$£€¥])\x1fc")
_COLON_BEFORE_PRICE = re.compile(": ?[$£€¥]?\x1fc")
_BETWEEN_QUALIFIERS = re.compile(r"[()]| [:;] ")


@field_rule(
    "isbn.binding",
    "020",
    en="020 $b, the binding, becomes $q; MARCAL's numerals I to IV are put in words",
    es="El 020 $b, la encuadernación, pasa a $q; los números I a IV de MARCAL se ponen en palabras",
    for_rda_records=True,
)
def binding(field: Field, draft: Draft) -> FieldResult:
    if "\x1fb" not in field.data:
        return None
    words = written_in(draft.language, "bindings") if draft.conventions.dialect == "marcal" else {}
    return field.with_subfields(
        ("q", numeral_in_words(re.sub(r"^ *\((.+)\)", r"\1", text), words)) if code == "b" else (code, text)
        for code, text in _prices_recoded(field.subfields())
    )


def _prices_recoded(subfields: list[Subfield]) -> list[Subfield]:
    """A sum of money is no binding. Sums that stand together are one item's, in several currencies."""
    mended: list[Subfield] = []
    for code, text in subfields:
        if code != "b" or not _SUM.search(text):
            mended.append((code, text))
        else:
            mended.append(("c", f"{mended.pop()[1]} {text}" if mended and mended[-1][0] == "c" else text))
    return mended


@field_rule(
    "isbn.form",
    "020",
    en="Each ISBN has a field and no hyphens; an invalid one goes to $z, and qualifiers go to $q",
    es="Cada ISBN va en un campo y sin guiones; uno inválido pasa a $z, y los calificadores, a $q",
    drops=Text('The label "ISBN" before a number', 'La etiqueta "ISBN" ante el número'),
)
def isbn_form(field: Field, draft: Draft) -> FieldResult:
    sound = _SOUND.fullmatch(field.data)
    if sound and (sound[1] is None or is_isbn(sound[1])):
        return None
    in_parentheses = draft.profile.isbn_qualifier == "parentheses"
    if not in_parentheses and (usual := _USUAL_QUALIFIED.fullmatch(field.data)) and is_isbn(usual[1]):
        return Field("020", "  ", f"\x1fa{usual[1]}\x1fq{usual[2]}{usual[3] or ''}")
    subfields = field.with_data(_SIGN_BEFORE_CODE.sub("\x1fc\\1", field.data)).subfields()
    parts = [part for subfield in subfields for part in _parts(*subfield)]
    invalid = [text for code, text in parts if code == "a" and not is_isbn(text)]
    has_colon = bool(_COLON_BEFORE_PRICE.search(field.data))
    fields = [Field.of("020", "  ", _written(group, in_parentheses, has_colon)) for group in _groups(parts)]
    return [*fields, *(ISBN_INVALID.at("020", number) for number in invalid)]


def _parts(code: str, text: str) -> Iterator[Subfield]:
    """A subfield taken apart into numbers, qualifiers and price."""
    if code == "q":
        yield from _qualifiers(text)
    elif code not in "az":
        yield code, text
    elif number := _NUMBER.match(text):
        yield code, _SEPARATORS.sub("", number[1]).upper()
        yield from _after_number(code, text[number.end() :])
    elif code == "a" and (text.lstrip().startswith("(") or _PRICE.match(text)):
        yield from _after_number(code, text)
    elif text.strip(" :"):
        yield code, text.rstrip(" :")


def _after_number(code: str, text: str) -> Iterator[Subfield]:
    for further in _FURTHER_NUMBER.finditer(text):
        if _is_outside_parentheses(further) and is_isbn(_SEPARATORS.sub("", further[1])):
            yield from _after_number(code, text[: further.start()])
            yield from _parts(code, text[further.start() :])
            return
    price = _PRICE.search(text)
    if price and _is_outside_parentheses(price):
        yield from (*_qualifiers(text[: price.start()]), ("c", price[1]))
    else:
        yield from _qualifiers(text)


def _is_outside_parentheses(found: re.Match[str]) -> bool:
    before = found.string[: found.start()]
    return before.count("(") <= before.count(")")


def _qualifiers(text: str) -> list[Subfield]:
    pieces = (piece.strip(" :;,/#\\") for piece in _BETWEEN_QUALIFIERS.split(text))
    return [("q", piece) for piece in pieces if piece.strip(" .-*")]


def _groups(parts: list[Subfield]) -> Iterator[list[Subfield]]:
    """Until 1977 the subfields repeated, not the field: a second number or price opens a new one.

    So does a binding that stands between two prices, since it is the second one's, unless each
    price comes before its binding.
    """
    terms = "".join(code for code, _ in parts if code in "cq")
    is_price_first = terms.startswith("cq") and terms.endswith("cq")
    group: list[Subfield] = []
    for at, (code, text) in enumerate(parts):
        is_priced = code == "q" and next((later for later, _ in parts[at:] if later != "q"), "") == "c"
        if (code in "ac" and code in dict(group)) or (
            is_priced and "c" in dict(group) and not is_price_first
        ):
            yield group
            group = []
        group.append((code, text))
    if group:
        yield group


def _written(group: list[Subfield], in_parentheses: bool, has_colon: bool) -> list[Subfield]:
    written: list[Subfield] = []
    number_at = None
    for code, text in group:
        if code == "q" and in_parentheses and number_at is not None:
            number_code, number = written[number_at]
            qualified = f"{number[:-1]} : {text})" if number.endswith(")") else f"{number} ({text})"
            written[number_at] = (number_code, qualified)
            continue
        if code in "az":
            number_at = len(written) if _NUMBER.fullmatch(text) else None
        written.append(("z" if code == "a" and not is_isbn(text) else code, text))
    for at in range(len(written) - 1):
        if has_colon and written[at + 1][0] == "c" and written[at][0] in "azq":
            written[at] = (written[at][0], written[at][1] + " :")
    return written
