"""Relator terms in full. None is invented."""

import re

from ....formats.messages.findings import Text
from ....formats.record import Field, Subfield
from ...draft import Draft
from ...rule import FieldResult, field_rule
from ...tables import table
from ..links import meant_tag
from ..words import WORDS, unaccented


def key_of(text: str) -> str:
    return "".join(filter(str.isalpha, unaccented(text)))


NAMES = ("100", "110", "111", "600", "610", "611", "700", "710", "711", "720", "800", "810", "811")
_PERSONS = ("100", "700")
_TERMS = {
    language: {
        key_of(form): term for term, shorts in words["relators"]["terms"].items() for form in (term, *shorts)
    }
    for language, words in WORDS.items()
}
# Written in full already, in whichever language.
_WHOLE_TERMS = {key_of(term): term for terms in table("rda/relators").values() for term in terms}
_AND = {
    language: re.compile(rf"[,&]| (?:{'|'.join(words['relators']['and'])}) ")
    for language, words in WORDS.items()
}
# How a field may end whose role was keyed after the name or the dates.
_ROLE_ENDINGS = frozenset(
    f" {form}"[-2:]
    for words in WORDS.values()
    for term, shorts in words["relators"]["terms"].items()
    for form in (term, *shorts)
)
_LAST_WORD = re.compile(r"(?:[ ,(\[]|\x1fc)[a-zó]+[.)\],]*$|(?:[(\[]|,.*, )[A-Z][a-zó]+[.)\],]*$")
_LONGEST_NICKNAME = 5
_BEFORE_ROLE = re.compile(r",? ?[(\[]|[,;] ?| ")
_ROLE = re.compile(r"(?P<role>[A-Za-z][a-zó .]+)[)\]]?(?P<end>\.?,?)")


def code_of_term(tag: str) -> str:
    return "j" if tag[1:] == "11" else "e"  # a meeting's $e is a subordinate unit


@field_rule(
    "rda.relators",
    " ".join([*NAMES, "880"]),
    en="Spell out relator terms, in lower case and each in a subfield of its own",
    es="Desarrolla los términos de relación, en minúscula y cada uno en su subcampo",
    drops=Text("A heading that has a role and no name", "Un asiento que tiene función y no tiene nombre"),
)
def spell_out_relators(field: Field, draft: Draft) -> FieldResult:
    data = field.data
    may_run_on = (
        field.tag in _PERSONS
        and data.rstrip(".,)]")[-2:].lower() in _ROLE_ENDINGS
        and _LAST_WORD.search(data)
    )
    if ("\x1fe" not in data and "\x1fj" not in data and not may_run_on) or draft.language not in WORDS:
        return None
    if (tag := meant_tag(field)) not in NAMES:
        return None
    code = code_of_term(tag)
    if all(its_code in (code, "4") for its_code, _ in field.subfields()) and _terms(
        field.get(code), draft.language
    ):
        return []
    subfields = _role_apart(field.subfields(), draft.language) if may_run_on else field.subfields()
    result = []
    for at, (its_code, text) in enumerate(subfields, 1):
        terms = _terms(text, draft.language) if its_code == code else []
        if not terms or (key_of(text) == key_of("".join(terms)) and text.islower()):
            result.append((its_code, text))
            continue
        is_listed = text.rstrip().endswith(",") or (at < len(subfields) and subfields[at][0] == code)
        end = "," if is_listed else "." * text.rstrip(" ])").endswith(".")
        result += [(code, term + ",") for term in terms[:-1]] + [(code, terms[-1] + end)]
    return field.with_subfields(result)


def _role_apart(subfields: list[Subfield], language: str) -> list[Subfield]:
    """`$aPaz, Ana, ed.` and `$ced.` have a relator term under another code."""
    *others, (code, text) = subfields
    if code == "c" and text[0].islower() and "." in text and _terms(text, language):
        return [*others, ("e", text)]
    if code not in "adq" or any(other == "t" for other, _ in others):
        return subfields
    for gap in _BEFORE_ROLE.finditer(text, 1):
        name, found = text[: gap.start()], _ROLE.fullmatch(text, gap.end())
        if found and _terms(found["role"], language) and _is_no_name(found["role"], gap[0], name):
            name = re.sub(r"(?<=[^\W\d]{4})\.$", "", name)
            return [*others, (code, name + "," * (name[-1] != "-")), ("e", found["role"] + found["end"])]
    return subfields


def _is_no_name(role: str, gap: str, name: str) -> bool:
    """Ed is a forename, and "il" an article in one."""
    is_marked = "." in role or len(role) > _LONGEST_NICKNAME
    if role[0].islower():
        return gap != " " or is_marked or name.endswith("-")
    return is_marked and "," in name and gap != " "


def _terms(text: str, language: str) -> list[str]:
    """The terms in "ed. y tr."; none unless each part is known."""
    keys = [key for part in _AND[language].split(text) if (key := key_of(part))]
    known = _TERMS[language]
    terms = [known.get(key) or _WHOLE_TERMS.get(key, "") for key in keys]
    return terms if all(terms) else []
