"""A record in a few lines, for a person to set beside another."""

from ...formats.record import Field, Record

_TAGS = ("020", "022", "100", "110", "111", "245", "250", "260", "264", "300", "338", "490", "533", "773")
_MOST_LINES, _MOST_LETTERS = 16, 400


def in_brief(record: Record) -> str:
    lines = [f"{field.tag} {_text(field)}"[:_MOST_LETTERS] for field in record.fields if field.tag in _TAGS]
    coded = record.first("008")
    codes = [record.leader[6:8], *((coded.data[7:11], coded.data[15:18], coded.data[35:38]) if coded else ())]
    return "\n".join([*lines[:_MOST_LINES], f"LDR/008 {' '.join(' '.join(codes).split())}"])


def _text(field: Field) -> str:
    if field.tag == "338":
        return field.get("a")
    return " ".join(text for code, text in field.subfields() if code.isalpha())
