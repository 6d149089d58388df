"""Repairs to the subfields of an assembled record, whatever its form. Each is a finding."""

import re
import unicodedata

from msgspec.structs import replace

from ..messages.findings import Finding, FindingKind
from ..record import SUBFIELD, Field, Record
from . import notices
from .spans import Parsed, excerpt

# Signs with which text opens or goes on. The others, such as = and %, serve some systems as local codes.
_SIGN = r"""[ .,;:()\["'/-]"""
_CONTROL = r"[\x00-\x1c\x7f]"
_SUSPECT = re.compile(rf"\x1f(?:{_CONTROL}|{_SIGN}|9)(?:(?<!9)|\^)")  # as one set, which is quickest
# With the true code behind it, if the text after that opens as a subfield does.
_NO_CODE = re.compile(rf"\x1f(?:(?:{_CONTROL}+| )([a-z])(?=[A-ZÁÉÍÓÚÑ¿¡\[(\d])|({_CONTROL}+)|(?={_SIGN}))")
# Aleph opens the rest of a long field with $9^, and the rest of a long subfield with $9^^ and its code again.
_SEQUEL = re.compile(r"\x1f9\^(?:\^\x1f(.)|(?=\x1f))")


def mended(parsed: Parsed, text: str = "") -> Parsed:
    """`text` is what the record was assembled from, if that is at hand."""
    record = parsed.record
    if record is None or not _SUSPECT.search(text or "".join([field.data for field in record.fields])):
        return parsed
    fields: list[Field] = []
    noticed: list[tuple[int, FindingKind, str]] = []
    places = {}
    for field in record.fields:
        data = field.data
        if field.indicators and (stray := _NO_CODE.search(data)):
            noticed.append(
                (len(fields), notices.STRAY_DELIMITER, excerpt(data[max(0, stray.start() - 10) :], 40))
            )
            data = _NO_CODE.sub(_coded, data)
        if fields and fields[-1].tag == field.tag and field.indicators and (sequel := _SEQUEL.match(data)):
            noticed = [(min(at, len(fields) - 1), kind, value) for at, kind, value in noticed]
            noticed.append((len(fields) - 1, notices.FIELD_REJOINED, excerpt(data, 40)))
            fields[-1] = _with(fields[-1], _rejoined(fields[-1].data, data, sequel))
        else:
            fields.append(_with(field, data))
        places[field] = len(fields) - 1
    findings: list[Finding] = [
        replace(finding, field=fields[places[finding.field]]) if finding.field in places else finding
        for finding in parsed.findings
    ]
    findings += [kind.on(fields[at], value) for at, kind, value in noticed]
    return Parsed(Record(record.leader, tuple(fields)), parsed.encoding, tuple(findings))


def _with(field: Field, data: str) -> Field:
    return field if data == field.data else field.with_data(unicodedata.normalize("NFC", data))


def _coded(match: re.Match[str]) -> str:
    """A control byte took the place of a code. Before a sign, the delimiter is itself the stray."""
    data, at = match.string, match.start()
    if match[1] or match[2] or not data[:at].strip(SUBFIELD):
        return SUBFIELD + (match[1] or "a")
    if data[at - 1] == SUBFIELD:
        return "a"
    opens_subfield = data[at - 2 : at - 1] == SUBFIELD
    return "" if opens_subfield or data[at - 1] == " " or data[at + 1] not in '(["' else " "


def _rejoined(start: str, rest: str, sequel: re.Match[str]) -> str:
    """A closing ^ stands for the blank at which the text was cut."""
    if sequel[1] is None:
        return start + rest[sequel.end() :]
    if start.rpartition(SUBFIELD)[2][:1] != sequel[1]:
        return start.removesuffix("^") + rest[sequel.start(1) - 1 :]
    return start.removesuffix("^").rstrip(" ") + " " + rest[sequel.end() :].lstrip(" ")
