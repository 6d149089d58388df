"""Format changes: what MARC II and MARCAL content becomes in today's MARC 21, under every profile."""

from ..rule import Rule, rules_of
from . import (
    chronology,
    cleanup,
    closing,
    description,
    doubts,
    fixed_codes,
    fixed_length,
    headings,
    indicators,
    isbn,
    languages,
    leader,
    links,
    meetings,
    numbers,
    series,
    subfields,
    subjects,
    successors,
    titles,
    undefined,
)

# A rule may count on what those before it have done: no empty subfield, a sound leader, one 008.
RULES: tuple[Rule, ...] = rules_of(
    cleanup,
    leader,
    fixed_length,
    fixed_codes,
    languages,
    isbn,
    numbers,
    chronology,
    successors,
    subjects,
    titles,
    series,
    headings,
    description,
    meetings,
    undefined,
    subfields,
    indicators,
    doubts,
)
# Run last, after RDA, a profile's own rules and a cataloguer's corrections.
CLOSING_RULES: tuple[Rule, ...] = rules_of(links, closing)
