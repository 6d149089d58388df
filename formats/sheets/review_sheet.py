"""The review sheet: what `marcal review` writes, and `--corrections` reads back."""

import hashlib
from collections.abc import Iterator
from typing import NamedTuple

from .typed_rows import SheetKind, read_typed_rows


class ReviewRow(NamedTuple):
    record_key: str = ""
    control_number: str = ""
    title: str = ""
    reason: str = ""
    value: str = ""
    advice: str = ""
    field: str = ""  # in MarcEdit's notation, less the = that would make it a formula
    correction: str = ""
    code: str = ""
    fingerprint: str = ""


HEADERS = {
    "en": ReviewRow(*ReviewRow._fields),
    "es": ReviewRow(
        *("clave", "número de control", "título", "motivo", "valor"),
        *("qué hacer", "campo", "corrección", "código", "huella"),
    ),
}
WIDTHS = (26, 14, 32, 40, 18, 40, 50, 50, 22, 16)
_KIND = SheetKind(
    "a review sheet",
    "review",
    list(HEADERS.values()),
    ("record_key", "code", "field", "correction"),
    "correction",
)


def fingerprint(raw: bytes) -> str:
    """Knows a record again by its bytes, wherever it has moved. The letter keeps it from being a number."""
    return "r" + hashlib.sha256(raw).hexdigest()[:12]


def read_review_sheet(name: str, data: bytes) -> Iterator[tuple[int, ReviewRow]]:
    return ((number, ReviewRow(**cells)) for number, cells in read_typed_rows(name, data, _KIND))
