"""An item with several faults has several rows in the review sheet."""

from datetime import date

import pytest

from marcal.formats.sheets.review_sheet import ReviewRow
from marcal.formats.text.mrk import parse_line
from marcal.formats.text.notation import to_line
from marcal.mappings.corrections.corrector import Corrector
from marcal.mappings.corrections.sheet import Correction
from marcal.mappings.engine.converter import Converter
from marcal.mappings.survey.conventions import Conventions
from support.profiles import own_profile
from support.records import record

PROFILE = '[copies]\nfrom="859"\nbarcode.from="$p"\nacquired.from="$y"'
NOTE = "$xFecha de adquisición: ayer"
SHOWN, DATED, RENUMBERED, BOTH = f"$p1{NOTE}", "$d1998-03-05$p1", f"$p2{NOTE}", "$d1998-03-05$p2"
DATE, BARCODE = "copies.date-unread", "copies.repeated-barcode"


def row(code, typed, shown=SHOWN):
    cells = dict.fromkeys(ReviewRow._fields, "") | {"code": code, "field": rf"952  \\{shown}"}
    fields = (parse_line(rf"=952  \\{typed}"),) if typed.startswith("$") else ()
    return Correction(code, ReviewRow(**cells), fields, typed == "delete")


@pytest.mark.parametrize(
    ("rows", "items", "for_review"),
    [
        ([row(DATE, DATED), row(BARCODE, RENUMBERED)], [BOTH], []),
        ([row(DATE, BOTH), row(BARCODE, BOTH)], [BOTH], []),
        ([row(DATE, "accept"), row(BARCODE, RENUMBERED)], [RENUMBERED], []),
        ([row(BARCODE, RENUMBERED), row(DATE, "accept")], [RENUMBERED], []),
        ([row(DATE, DATED), row(BARCODE, BOTH, shown=DATED)], [BOTH], []),  # in a second round
        ([row(DATE, "delete"), row(BARCODE, "delete")], [], []),
        ([row(DATE, BOTH), row(BARCODE, f"$p3{NOTE}")], [BOTH], ["correction.stale"]),
        ([row(DATE, DATED), row(BARCODE, "delete")], [DATED], ["correction.stale"]),
        ([row(DATE, "delete"), row(BARCODE, RENUMBERED)], [], ["correction.stale"]),
    ],
)
def test_each_row_is_applied_or_reported(tmp_path, rows, items, for_review):
    converter = Converter(own_profile(tmp_path, PROFILE), Conventions(language="spa"), date(2026, 1, 15))
    corrector = Corrector(list(rows))
    conversion = converter.convert(record(r"=859  \\$p1$yayer"), corrector=corrector)
    assert [to_line(field)[8:] for field in conversion.record.fields if field.tag == "952"] == items
    findings = corrector.settle(conversion.findings)
    assert [finding.kind.code for finding in findings if finding.kind.severity == "review"] == for_review
