"""Parses a 260 into its elements, each under the code of what it is, in the order of ISBD."""

import re
from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from ....formats.record import Field
from ...validation.standard import MANUFACTURE_CODES
from ..words import WORDS

# Copied records bring any language's "s.f." or "n.d.", so all are known to each.
_UNKNOWN = {
    code: frozenset(short for words in WORDS.values() for short in words["imprint"]["unknown"][code]["short"])
    for code in "abcefg"
}
_LONGEST_UNKNOWN = 20
_MAY_BE_UNKNOWN = re.compile(r"\W*[sSnN?]")
_AS_MANUFACTURE = {new: old for old, new in MANUFACTURE_CODES.items()}
_MARKS = {"a": " ;", "b": " :", "c": ","}  # what comes before each
_STOPS = re.compile(r"(?<=[\d\]])[,.]? ?\.$")
_CLOSING_STOP = re.compile(r"(?<=[^\W\d]{6})\.$")
_THOUSANDS = re.compile(r"(?<![\d.])([12])\.(?=[09]\d\d(?!\d))")  # as in 1.977
_DATE = r"\[?(?:c|©|cop\. ?)?(?:1[4-9]|20)\d[\d -]\??\]?\.?"
_IS_DATE = re.compile(_DATE)
_ENDS_IN_DATE = re.compile(rf"([^\[]*?[^\W\d][^\[]*?)( ; |, ?)({_DATE}(?:, {_DATE})*|[sn]\. ?[fda]\.\]?)")
_PRINTER_AFTER_DATE = re.compile(r"(.*\d\]?) ?\(([^():\d]+) : ([^():]+)\)\.?")
_ENCLOSED = re.compile(r"\([^()]+\)\.?")
_MISPLACED = re.compile(r"cb+a*|b+ca+|b+a+c?|ca+b*|a+cb+")


class Element(Struct, frozen=True, gc=False):
    code: str
    text: str
    mark: str = ""  # the ISBD punctuation that ends the subfield


def parse_imprint(field: Field) -> tuple[list[Element], list[Element]]:
    """The elements of publication and of manufacture. The latter keep the codes e, f and g."""
    data = field.data
    if "(\x1f" in data:  # keyed before the code of the subfield that it opens
        field = field.with_data(re.sub(r"(?<!\x1f.) *\((\x1f[a-z])", r"\1(", data))
    elements = [_element(*subfield) for subfield in field.subfields()]
    if "/" in data:
        elements = _with_brackets(elements)
    if "(" in data:
        elements = list(_printer_recoded(elements))
    publication = [element for element in elements if element.code not in MANUFACTURE_CODES]
    manufacture = [element for element in elements if element.code in MANUFACTURE_CODES]
    if manufacture:
        manufacture = _printer_apart(publication, manufacture)
    if [element.code for element in publication] != ["a", "b", "c"]:
        publication = _in_order(_bracketed_apart(_recoded(list(_run_ons_apart(publication)))))
    return _bracketed_apart(publication), manufacture


def is_unknown(code: str, text: str) -> bool:
    """Only a whole subfield counts: S.L.P. is a state, S.A. ends a company's name, and SE may be one."""
    if code not in _UNKNOWN or len(text) > _LONGEST_UNKNOWN or not _MAY_BE_UNKNOWN.match(text):
        return False
    if text.isalpha() and not text.islower() and code not in "cg":
        return False
    return text.strip("[].") == "?" or "".join(filter(str.isalnum, text)).lower() in _UNKNOWN[code]


def _element(code: str, text: str) -> Element:
    if code in "cg":
        text = _THOUSANDS.sub(r"\1", _STOPS.sub(".", text.strip()))
    bare = text.rstrip(" ,:;=") or text
    return Element(code, bare, text[len(bare) :])


def _with_brackets(elements: list[Element]) -> list[Element]:
    """The typewriter's brackets that text.slashes leaves: a pair over several elements, or around `s/f`."""
    opened = None
    for at, element in enumerate(elements):
        text = element.text
        if "/" not in text or element.code.isdigit():
            continue
        if text[0] == "/":
            opened = at
        elif opened is None and text.find("/") == len(text) - 1 and text[-2] != " ":  # half of a pair
            elements[at] = replace(element, text=text[:-1].rstrip())
        if text.rstrip(".").endswith("/") and opened is not None and len(text) > 1:
            elements[at] = replace(element, text=text.rstrip(".")[:-1].rstrip() + "]")
            # Between slashes "c. 1950" is a copyright date, not circa.
            inside = re.sub(r"^c\. (?=\d)", "c", elements[opened].text[1:].lstrip())
            elements[opened], opened = replace(elements[opened], text="[" + inside), None
    return elements


