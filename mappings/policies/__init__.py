"""Rules that a profile turns on: the policies of a network, and a library's own."""

from ..rule import Rule, rules_of
from . import local_fields, own_function

RULES = rules_of(local_fields, own_function)
# They change nothing. To `marcal validate`, a `review` finding of theirs is an error and `info` a warning.
CHECKS: tuple[Rule, ...] = ()
