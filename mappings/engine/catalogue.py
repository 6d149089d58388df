"""Every rule, in the order in which they run, and which of them a profile uses."""

from collections.abc import Iterable

from .. import legacy, policies, rda
from ..profiles.profile import Profile
from ..rule import Rule

MAIN_RULES = (*legacy.RULES, *rda.RULES, *policies.RULES, *rda.LATE_RULES)
CLOSING_RULES = legacy.CLOSING_RULES
CHECKS = policies.CHECKS
_ALL = (*MAIN_RULES, *CLOSING_RULES, *CHECKS)
RULES = {rule.id: rule for rule in _ALL}

if len(RULES) != len(_ALL):
    raise ValueError("two rules have one id")


def in_force(rules: Iterable[Rule], profile: Profile) -> list[Rule]:
    return [
        rule
        for rule in rules
        if rule.id not in profile.disabled and (not rule.optional or rule.id in profile.enabled)
    ]