def _printer_recoded(elements: list[Element]) -> Iterator[Element]:
    """Whatever stands inside the printer's parentheses is the printer's, under any code."""
    is_inside = is_dated = False
    for at, element in enumerate(elements):
        code, text = element.code, element.text
        if code == "c" and (run_on := _PRINTER_AFTER_DATE.fullmatch(text)):
            yield from (Element("c", run_on[1]), Element("e", run_on[2], " :"), Element("f", run_on[3]))
            continue
        if code == "b" and is_dated and at == len(elements) - 1 and _ENCLOSED.fullmatch(text):
            element = replace(element, code="f")
        if text.startswith("(") and text.count("(") > text.count(")") and (is_dated or code in "efg"):
            is_inside = any(")" in later.text for later in elements[at + 1 :])
            if is_inside and code in "abc":
                code = "e" if element.mark.endswith(":") else code
        yield replace(element, code=_AS_MANUFACTURE.get(code, code)) if is_inside else element
        is_inside = is_inside and text.count(")") <= text.count("(")
        is_dated = is_dated or code == "c"


def _printer_apart(publication: list[Element], manufacture: list[Element]) -> list[Element]:
    """Mend the mark that led to the printer, and a printer's name that was coded as a date."""
    if len(publication) > 1 and publication[-1].code == "c" and publication[-2].mark.endswith(":"):
        publication[-2] = replace(publication[-2], mark=",")
    if [element.code for element in manufacture] == ["e", "g"] and not re.search(r"\d", manufacture[1].text):
        name = manufacture[1]
        manufacture[1] = name if is_unknown("g", name.text) else replace(name, code="f")
    return _bracketed_apart(_without_parentheses(manufacture))


def _run_ons_apart(elements: list[Element]) -> Iterator[Element]:
    """`$aLima : Sol, 1977.` has the punctuation of three elements, and the code of one."""
    codes = "".join([element.code for element in elements])
    for at, element in enumerate(elements, 1):
        if element.code == "a" and " : " in element.text and codes[at : at + 1] != "b":
            place, _, name = element.text.partition(" : ")
            yield Element("a", place, " :")
            element = replace(element, code="b", text=name)
        is_last = at == len(codes) and "c" not in codes and element.code in "ab"
        if is_last and (dated := _ENDS_IN_DATE.fullmatch(element.text)):
            yield Element(element.code, dated[1], ",")
            element = Element("c", dated[3], element.mark)
        yield element


def _recoded(elements: list[Element]) -> list[Element]:
    """An element under the wrong code, where its text or the marks around it leave no doubt."""
    for at, element in enumerate(elements):
        codes = "".join([each.code for each in elements])
        code, before = element.code, elements[at - 1] if at else Element("", "")
        if code in "abd" and "c" not in codes and at == len(codes) - 1 and _IS_DATE.fullmatch(element.text):
            code = "c"
        elif (
            code == "c"
            and "c" in codes[at + 1 :]
            and element.text.replace(" ", "").replace(".", "").isalpha()
        ):
            if not is_unknown("c", element.text):
                code = "a" if element.mark.endswith(":") else "b" if before.code == "a" else code
        elif code == "a" and before.code == "a" and before.mark.endswith(":") and "b" not in codes:
            code = "b" if is_unknown("b", element.text) else code
        elements[at] = replace(element, code=code) if code != element.code else element
    return elements


def _in_order(elements: list[Element]) -> list[Element]:
    """Places, publishers, date. Several places and publishers that alternate are in order already."""
    described = [element for element in elements if element.code.isalpha()]
    codes = "".join([element.code for element in described])
    if not _MISPLACED.fullmatch(codes):
        return elements
    last = described[-1]  # its stop closed the field, unless it may be an abbreviation's
    moved = replace(last, text=_CLOSING_STOP.sub("", last.text))
    ordered = sorted([*described[:-1], moved], key=lambda element: element.code)
    if any(element.mark for element in described[:-1]):
        marks = [_MARKS[element.code] for element in ordered[1:]] + [""]
        ordered = [replace(element, mark=mark) for element, mark in zip(ordered, marks, strict=True)]
        ordered = closed(ordered) if last.text.endswith(".") else ordered
    return [element for element in elements if not element.code.isalpha()] + ordered


def _bracketed_apart(elements: list[Element]) -> list[Element]:
    """One pair of brackets around several elements becomes a pair around each."""
    is_open = False
    for at, element in enumerate(elements, 1):
        if not is_open and "[" not in element.text:
            continue
        text = "[" * (is_open and not element.text.startswith("[")) + element.text
        is_open = text.rfind("[") > text.rfind("]") and any("]" in later.text for later in elements[at:])
        elements[at - 1] = replace(element, text=text + "]" * is_open)
    return elements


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


def closed(elements: list[Element]) -> list[Element]:
    """Ended as a field of its own."""
    *others, last = elements
    return [*others, replace(last, mark="." if last.text[-1:].isalnum() else "")]
