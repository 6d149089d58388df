"""The description as a cataloguer of the record's language would write it today.

The rules whose ids begin with `rda.` apply RDA. The others hold under any profile.
"""

from ..rule import rules_of
from .collation import after_size, notes
from .collation import rules as collation
from .headings import forms, relator_codes, relators
from .imprint import audiovisual, coded_dates, distributor, statements
from .types import characteristics, coded_materials, gmd, type_fields

RULES = (
    *rules_of(audiovisual, coded_dates, statements, distributor),
    *rules_of(after_size, collation, notes),
    *rules_of(type_fields, coded_materials, characteristics, gmd),
    *rules_of(relators, forms),
)
# Run after a policy's rules, which may add a relator term.
LATE_RULES = rules_of(relator_codes)
