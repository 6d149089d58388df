from pymarc import Field, Subfield


def mark_series(record):
    if record.get("490") and not record.get("980"):
        record.add_ordered_field(Field("980", subfields=[Subfield("a", "SERIE")]))
