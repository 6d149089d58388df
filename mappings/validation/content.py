"""Checks what fields hold: codes from the MARC lists, standard numbers and nonfiling counts."""

import re
from collections.abc import Callable, Iterable, Iterator

from ...formats.messages.findings import Finding
from ...formats.record import Field, Record
from . import kinds
from .code_lists import AREAS, COUNTRIES, LANGUAGES, CodeList
from .identifiers import is_isbn, is_issn
from .nonfiling import NONFILING_INDICATOR, article_length, is_plainly_right, skips_no_article
from .positions import check_008
from .standard import CATEGORIES_OF_007, FIELDS, FIXED_LENGTH, SERIES_ENTRIES
from .structure import check_880

_LENGTHS = {"005": 16, "006": 18}
_LINKING_ENTRIES = [tag for tag in FIELDS if "760" <= tag <= "788"]
_NOT_CODED = ("|||", "   ")
_FIRST_WORD = re.compile("\x1fa([^\x1f (:]*)")


def _unlisted(field: Field, codes: Iterable[str], code_list: CodeList) -> Iterator[Finding]:
    for code in codes:
        if code in code_list.current:
            continue
        if code in code_list.successor:
            yield kinds.CODE_OBSOLETE.on(field, f"{code.strip()} > {code_list.successor[code].strip()}")
        elif code in code_list.candidates:
            choices = ", ".join(code_list.candidates[code])
            yield kinds.CODE_AMBIGUOUS.on(field, f"{code.strip()} > {choices}?" if choices else code.strip())
        else:
            yield kinds.CODE_UNDEFINED.on(field, code)


def _length(field: Field, record: Record) -> Iterable[Finding]:
    if len(field.data) == _LENGTHS[field.tag]:
        return ()
    return [kinds.LENGTH_WRONG.on(field, str(len(field.data)))]


def _physical_category(field: Field, record: Record) -> Iterator[Finding]:
    if field.data[:1] not in CATEGORIES_OF_007:
        yield kinds.POSITION_INVALID.on(field, f"00 {field.data[:1]}")


def _fixed_data(field: Field, record: Record) -> Iterable[Finding]:
    findings = check_008(field, record.leader)
    if len(field.data) == FIXED_LENGTH:
        country, language = field.data[15:18], field.data[35:38]
        if country not in COUNTRIES.current and country != "|||":
            findings += _unlisted(field, [country], COUNTRIES)
        if language not in LANGUAGES.current and language not in _NOT_CODED:
            findings += _unlisted(field, [language], LANGUAGES)
    return findings


def _isbn(field: Field, record: Record) -> Iterable[Finding]:
    return [
        (kinds.ISBN_HYPHENATED if is_isbn(number.replace("-", "")) else kinds.ISBN_INVALID).on(field, number)
        for number in _FIRST_WORD.findall(field.data)
        if not is_isbn(number)
    ]


def _issn(field: Field, record: Record) -> Iterator[Finding]:
    for text in field.values("a" if field.tag == "022" else "x"):
        if not is_issn(text.strip(" .,;:()[]=")):
            yield kinds.ISSN_INVALID.on(field, text)


def _language_of_cataloguing(field: Field, record: Record) -> Iterable[Finding]:
    return _unlisted(field, field.values("b"), LANGUAGES) if "\x1fb" in field.data else ()


def _languages(field: Field, record: Record) -> Iterable[Finding]:
    if field.indicators[1:] == "7":  # codes from another list
        return ()
    return _unlisted(field, [text for code, text in field.subfields() if code.isalpha()], LANGUAGES)


def _areas(field: Field, record: Record) -> Iterable[Finding]:
    codes = field.values("a")
    return () if AREAS.current.issuperset(codes) else _unlisted(field, codes, AREAS)


def _countries(field: Field, record: Record) -> Iterable[Finding]:
    return _unlisted(field, [code.ljust(3) for code in field.values("a")], COUNTRIES)


def _series(field: Field, record: Record) -> Iterable[Finding]:
    return _issn(field, record) if "\x1fx" in field.data else ()


def _series_title(field: Field, record: Record) -> Iterable[Finding]:
    findings = _nonfiling(field, record)
    return [*findings, *_issn(field, record)] if "\x1fx" in field.data else findings


def _other_script(field: Field, record: Record) -> Iterable[Finding]:
    return check_880(field)


def _language_of_item(record: Record) -> Iterator[str]:
    if fixed := record.first("008"):
        yield fixed.data[35:38]


def _nonfiling(field: Field, record: Record) -> Iterable[Finding]:
    at = NONFILING_INDICATOR[field.tag]
    count = field.indicators[at : at + 1]
    if is_plainly_right(count, field.data):
        return ()
    title = field.get("a")
    if count == "0":
        is_doubtful = article_length(title, _language_of_item(record)) > 0
    else:
        is_doubtful = count.isdecimal() and skips_no_article(int(count), title, _language_of_item(record))
    return [kinds.NONFILING_DOUBTFUL.on(field, f"ind{at + 1} {count}")] if is_doubtful else ()


CHECKS: dict[str, Callable[[Field, Record], Iterable[Finding]]] = {
    **dict.fromkeys(_LENGTHS, _length),
    "007": _physical_category,
    "008": _fixed_data,
    "020": _isbn,
    **dict.fromkeys(("022", "800", "810", "811", *_LINKING_ENTRIES), _issn),
    "040": _language_of_cataloguing,
    "041": _languages,
    "043": _areas,
    "044": _countries,
    "490": _series,
    **dict.fromkeys(NONFILING_INDICATOR, _nonfiling),
    "830": _series_title,
    "880": _other_script,
}


def check_content(record: Record) -> list[Finding]:
    findings: list[Finding] = []
    has_title = has_008 = False
    traced: list[Field] = []
    for field in record.fields:
        tag = field.tag
        if tag in CHECKS:
            if found := CHECKS[tag](field, record):
                findings += found
            if tag == "245":
                has_title = has_title or is_titled(field)
            elif tag == "008":
                has_008 = True
            elif tag == "490" and field.indicators[:1] == "1":
                traced.append(field)
    # Series entries stand near the end of a record.
    if traced and not any(field.tag in SERIES_ENTRIES for field in reversed(record.fields)):
        findings += map(kinds.SERIES_UNTRACED.on, traced)
    if not has_008:
        findings.append(kinds.FIELD_MISSING.at("008"))
    if not has_title:
        findings.append(kinds.FIELD_MISSING.at("245"))
    return findings


def is_titled(field_245: Field) -> bool:
    """Archival material may have a form ($k) for its only title."""
    data = field_245.data
    if data.startswith("\x1fa") and data[2:3].isalnum():
        return True
    return bool(field_245.get("a").strip() or field_245.get("k").strip())
