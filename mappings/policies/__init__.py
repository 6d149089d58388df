"""Rules that a profile turns on: the policies of a network, and a library's own."""

from ..rule import rules_of
from . import local_fields, own_function, pjf, pjf_checks, pjf_links, punctuation, rnbp, rnbp_checks

RULES = rules_of(rnbp, pjf, pjf_links, punctuation, local_fields, own_function)
# They change nothing. To `marcal validate`, a `review` finding of theirs is an error and `info` a warning.
CHECKS = rules_of(rnbp_checks, pjf_checks)
