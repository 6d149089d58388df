"""Format changes: what MARC II and MARCAL content becomes in today's MARC 21, under every profile."""

from ..rule import Rule

RULES: tuple[Rule, ...] = ()
# Run last, after RDA, a profile's own rules and a cataloguer's corrections.
CLOSING_RULES: tuple[Rule, ...] = ()
