"""How a source was catalogued: what the survey decides, and rules obey."""

from dataclasses import dataclass, field
from typing import Literal

from ..formats.findings import Text
from ..formats.phrases import Phrases
from .data import table

Dialect = Literal["marcal", "marc21"]
# 041's first indicator: as the MARCAL manual prints it (1 multilingual, 2 translation), or MARC's.
TranslationScheme = Literal["printed", "marc", "unknown"]

because = Phrases(table("evidence"))


@dataclass(frozen=True)
class Conventions:
    dialect: Dialect = "marc21"
    language: str = "spa"  # for records that do not show their own
    language_forced: bool = False  # by the user: only a record's 040 $b outranks it
    translation_scheme: TranslationScheme = "unknown"
    festschrift_reversed: bool = False  # 008/30 as the manual prints it: 0 is a Festschrift
    evidence: dict[str, Text] = field(default_factory=dict)  # by name of attribute
