"""Format changes: what MARC II and MARCAL content becomes in today's MARC 21, under every profile."""

from ..copies import rule as copies
from ..rule import Rule, rules_of, screened
from . import description
from .access_points import headings, meetings, responsibility, series, subjects, titles
from .closing import leftovers, links, long_notes, stamps, untitled
from .coded import (
    book_codes,
    chronology,
    country,
    fixed_codes,
    fixed_length,
    isis_leader,
    item_language,
    languages,
    leader,
)
from .numbers import control_number, isbn, issn_and_classes, prices
from .structure import cleanup, doubts, indicators, subfields, successors, undefined
from .text import blanks, characters, filing_marks, marks, peso_sign
from .text.screen import may_need_cleaning

# A rule may count on what those before it have done: no empty subfield, a sound leader, one 008.
RULES: tuple[Rule, ...] = (
    *rules_of(peso_sign),
    *screened(may_need_cleaning, rules_of(characters, cleanup, blanks, filing_marks, marks)),
    *rules_of(isis_leader, leader, control_number, fixed_length),
    *rules_of(copies),  # while fields still have the tags by which a profile knows them
    *screened(fixed_codes.may_be_outdated, rules_of(fixed_codes)),
    *rules_of(book_codes, country, languages, item_language, isbn, prices, issn_and_classes, chronology),
    *rules_of(successors, subjects, titles, responsibility, series, headings, description, meetings),
    *rules_of(undefined, subfields, indicators, doubts),
)
# Run last, after RDA, a profile's own rules and a cataloguer's corrections.
CLOSING_RULES: tuple[Rule, ...] = rules_of(leftovers, links, untitled, long_notes, stamps)
