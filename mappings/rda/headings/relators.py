"""Relator terms in full. None is invented."""

import re

from ....formats.record import Field
from ...draft import Draft
from ...rule import FieldResult, field_rule
from ..links import meant_tag
from ..words import WORDS, unaccented


def _key(text: str) -> str:
    return "".join(filter(str.isalpha, unaccented(text)))


_NAMES = ("100", "110", "111", "600", "610", "611", "700", "710", "711", "720", "800", "810", "811")
_TERMS = {
    language: {
        _key(form): term for term, shorts in words["relators"]["terms"].items() for form in (term, *shorts)
    }
    for language, words in WORDS.items()
}
_AND = {
    language: re.compile(rf"[,&]| (?:{'|'.join(words['relators']['and'])}) ")
    for language, words in WORDS.items()
}


@field_rule(
    "rda.relators",
    " ".join([*_NAMES, "880"]),
    en="Spell out relator terms, each in a subfield of its own",
    es="Desarrolla los términos de relación, cada uno en su subcampo",
)
def spell_out_relators(field: Field, draft: Draft) -> FieldResult:
    if ("\x1fe" not in field.data and "\x1fj" not in field.data) or draft.language not in WORDS:
        return None
    if (tag := meant_tag(field)) not in _NAMES:
        return None
    code = "j" if tag[1:] == "11" else "e"  # a meeting's $e is a subordinate unit
    subfields = field.subfields()
    result = []
    for at, (its_code, text) in enumerate(subfields, 1):
        terms = _terms(text, draft.language) if its_code == code else []
        if not terms:
            result.append((its_code, text))
            continue
        is_listed = text.rstrip().endswith(",") or (at < len(subfields) and subfields[at][0] == code)
        end = "," if is_listed else "." * text.rstrip(" ])").endswith(".")
        result += [(code, term + ",") for term in terms[:-1]] + [(code, terms[-1] + end)]
    return field.with_subfields(result)


def _terms(text: str, language: str) -> list[str]:
    """The terms in "ed. y tr."; none unless each part is known and one is abbreviated."""
    keys = [key for part in _AND[language].split(text) if (key := _key(part))]
    known = _TERMS[language]
    if not all(key in known for key in keys) or all(key == _key(known[key]) for key in keys):
        return []
    return [known[key] for key in keys]
