"""The statement of responsibility and the names of the headings, which bear each other out."""

import re

from ....formats.messages.findings import Text
from ....formats.record import Field
from ...draft import Draft
from ...rule import Edit, FieldResult, RecordResult, field_rule, record_rule
from ..punctuation import MARKS, bare, folded

_NAMES = ("100", "110", "111", "700", "710", "711")
_SLASH = re.compile(r" +/ *(?=[^\x1f/ ])|/ +(?=[^\x1f/ ])")
_CARD_DASH = re.compile(r"(\S*) ?\. ?--(?: ?/(?= ))? ?(?=[\w\[])")  # between two statements
_ET_AL = re.compile(r",? *[(\[]? *\b(?:et\.? ?al(?:l|ii)?|y otros|e outros)\b\.? *[)\]]?\.?(?=\x1f|$)")
_INVERTED = re.compile(", [^a-z]")  # a comma before a role, as in ", ed.", is not the surname's
_SHORT_WORD = 3  # letters
_LONGEST_SURNAME = 4  # words


@field_rule(
    "heading.comma",
    "100 700",
    en="A name that lacks the comma after its surname takes it from the same name in 245 $c",
    es="Un nombre al que le falta la coma tras el apellido la toma del mismo nombre en el 245 $c",
)
def comma_after_surname(field: Field, draft: Draft) -> FieldResult:
    if _INVERTED.search(field.data) or field.indicators[0] in "03" or not (title := draft.first("245")):
        return None
    name, statement = field.get("a"), title.get("c")
    words = name.split()
    for at in range(1, min(len(words), _LONGEST_SURNAME + 1)):
        inverted = f"{' '.join(words[:at])}, {' '.join(words[at:])}"
        if inverted.rstrip(".,") in (" ".join(part.split()).strip(".,") for part in statement.split(";")):
            return field.with_data(field.data.replace(name, inverted, 1))
    return None


@field_rule(
    "title.responsibility",
    "245",
    en="A statement of responsibility that runs on in the title goes to $c, if it names one of the record's authors",
    es="La mención de responsabilidad que sigue al título pasa a $c, si nombra a uno de los autores del registro",
    drops=Text(
        "A $c that only repeats the names in that statement and in the headings",
        "El $c que solo repite los nombres de esa mención y de los asientos",
    ),
)
def responsibility(field: Field, draft: Draft) -> FieldResult:
    data = field.data
    if data.count("/") == data.count("/\x1fc") or not _SLASH.search(data) or field.has("6"):
        return None
    subfields = field.subfields()
    coded = subfields.pop()[1] if subfields[-1][0] == "c" else ""
    media = [subfields.pop()] if len(subfields) > 1 and _is_designation_alone(*subfields[-1]) else []
    if not subfields or "c" in dict(subfields):
        return None
    code, text = subfields.pop()
    headings = [heading.get("a") for tag in _NAMES for heading in draft.all(tag)]
    # Beside a $c, a slash that leads to some other name is the title's own: "Debussy / Ravel".
    slash = _slash_before(text, [coded] if coded else headings)
    if slash is None:
        return None
    title, statement = text[: slash.start()], _CARD_DASH.sub(_semicolon, text[slash.end() :])
    if coded:
        said = folded(" ".join([statement, *headings])).split()
        statement = statement.rstrip(MARKS) + (
            "" if set(folded(coded).split()) <= set(said) else f" ; {coded}"
        )
    subfields += [(code, title), *media]
    code, title = subfields.pop()
    return field.with_subfields([*subfields, (code, title.rstrip(MARKS) + " /"), ("c", statement)])


def _semicolon(dash: re.Match[str]) -> str:
    return bare(dash[1] + ".") + " ; "


def _is_designation_alone(code: str, text: str) -> bool:
    return code == "h" and not _SLASH.search(text)


def _slash_before(text: str, names: list[str]) -> re.Match[str] | None:
    """The first slash that leads to one of the surnames. A title may have slashes too."""
    surnames = (folded(name.partition(",")[0]).split() for name in names if name[:1].isupper())
    # The first word that is no particle, as De is; else the longest.
    telling = {max(words, key=lambda word: min(len(word), _SHORT_WORD + 1)) for words in surnames if words}
    for slash in _SLASH.finditer(text):
        if slash.start() and not telling.isdisjoint(folded(_SLASH.split(text[slash.end() :])[0]).split()):
            return slash
    return None


@record_rule(
    "heading.et-al",
    "100",
    en='An "et al." after the name of the main entry goes to the statement of responsibility, if there is one',
    es='El "et al." que sigue al nombre del asiento principal pasa a la mención de responsabilidad, si la hay',
    drops=Text("Those words, if the statement has them already", "Esas palabras, si la mención ya las tiene"),
)
def others_after_name(draft: Draft) -> RecordResult:
    heading = draft.by_tag["100"][0]
    if "et" not in heading.data and "tros" not in heading.data:
        return None
    others, title = _ET_AL.search(heading.data), draft.first("245")
    if not (others and "," in heading.data[: others.start()] and title and title.subfields()[-1][0] == "c"):
        return None
    edits = [Edit(heading, heading.with_data(_ET_AL.sub("", heading.data)))]
    if folded(others[0]) not in folded(title.data):
        edits.append(Edit(title, title.with_data(f"{bare(title.data)} [{others[0].strip(' ,()[]')}]")))
    return edits
