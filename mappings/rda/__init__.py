"""RDA: the description as a cataloguer of the record's language would write it today."""

from ..rule import Rule

RULES: tuple[Rule, ...] = ()
