"""Format changes: what MARC II and MARCAL content becomes in today's MARC 21, under every profile."""

from ..rule import Rule, rules_of
from . import description
from .access_points import headings, meetings, series, subjects, titles
from .closing import leftovers, links, long_notes, stamps, untitled
from .coded import (
    chronology,
    control_number,
    fixed_codes,
    fixed_length,
    isbn,
    isis_leader,
    item_language,
    languages,
    leader,
    numbers,
    prices,
)
from .structure import cleanup, doubts, indicators, subfields, successors, undefined
from .text import characters, marks

# A rule may count on what those before it have done: no empty subfield, a sound leader, one 008.
RULES: tuple[Rule, ...] = rules_of(
    characters,
    cleanup,
    marks,
    isis_leader,
    leader,
    control_number,
    fixed_length,
    fixed_codes,
    languages,
    item_language,
    isbn,
    prices,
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
CLOSING_RULES: tuple[Rule, ...] = rules_of(leftovers, links, untitled, long_notes, stamps)
