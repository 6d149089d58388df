"""To validate under a profile: what its rules would change in a record is a fault of that record."""

from collections.abc import Iterable, Iterator

from ...formats.messages.findings import Finding, declare
from ...formats.record import Change, Field, is_control
from ..legacy.punctuation import folded

WORDING = declare(
    "policy.wording",
    "review",
    en="The profile's rule that is named would reword or retag this field",
    es="La regla del perfil que se indica cambiaría las palabras o la etiqueta de este campo",
    do_en="Make the change that `marcal rules` describes for that rule.",
    do_es="Haga el cambio que `marcal rules` describe para esa regla.",
)
FORM = declare(
    "policy.form",
    "info",
    en="The profile's rule that is named would punctuate, recode or add to this field",
    es="La regla del perfil que se indica cambiaría la puntuación o los códigos de este campo, o lo completaría",
    do_en="Make the change that `marcal rules` describes for that rule.",
    do_es="Haga el cambio que `marcal rules` describe para esa regla.",
)

_FAMILIES = ("rda.", "rnbp.", "pjf.", "isbd.")
_CHECKED_TAGS = ("040", "942")  # these, control fields and lacking fields have checks of their own


def unapplied(changes: Iterable[Change]) -> Iterator[Finding]:
    for change in changes:
        before, after = change.before, change.after
        if (
            before
            and change.rule.startswith(_FAMILIES)
            and not (is_control(before.tag) or before.tag in _CHECKED_TAGS)
        ):
            is_reworded = after is None or after.tag != before.tag or not _keeps_words(before, after)
            yield (WORDING if is_reworded else FORM).on(before, change.rule)


def _keeps_words(before: Field, after: Field) -> bool:
    """All of them, in their order."""
    old, new = (
        iter(folded(" ".join(text for _, text in field.subfields())).split()) for field in (before, after)
    )
    return all(word in new for word in old)
