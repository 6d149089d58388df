"""The codes of the leader."""

import re

from ....formats.messages.findings import Text, declare
from ....formats.record import LEADER_TAG, Field
from ...draft import Draft
from ...rule import FieldResult, field_rule
from ...tables import table
from ...validation.positions import LEADER_CODES
from .record_type import SOUND_RECORDING, bibliographic_level, type_of_record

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
TYPE_DOUBTFUL = declare(
    "leader.type-doubtful",
    "review",
    en="The leader gave no type, and nothing says whether the sound recording is music; it was coded as speech",
    es="La cabecera no daba el tipo, y nada indica si la grabación sonora es música; se codificó como no musical",
    do_en="If it is music, set Leader/06 to j and correct the 336.",
    do_es="Si es música, ponga j en la cabecera/06 y corrija el 336.",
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
_TYPE_POSITIONS = (5, 6, 7)
_FALLBACKS = {8: " ", 17: "u", 18: "u", 19: " "}
SOUND_TYPE = re.compile(".....[{}][{}][{}]".format(*(LEADER_CODES[at] for at in _TYPE_POSITIONS)))
_SOUND_BUT_FOR_UNICODE = re.compile(
    ".....[^d]..[{}].22.....[{}][{}][{}]4500".format(*(LEADER_CODES[at] for at in _FALLBACKS))
)


@field_rule(
    "leader.type",
    LEADER_TAG,
    en="A blank or invalid status, type or level becomes nam, unless the rest of the record tells otherwise; "
    "records of other MARC formats are rejected",
    es="Un estado, tipo o nivel en blanco o inválido pasa a nam, salvo que el resto del registro diga otra cosa; "
    "se rechazan los registros de otros formatos MARC",
    drops=Text("The invalid codes", "Los códigos inválidos"),
    for_rda_records=True,
)
def record_type(field: Field, draft: Draft) -> FieldResult:
    leader = field.data
    if SOUND_TYPE.match(leader):
        return None
    # CISIS writes z, an authority record's code, when it is told no type.
    is_described = "245" in draft.by_tag and draft.first("260", "264", "300") is not None
    if leader[6] in _OTHER_FORMATS and not (leader[6] == "z" and is_described):
        return [field, NOT_BIBLIOGRAPHIC.at(LEADER_TAG, _OTHER_FORMATS[leader[6]])]
    assumed = "n" + (kind := type_of_record(draft) or "a")[0] + bibliographic_level(draft)
    codes = "".join(
        leader[at].lower() if leader[at].lower() in LEADER_CODES[at] else code
        for at, code in zip(_TYPE_POSITIONS, assumed, strict=True)
    )
    is_doubtful = kind == SOUND_RECORDING and leader[6].lower() != codes[1]
    finding = (TYPE_DOUBTFUL if is_doubtful else TYPE_ASSUMED).at(LEADER_TAG, codes)
    return [field.with_data(leader[:5] + codes + leader[8:]), finding]


@field_rule(
    "leader.codes",
    LEADER_TAG,
    en="The leader declares Unicode and today's structure, and loses obsolete and invalid codes",
    es="La cabecera declara Unicode y la estructura actual, y pierde los códigos obsoletos o inválidos",
    drops=Text("Those codes", "Esos códigos"),
    for_rda_records=True,
)
def leader_codes(field: Field, draft: Draft) -> FieldResult:
    leader = field.data
    if _SOUND_BUT_FOR_UNICODE.match(leader):
        return None if leader[9] == "a" else Field(LEADER_TAG, "", f"{leader[:9]}a{leader[10:]}")
    codes = "".join(_current_code(at, leader[at]) for at in _FALLBACKS)
    mended = field.with_data(f"{leader[:8]}{codes[0]}a22{leader[12:17]}{codes[1:]}4500")
    return [mended, DELETED.at(LEADER_TAG)] if leader[5] == "d" else mended


def _current_code(at: int, code: str) -> str:
    if at == 18 and code in "pr":  # partial and provisional ISBD
        return "i"
    return code if code in LEADER_CODES[at] else _FALLBACKS[at]
