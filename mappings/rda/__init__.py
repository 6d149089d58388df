"""RDA: the description as a cataloguer of the record's language would write it today."""

from ..rule import rules_of
from . import collation, distributor, gmd, headings, imprint, relators, type_fields

RULES = rules_of(imprint, distributor, collation, type_fields, gmd, relators, headings)
