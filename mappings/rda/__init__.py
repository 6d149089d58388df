"""RDA: the description as a cataloguer of the record's language would write it today."""

from ..rule import rules_of
from . import collation, headings, imprint, relators, type_fields

RULES = rules_of(imprint, collation, type_fields, relators, headings)
