"""How a source was catalogued: what the survey decides, and rules obey."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple, get_args

from ...formats.messages.errors import UsageError
from ...formats.messages.findings import DECLARED, Finding, Text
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


class Habit(NamedTuple):
    """A finding that is about a source as a whole. With no tag, it stands for every finding of its code."""

    code: str
    tag: str | None
    value: str | None
    records: int  # that have it
    sampled: int


@dataclass(frozen=True)
class Conventions:
    dialect: Dialect = "marc21"
    language: str = "spa"  # for records that do not show their own
    language_forced: bool = False  # by the user: only a record's 040 $b outranks it
    translation_scheme: TranslationScheme = "unknown"
    festschrift_reversed: bool = False  # 008/30 as the manual prints it: 0 is a Festschrift
    evidence: dict[str, Text] = field(default_factory=dict)  # by name of attribute
    text_language_in_b: bool = False  # 041 has the language of the text in $b, which is a summary's
    habits: tuple[Habit, ...] = ()
    country_in_b: bool = False  # 044 has the MARC country code in $b, which is a local code's

    @property
    def findings(self) -> list[Finding]:
        """Those about the source, each with how many of the sampled records have it."""
        return [
            DECLARED[code].at(tag, f"{value or ''} ({records}/{sampled})".lstrip())
            for code, tag, value, records, sampled in self.habits
        ]

    def without_habitual(self, findings: Iterable[Finding]) -> list[Finding]:
        habitual = self._habitual
        return [
            each
            for each in findings
            if (each.kind.code, each.tag, each.value) not in habitual
            and (each.kind.code, None, None) not in habitual
        ]

    @cached_property
    def _habitual(self) -> frozenset[tuple[str, str | None, str | None]]:
        return frozenset(habit[:3] for habit in self.habits)
