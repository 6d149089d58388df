"""Tells the language in which a record was catalogued."""

from ..formats.record import Record
from .conventions import Conventions


def cataloguing_language(record: Record, conventions: Conventions) -> str:
    source = record.first("040")
    return (source.get("b") if source else "") or conventions.language
