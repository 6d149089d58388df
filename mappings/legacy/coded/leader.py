"""The leader: where ISIS systems keep it, and its codes."""

import re

from ....formats.messages.findings import declare
from ....formats.record import LEADER_TAG, Field
from ...draft import Draft
from ...rule import Edit, FieldResult, RecordResult, field_rule, record_rule
from ...tables import table
from ...validation.positions import LEADER_CODES
from ..punctuation import folded

NOT_BIBLIOGRAPHIC = declare(
    "record.not-bibliographic",
    "error",
    en="This is an authority, holdings, classification or community record, not a bibliographic one",
    es="Es un registro de autoridad, fondos, clasificación o información comunitaria, no bibliográfico",
    do_en="Load it, from rejects/, with the library system's importer for that kind of record.",
    do_es="Cárguelo, desde rejects/, con el importador del sistema para ese tipo de registro.",
)
TYPE_ASSUMED = declare(
    "leader.type-assumed",
    "info",
    en="The leader gave no valid status, type or level, so they were supplied",
    es="La cabecera no tenía un estado, tipo o nivel válidos, así que se asignaron",
    do_en="Nothing, unless the codes shown do not fit the item: a is text and m a monograph.",
    do_es="Nada, salvo que los códigos indicados no correspondan: a es texto y m, monografía.",
)
DELETED = declare(
    "leader.deleted",
    "review",
    en="The record is marked as deleted, and still is",
    es="El registro está marcado como eliminado, y sigue así",
    do_en="Leave it out of the load, or change Leader/05 if the library still has the item.",
    do_es="No lo cargue, o cambie la cabecera/05 si la biblioteca aún tiene la obra.",
)

_TABLE = table("legacy")["leader"]
_OTHER_FORMATS: dict[str, str] = _TABLE["other_formats"]
_TYPE_BY_WORD: dict[str, str] = _TABLE["type_by_word"]
_TYPE_POSITIONS = (5, 6, 7)
_USUAL_TYPE = "nam"
_FALLBACKS = {8: " ", 17: "u", 18: "u", 19: " "}
_SOUND_TYPE = re.compile(".....[{}][{}][{}]".format(*(LEADER_CODES[at] for at in _TYPE_POSITIONS)))
_SOUND_LEVELS = re.compile("[{}][{}][{}][{}]".format(*(LEADER_CODES[at] for at in _FALLBACKS)))
_CATALIS_LEADER = re.compile(r"(?<!\w)\d{0,5}([acdnp][a-t][a-s][ a][ a]22)\d{5}(...)4500")
# ABCD holds each position in tag 3000 plus its number. ISO 2709 has room for the last three digits.
_ABCD_TAGS = {f"{prefix}{at:03}": at for prefix in ("3", "") for at in (5, 6, 7, 8, 17, 18, 19)}


@record_rule(
    "leader.from-fields",
    en="A leader that Catalis keeps in 999, or ABCD in 3005 and up, takes the place of an empty one",
    es="La cabecera que Catalis guarda en el 999, o ABCD del 3005 en adelante, sustituye a una vacía",
    for_rda_records=True,
)
def from_fields(draft: Draft) -> RecordResult:
    if _SOUND_TYPE.match(draft.leader):
        return None
    leader = draft.leader
    for field in draft.all("999"):
        text = field.indicators + " " + field.data.replace("\x1fa", " ")
        if kept := _CATALIS_LEADER.search(text.replace("#", " ")):
            return [Edit(draft.fields[0], _leader(leader[:5] + kept[1] + leader[12:17] + kept[2] + "4500"))]
    codes = {field: code for tag in _ABCD_TAGS for field in draft.all(tag) if (code := _lone_code(field))}
    if not any(_ABCD_TAGS[field.tag] == 5 for field in codes):
        return None
    positions = {_ABCD_TAGS[field.tag]: code for field, code in codes.items()}
    filled = "".join(positions.get(at, code) for at, code in enumerate(leader))
    return [Edit(draft.fields[0], _leader(filled)), *(Edit(field, None) for field in codes)]


def _leader(text: str) -> Field:
    return Field(LEADER_TAG, "", text)


def _lone_code(field: Field) -> str | None:
    text = field.data.removeprefix("\x1fa")
    return text.replace("#", " ") if len(text) == 1 else None


@field_rule(
    "leader.type",
    LEADER_TAG,
    en="A blank or invalid status, type or level becomes nam, unless the record names its material; "
    "records of other MARC formats are rejected",
    es="Un estado, tipo o nivel en blanco o inválido pasa a nam, salvo que el registro nombre su material; "
    "se rechazan los registros de otros formatos MARC",
    for_rda_records=True,
)
def record_type(field: Field, draft: Draft) -> FieldResult:
    leader = field.data
    if _SOUND_TYPE.match(leader):
        return None
    # CISIS writes z, an authority record's code, when it is told no type.
    is_described = "245" in draft.by_tag and draft.first("260", "264", "300") is not None
    if leader[6] in _OTHER_FORMATS and not (leader[6] == "z" and is_described):
        return [field, NOT_BIBLIOGRAPHIC.at(LEADER_TAG, _OTHER_FORMATS[leader[6]])]
    assumed = _USUAL_TYPE[0] + _type_of_material(draft) + _USUAL_TYPE[2]
    codes = "".join(
        leader[at].lower() if leader[at].lower() in LEADER_CODES[at] else code
        for at, code in zip(_TYPE_POSITIONS, assumed, strict=True)
    )
    return [_leader(leader[:5] + codes + leader[8:]), TYPE_ASSUMED.at(LEADER_TAG, codes)]


def _type_of_material(draft: Draft) -> str:
    """Leader/06 by the words of the general material designation or, failing them, of the extent."""
    texts = [field.get(code) for tag, code in (("245", "h"), ("300", "a")) for field in draft.all(tag)]
    for text in texts:
        for word in folded(text).split()[:4] if text and " p." not in text else ():
            if code := _TYPE_BY_WORD.get(word):
                return "j" if code == "i" and _is_music(draft) else code
    return _USUAL_TYPE[1]


def _is_music(draft: Draft) -> bool:
    fixed = draft.first("008")
    form_of_composition = fixed.data[18:20] if fixed else ""
    return form_of_composition.isalpha() and form_of_composition != "nn"


@field_rule(
    "leader.codes",
    LEADER_TAG,
    en="The leader declares Unicode and today's structure, and loses obsolete and invalid codes",
    es="La cabecera declara Unicode y la estructura actual, y pierde los códigos obsoletos o inválidos",
    for_rda_records=True,
)
def leader_codes(field: Field, draft: Draft) -> FieldResult:
    leader = field.data
    codes = leader[8] + leader[17:20]
    if not _SOUND_LEVELS.match(codes):
        codes = "".join(_current_code(at, leader[at]) for at in _FALLBACKS)
    mended = field.with_data(f"{leader[:8]}{codes[0]}a22{leader[12:17]}{codes[1:]}4500")
    return [mended, DELETED.at(LEADER_TAG)] if leader[5] == "d" else mended


def _current_code(at: int, code: str) -> str:
    if at == 18 and code in "pr":  # partial and provisional ISBD
        return "i"
    return code if code in LEADER_CODES[at] else _FALLBACKS[at]
