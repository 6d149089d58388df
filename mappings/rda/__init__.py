"""RDA: the description as a cataloguer of the record's language would write it today."""

from ..rule import rules_of
from .collation import rules as collation
from .headings import forms, relators
from .imprint import distributor, statements
from .types import gmd, type_fields

RULES = rules_of(statements, distributor, collation, type_fields, gmd, relators, forms)
