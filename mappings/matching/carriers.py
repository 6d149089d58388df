"""What kind of thing a record describes, and on what carrier."""

from typing import NamedTuple

from ...formats.record import ByTag
from .words import WORDS, Words, phrases, words_of

_CARRIER = WORDS["carrier"]
_FORM_WORDS = {form: phrases(words) for form, words in _CARRIER["words"].items()}
_ANY_FORM = phrases(" ".join(_CARRIER["words"].values()))
_NO_BOOK = phrases(_CARRIER["no_book"])
_DESCRIBED = (("245", "h"), ("250", "a"), ("300", "a"), ("340", "a"), ("533", "a"))
# In a book's record, these may be about a disc that comes with it.
_DESCRIBED_OF_OTHERS = (*_DESCRIBED, ("300", "b"), ("344", "c"), ("347", "b"), ("538", "a"))


class Carrier(NamedTuple):
    kind: str
    forms: Words
    is_filmed: bool  # coded as a microform, though described as a book throughout


def carrier_of(leader: str, coded: str, fields: ByTag) -> Carrier:
    kind = _CARRIER["types"].get(leader[6], leader[6])
    forms = _forms_in(fields, *(_DESCRIBED if kind == "text" else _DESCRIBED_OF_OTHERS))
    if kind == "text" and _NO_BOOK.search(_text_in(fields, ("245", "h"), ("300", "a"))):
        kind = "not a book"  # in many an old catalogue, every leader says that it is
    position = 29 if leader[6] in "efgkor" else 23
    coded_form = _CARRIER["forms"].get(coded[position : position + 1], "")
    is_filmed = (
        coded_form == "microform"
        and coded_form not in forms | _forms_in(fields, ("500", "a"))
        and "007" not in fields
    )
    if not is_filmed:
        types = fields.get("338", ())[:1]  # any others are of what comes with it
        forms |= {coded_form} | _forms_in({"338": types}, ("338", "a"))
    return Carrier(kind + " serial" * (leader[7] == "s"), tuple(sorted(forms - {""})), is_filmed)


def _text_in(fields: ByTag, *places: tuple[str, str]) -> str:
    """Less what follows a plus sign, which comes with it."""
    texts = [field.get(code).partition("+")[0] for tag, code in places for field in fields.get(tag, ())]
    return " ".join(words_of(" ".join(texts)))


def _forms_in(fields: ByTag, *places: tuple[str, str]) -> set[str]:
    text = _text_in(fields, *places)
    return (
        {form for form, words in _FORM_WORDS.items() if words.search(text)}
        if _ANY_FORM.search(text)
        else set()
    )


def compare_carriers(one: Carrier, other: Carrier) -> str | None:
    if one == other:
        return None
    forms = [each.forms + ("microform",) * each.is_filmed for each in (one, other)]
    return (
        "coded"
        if one.kind == other.kind and (one.forms == other.forms or forms[0] == forms[1])
        else "differs"
    )
