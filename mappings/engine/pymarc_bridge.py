"""Our records as pymarc's, and back: the currency of the Python API and of a library's own rules."""

import re
from unicodedata import normalize

import pymarc

from ...formats.record import LEADER_TAG, Field, Record, is_control

# What would break a record's structure, or cannot be written as UTF-8.
_UNWRITABLE = re.compile("[\x1d-\x1f\ud800-\udfff]")


def to_pymarc(record: Record) -> pymarc.Record:
    result = pymarc.Record(force_utf8=True)
    result.leader = pymarc.Leader(record.leader)  # the constructor would rewrite some positions
    for field in record.fields:
        made = pymarc.Field(
            field.tag,
            pymarc.Indicators(*field.indicators.ljust(2)),
            [pymarc.Subfield(*subfield) for subfield in field.subfields()],
            field.data,
        )
        if is_control(field.tag):  # pymarc takes a tag like 00A for a data field's
            made.control_field, made.data = True, field.data
        result.fields.append(made)
    return result


def from_pymarc(record: pymarc.Record) -> Record:
    """The record with its text in NFC. Raises ValueError, naming the field, if MARC cannot hold it."""
    leader = str(record.leader)
    if len(leader) != 24 or not _is_plain(leader):
        raise ValueError(f"the leader must be 24 ASCII characters, not {leader!r}")
    return Record(leader, tuple(map(_field, record.fields)))


def _field(field: pymarc.Field) -> Field:
    tag = field.tag
    if not isinstance(tag, str) or not re.fullmatch("[0-9A-Za-z]{3}", tag) or tag == LEADER_TAG:
        raise ValueError(f"{tag!r} is no tag")
    if is_control(tag):
        return Field(tag, "", _text(tag, field.data or ""))
    indicators = "".join(_character(tag, "an indicator", value or " ") for value in field.indicators or "  ")
    subfields = [
        (_character(tag, "a subfield code", code), _text(tag, text)) for code, text in field.subfields
    ]
    return Field.of(tag, indicators, subfields)


def _is_plain(text: str) -> bool:
    return text.isascii() and text.isprintable()


def _character(tag: str, what: str, value: object) -> str:
    if not isinstance(value, str) or len(value) != 1 or not _is_plain(value):
        raise ValueError(f"in {tag}, {what} must be one ASCII character, not {value!r}")
    return value


def _text(tag: str, value: object) -> str:
    if not isinstance(value, str):
        raise ValueError(f"{tag} must hold text, not {value!r}")
    if found := _UNWRITABLE.search(value):
        raise ValueError(f"{tag} holds {found[0]!r}, which MARC cannot carry as text")
    return normalize("NFC", value)
