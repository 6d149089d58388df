"""How a policy that a machine can only check is declared."""

from collections.abc import Callable, Iterable

from ...formats.messages.findings import Severity, declare
from ...formats.record import Field
from ..draft import Draft
from ..rule import RecordResult, Rule, record_rule

# The fields that break the policy, or the tags of those that are lacking.
Faults = Iterable[Field | str]


def check(
    code: str, severity: Severity = "info", *, en: str, es: str, do_en: str, do_es: str
) -> Callable[[Callable[[Draft], Faults]], Rule]:
    """Declare a finding, and an optional rule of the same id that reports it and changes nothing."""
    kind = declare(code, severity, en=en, es=es, do_en=do_en, do_es=do_es)

    def declared(faults: Callable[[Draft], Faults]) -> Rule:
        @record_rule(code, en=f"Check: {en}", es=f"Comprobación: {es}", optional=True, for_rda_records=True)
        def report(draft: Draft) -> RecordResult:
            return [kind.at(fault) if isinstance(fault, str) else kind.on(fault) for fault in faults(draft)]

        return report

    return declared


def holds(draft: Draft, tag: str, code: str) -> bool:
    return any(field.has(code) for field in draft.all(tag))
