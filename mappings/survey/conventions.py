"""How a source was catalogued: what the survey decides, and rules obey."""

from dataclasses import dataclass, field
from typing import Literal, get_args

from ...formats.messages.errors import UsageError
from ...formats.messages.findings import Text
from ...formats.messages.phrases import Phrases
from ..tables import LANGUAGES, table

Dialect = Literal["marcal", "marc21"]
DIALECTS = get_args(Dialect)
# 041's first indicator: as the MARCAL manual prints it (1 multilingual, 2 translation), or MARC's.
TranslationScheme = Literal["printed", "marc", "unknown"]

because = Phrases(table("evidence"))


def check_choices(dialect: str | None, language: str | None) -> None:
    """Refuse a dialect or a language, given by the user, that there are no rules for."""
    for name, value, allowed in (("dialect", dialect, DIALECTS), ("language", language, LANGUAGES)):
        if value is not None and value not in allowed:
            raise UsageError(f"The {name} cannot be {value!r}. It is one of: {', '.join(allowed)}.")


@dataclass(frozen=True)
class Conventions:
    dialect: Dialect = "marc21"
    language: str = "spa"  # for records that do not show their own
    language_forced: bool = False  # by the user: only a record's 040 $b outranks it
    translation_scheme: TranslationScheme = "unknown"
    festschrift_reversed: bool = False  # 008/30 as the manual prints it: 0 is a Festschrift
    evidence: dict[str, Text] = field(default_factory=dict)  # by name of attribute
