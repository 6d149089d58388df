"""An 880 gives another field in its original script, and is reworded as that field is."""

import re

from ...formats.record import Field

_OCCURRENCE = re.compile("\x1f6 *[0-9]{3}-([0-9]+)")


def meant_tag(field: Field) -> str:
    """The field's own tag, or for an 880 that of its partner."""
    return field.get("6").strip()[:3] if field.tag == "880" else field.tag


def occurrence(field: Field) -> int:
    """The number that a field and its 880 share; 0 for one that has no partner."""
    link = _OCCURRENCE.search(field.data)
    return int(link[1]) if link else 0
