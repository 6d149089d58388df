"""Takes a record through the rules and validation."""

from datetime import date
from typing import NamedTuple

from ..formats.findings import Finding
from ..formats.record import Change, Record
from . import engine
from .catalogue import CLOSING_RULES, MAIN_RULES, in_force
from .conventions import Conventions
from .draft import Draft
from .language import cataloguing_language
from .profile import Profile
from .rule import Rule
from .validation import validate


class Conversion(NamedTuple):
    record: Record | None  # None if it was rejected
    changes: list[Change]
    findings: list[Finding]


class Converter:
    """Converts the records of one source."""

    def __init__(self, profile: Profile, conventions: Conventions, run_date: date) -> None:
        self.profile, self.conventions, self.date = profile, conventions, run_date
        self._plans = {
            is_rda: (self._plan(MAIN_RULES, is_rda), self._plan(CLOSING_RULES, is_rda))
            for is_rda in (False, True)
        }

    def _plan(self, rules: tuple[Rule, ...], is_rda: bool) -> engine.Plan:
        is_marcal = self.conventions.dialect == "marcal"
        return engine.plan(
            rule
            for rule in in_force(rules, self.profile)
            if (is_marcal or not rule.marcal_only) and (rule.for_rda_records or not is_rda)
        )

    def convert(self, record: Record) -> Conversion:
        language = cataloguing_language(record, self.conventions)
        draft = Draft(record, self.profile, self.conventions, language, self.date)
        main, closing = self._plans[_is_rda(draft)]
        try:
            engine.run(main, draft)
            engine.run(closing, draft)
        except engine.Rejected:
            return Conversion(None, [], draft.findings[-1:])
        result = engine.finished(draft)
        return Conversion(result, draft.changes, draft.findings + validate(result))


def _is_rda(draft: Draft) -> bool:
    return any(
        rules.strip(" .").lower() == "rda" for field in draft.all("040") for rules in field.values("e")
    )
