"""Copyright numbers, the ISSN and class numbers."""

import re

from ....formats.record import Field
from ...draft import Draft
from ...rule import FieldResult, field_rule
from ...tables import table
from ...validation.identifiers import is_issn

_COPYRIGHT_OFFICE: str = table("legacy")["copyright_office"]
_ISSN_HALVES = r" *(?:ISSN:? *)?([0-9]{4}) ?[-–\xad]? ?([0-9]{3}[0-9X])"
_ISSN = re.compile(f"{_ISSN_HALVES}[ .]*", re.IGNORECASE)
_SERIES_ISSN = re.compile(rf"(?<=\x1fx){_ISSN_HALVES}(?!\w)", re.IGNORECASE)
_SWAPPED = re.compile("\x1fx([^\x1f]*?)([ ;,]*)\x1fv([^\x1f]*)$")
_RESERVED_BLANKS = re.compile("(?<=\x1fa) +")
_BLANK_AFTER_PREFIX = re.compile("(?<=\x1fa[A-Za-z]) (?=[0-9])")


def _is_catalogued_by(agency: str, draft: Draft) -> bool:
    source = draft.first("040")
    return source is not None and agency in source.get("a").strip(" .").split("/")


@field_rule(
    "copyright.017",
    "017",
    en="A copyright number gains the agency that 017 $b now requires: Mexico's copyright office",
    es="El número de derecho de autor recibe en el 017 $b la agencia que hoy se exige",
    marcal_only=True,
)
def copyright_agency(field: Field, draft: Draft) -> FieldResult:
    return None if field.has("b") else field.with_data(f"{field.data}\x1fb{_COPYRIGHT_OFFICE}")


@field_rule(
    "issn.form",
    "022",
    en="An ISSN is written with its hyphen; one with a wrong check digit goes to $y",
    es="El ISSN se escribe con su guion; uno con el dígito de control erróneo pasa a $y",
)
def issn_form(field: Field, draft: Draft) -> FieldResult:
    subfields = field.subfields()
    for at, (code, text) in enumerate(subfields):
        if code == "a" and (halves := _ISSN.fullmatch(text)):
            number = _hyphenated(halves)
            subfields[at] = ("a" if is_issn(number) else "y", number)
    return field.with_subfields(subfields)


@field_rule(
    "issn.series",
    "400 410 411 440 490",
    en="The ISSN of a series is written with its hyphen and a capital X, in $x and not in $v",
    es="El ISSN de una serie se escribe con su guion y con X mayúscula, en $x y no en $v",
)
def series_issn(field: Field, draft: Draft) -> FieldResult:
    if "\x1fx" not in field.data:
        return None
    data, numbering = field.data, _ISSN.fullmatch(field.get("v").rstrip(" ;,"))
    if numbering and is_issn(_hyphenated(numbering)) and not _SERIES_ISSN.search(data):
        data = _SWAPPED.sub(lambda found: f"\x1fx{found[3]}{found[2]}\x1fv{found[1]}", data)
    return field.with_data(_SERIES_ISSN.sub(_hyphenated, data))


def _hyphenated(halves: re.Match[str]) -> str:
    return f"{halves[1]}-{halves[2].upper()}"


@field_rule(
    "class.050",
    "050",
    en="050 says who assigned the number: 00 if the book is in LC, #4 if not; in LC's own records, LC did",
    es="El segundo indicador del 050 pasa a 0 (asignado por LC) si LC tiene el libro o hizo el registro; si no, a 4",
    for_rda_records=True,
)
def lc_class(field: Field, draft: Draft) -> FieldResult:
    if field.indicators[1] in "04":
        return None
    held = field.indicators[0]
    by_lc = held == "0" or _is_catalogued_by("DLC", draft)
    return Field("050", held + "0" if by_lc else " 4", field.data)


@field_rule(
    "class.060",
    "060",
    en="060 says who assigned the number: another agency, or NLM in its own records",
    es="El 060 indica quién asignó el número: otra agencia, o la NLM en sus propios registros",
    for_rda_records=True,
)
def nlm_class(field: Field, draft: Draft) -> FieldResult:
    if field.indicators[1] in "04":
        return None
    by_nlm = _is_catalogued_by("DNLM", draft) or _is_catalogued_by("NLM", draft)  # MARC's code, and OCLC's
    return field.with_indicators(field.indicators[0] + ("0" if by_nlm else "4"))


@field_rule(
    "class.082",
    "082",
    en="An 082 with no indicators takes 04: the full edition, assigned by an agency other than LC",
    es="Un 082 sin indicadores toma 04: edición completa, asignado por una agencia distinta de LC",
    for_rda_records=True,
)
def dewey_class(field: Field, draft: Draft) -> FieldResult:
    return field.with_indicators("04") if field.indicators == "  " else None


@field_rule(
    "class.082-blanks",
    "082",
    en="A Dewey number loses the blanks that MARCAL reserved for a prefix; the prefix stays",
    es="Se quitan del número Dewey los blancos que MARCAL reservaba para un prefijo; si hay prefijo, se conserva",
)
def dewey_blanks(field: Field, draft: Draft) -> FieldResult:
    if " " not in field.data:
        return None
    data = _RESERVED_BLANKS.sub("", field.data)
    return field.with_data(
        _BLANK_AFTER_PREFIX.sub("", data) if draft.conventions.dialect == "marcal" else data
    )


@field_rule(
    "copy.051",
    "051",
    en="051 describes LC's copy today, so a note on the library's own copy goes to 590",
    es="Hoy el 051 describe el ejemplar de LC, así que la nota sobre el ejemplar propio pasa al 590",
    marcal_only=True,
)
def copy_note(field: Field, draft: Draft) -> FieldResult:
    return None if _is_catalogued_by("DLC", draft) else Field("590", "  ", field.data)
