"""Rules that a profile turns on: the policies of a network, and a library's own."""

from ..rule import rules_of
from . import local_fields, own_function, punctuation
from .pjf import checks as pjf_checks
from .pjf import links as pjf_links
from .pjf import rules as pjf
from .rnbp import checks as rnbp_checks
from .rnbp import coding, wording

RULES = rules_of(wording, coding, pjf, pjf_links, punctuation, local_fields, own_function)
# They change nothing. To `marcal validate`, a `review` finding of theirs is an error and `info` a warning.
CHECKS = rules_of(rnbp_checks, pjf_checks)
