"""An 880 gives another field in its original script, and is reworded as that field is."""

from ...formats.record import Field


def meant_tag(field: Field) -> str:
    """The field's own tag, or for an 880 that of its partner."""
    return field.get("6").strip()[:3] if field.tag == "880" else field.tag
