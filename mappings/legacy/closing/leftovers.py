"""What the rules leave behind when they move text or make two headings alike."""

from collections import Counter

from ...draft import Draft
from ...rule import Edit, RecordResult, record_rule
from ..text.marks import may_be_untidy, tidied


@record_rule(
    "text.leftovers",
    en="A field that the rules rewrote loses any blank or mark that is left dangling",
    es="Un campo reescrito por las reglas pierde el blanco o el signo que haya quedado suelto",
)
def leftovers(draft: Draft) -> RecordResult:
    texts = [field.data for change in draft.changes if (field := change.after) and field.indicators]
    if not may_be_untidy("\x1e".join(texts) + "\x1e"):
        return None
    rewritten = {change.after for change in draft.changes}
    return [Edit(field, tidied(field)) for field in draft.fields if field.indicators and field in rewritten]


@record_rule(
    "field.duplicate",
    en="A subject or a name that is given twice, letter for letter, is given once",
    es="Una materia o un nombre que aparece dos veces, letra por letra, queda una sola vez",
)
def duplicate_fields(draft: Draft) -> RecordResult:
    edits, by_tag = [], draft.by_tag
    for tag in ("650", "651", "653", "700"):
        if tag in by_tag and len(fields := by_tag[tag]) > 1 and len(set(fields)) < len(fields):
            edits += [
                Edit(field, None)
                for field in (Counter(fields) - Counter(dict.fromkeys(fields, 1))).elements()
            ]
    return edits
