"""The sheet of doubtful pairs: what `marcal match` writes, and reads back once it is filled in."""

from collections.abc import Iterator
from typing import NamedTuple

from .typed_rows import SheetKind, read_typed_rows


class PairSheetRow(NamedTuple):
    decision: str = ""
    record_a: str = ""
    record_b: str = ""
    evidence: str = ""
    note: str = ""
    control_number_a: str = ""
    control_number_b: str = ""
    key_a: str = ""
    key_b: str = ""
    fingerprint_a: str = ""
    fingerprint_b: str = ""


HEADERS = {
    "en": PairSheetRow(*PairSheetRow._fields),
    "es": PairSheetRow(
        *("decisión", "registro A", "registro B", "indicios", "nota"),
        *("número de control A", "número de control B", "clave A", "clave B", "huella A", "huella B"),
    ),
}
WIDTHS = (12, 55, 55, 45, 24, 14, 14, 26, 26, 24, 24)
_KIND = SheetKind(
    "a sheet of pairs", "match", list(HEADERS.values()), ("decision", "key_a", "key_b"), "decision"
)


def read_pair_sheet(name: str, data: bytes) -> Iterator[tuple[int, PairSheetRow]]:
    return ((number, PairSheetRow(**cells)) for number, cells in read_typed_rows(name, data, _KIND))
