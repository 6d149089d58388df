import pytest

from marcal.formats.messages.findings import DECLARED
from marcal.mappings.validation import SYSTEMS, is_error, validate, validate_for
from support.legacy import coded
from support.records import record

SOUND = [
    r"=020  \\$a080442957X (tela)",
    r"=020  \\$a9780306406157$z123",
    r"=022  \\$a0185-013X",
    r"=040  \\$aBNM$bspa",
    r"=041  1\$aspa$hnah",
    r"=043  \\$an-mx---",
    r"=100  1\$aPaz, Octavio.$912",
    "=245  13$aEl arco.",
    r"=490  1\$aJornadas,$x0185-013X ;$v3",
    r"=590  \\$zLocal",
    r"=830  \0$aJornadas ;$v3.",
    "=866  30$av. 1",
    "=880  13$6245-00$aЛук",
    r"=886  2\$2marcal$a073$b  $aX1",
]


def found(*lines, system=None, **options):
    findings = validate_for(record(*lines, **options), system=system)
    return [(finding.kind.code, finding.tag, finding.value, is_error(finding)) for finding in findings]


def test_a_sound_record_has_no_finding():
    assert found(*SOUND) == []


@pytest.mark.parametrize(
    ("line", "code", "value", "invalid"),
    [
        (coded("LDR", "05 x"), "leader-invalid", "05 x", True),
        (coded("LDR", "23 #"), "leader-invalid", "23 #", True),
        (coded("LDR", "18 p"), "position-obsolete", "18 p", False),
        (coded("008", "32 1"), "position-obsolete", "32 1", False),
        (coded("008", "24 bh"), "position-obsolete", "24-27 bh##", False),
        (coded("008", "18 z"), "position-invalid", "18-21 z###", True),
        (coded("008", "07 19--"), "position-invalid", "07-10 19--", True),
        (coded("008")[:-2], "length-wrong", "38", True),
        ("=005  19991231", "length-wrong", "8", True),
        ("=007  X", "position-invalid", "00 X", True),
        (coded("008", "15 us#"), "code-obsolete", "us > xxu", False),
        (coded("008", "15 cs#"), "code-ambiguous", "cs > xr, xo?", False),
        (coded("008", "35 xqq"), "code-undefined", "xqq", True),
        (r"=041  0\$aspaeng", "code-undefined", "spaeng", True),
        (r"=043  \\$aa-hk---", "code-obsolete", "a-hk--- > a-cc-hk", False),
        (r"=044  \\$amex", "code-undefined", "mex", True),
        (r"=073  \\$aX", "tag-undefined", None, False),
        (r"=440  \0$aX", "tag-obsolete", None, False),
        (r"=100  2\$aX", "indicator-obsolete", "ind1 2", False),
        (r"=650  \\$aX", "indicator-invalid", "ind2 blank", True),
        (r"=651  \4$aX$bY", "subfield-obsolete", "$b", False),
        (r"=250  \\$aX$zY", "subfield-undefined", "$z", True),
        (r"=250  \\$aX$aY", "subfield-repeated", "$a", True),
        (r"=250  \\$aX$b ", "empty", None, True),
        (r"=250  \\", "empty", None, True),
        ("=250  \\\\$aX\x1eY", "character-forbidden", "U+001E", True),
        (r"=020  \\$a9681601239", "isbn-invalid", "9681601239", True),
        (r"=020  \\$a9780306406158", "isbn-invalid", "9780306406158", True),
        (r"=022  \\$a0185-0131", "issn-invalid", "0185-0131", True),
        ("=245  00$aEl arco.", "nonfiling-doubtful", "ind2 0", False),
        ("=245  04$aEl arco.", "nonfiling-doubtful", "ind2 4", False),
        ("=245  05$aObra nueva.", "nonfiling-doubtful", "ind2 5", False),
        (r"=020  \\$a968-16-0123-8", "isbn-hyphenated", "968-16-0123-8", False),
        (r"=830  \0$aJornadas,$x0185-0131", "issn-invalid", "0185-0131", True),
        (r"=787  0\$tAnales$x0185-0131", "issn-invalid", "0185-0131", True),
        (r"=650  \7$aArte", "source-missing", None, False),
        (r"=039  0\$a2", "tag-obsolete", None, False),
        ("=880  10$aЛук", "link-missing", None, True),
        ("=880  90$6245-00$aЛук", "indicator-invalid", "ind1 9", True),
        ("=880  10$6245-00$aЛук$zX", "subfield-undefined", "$z", True),
        (coded("008", "00 771305"), "position-invalid", "00-05 771305", True),
        (coded("008", "06 c"), "position-obsolete", "06 c", False),
        ("=245  00$cPaz.", "field-missing", None, True),
        (r"=490  1\$aJornadas", "series-untraced", None, False),
    ],
)
def test_one_fault_is_one_finding(line, code, value, invalid):
    assert found(line) == [(f"marc21.{code}", line[1:4], value, invalid)]


def test_fields_that_are_missing_or_stand_too_often():
    assert [tag for _, tag, _, _ in found(without=["001", "008", "245"])] == ["008", "245"]
    repeated = found(r"=040  \\$aA", r"=040  \\$aB", r"=100  0\$aA", r"=110  2\$aB")
    assert [finding[:2] for finding in repeated] == [("marc21.field-repeated", tag) for tag in ("040", "110")]


@pytest.mark.parametrize(
    ("kind", "codes"),
    [
        ("as", "mr#p#######0###a0"),
        ("em", "ag##bd#a#####0###"),
        ("jm", "synn###########n#"),
        ("gm", "045############vl"),
        ("mm", "#####o##d########"),
        ("pc", "#################"),
    ],
)
def test_008_is_read_by_material(kind, codes):
    assert found(coded("LDR", f"06 {kind}"), coded("008", f"18 {codes}")) == []
    assert found(coded("LDR", f"06 {kind}"), coded("008", "18 " + "|" * 17)) == []
    assert found(coded("LDR", f"06 {kind}")) != []
    assert found(coded("008", f"18 {codes}")) != []


@pytest.mark.parametrize(
    ("system", "line", "code", "unloadable"),
    [
        ("alma", coded("LDR", "09 #"), "not-unicode", True),
        ("koha", r"=942  \\$2ddc", "koha-item-type", False),
        ("koha", r"=952  \\$aBNM$yBK", "koha-item-incomplete", True),
        ("koha", r"=999  \\$c12", "koha-reserved", False),
        ("folio", "=999  ff$i12", "folio-reserved", True),
        ("folio", r"=CAT  \\$aAna", "folio-tag", True),
        ("folio", r"=336  \\$btxt$atexto", "folio-instance-type", False),
    ],
)
def test_what_a_system_needs(system, line, code, unloadable):
    lines = [line] if line.startswith("=942") else [line, r"=942  \\$cBK"]
    needs = [(name, error) for name, _, _, error in found(*lines, system=system) if name.startswith("load.")]
    assert needs == [(f"load.{code}", unloadable)]
    assert not [name for name, *_ in found(*lines) if name.startswith("load.")]


@pytest.mark.parametrize("system", SYSTEMS)
def test_every_system_loads_a_sound_record_and_needs_its_001(system):
    lines = [*SOUND, r"=336  \\$atexto$btxt", r"=942  \\$cBK", r"=952  \\$aA$bA$yBK"]
    assert found(*lines, system=system) == []
    assert found(*lines, system=system, without=["001"]) == [("load.no-control-number", "001", None, True)]


def test_validation_rejects_nothing_and_names_the_field():
    assert {kind.severity for code, kind in DECLARED.items() if code.startswith("marc21.")} == {
        "info",
        "review",
    }
    given = record(r"=650  \\$aX")
    assert [finding.field for finding in validate(given)] == [given.first("650")]


def test_folio_knows_a_content_type_by_its_english_term():
    assert found(r"=336  \\$atext$2rdacontent", system="folio") == []


def test_a_serials_retired_positions_are_obsolete_not_undefined():
    findings = found(coded("LDR", "07 s"), coded("008", "06 c19909999", "18 mr1p#######0uuua0"))
    assert [(code, value) for code, _, value, _ in findings] == [
        ("marc21.position-obsolete", value) for value in ("20 1", "30 u", "31 u", "32 u")
    ]


@pytest.mark.parametrize(
    ("kind", "edit", "value"),
    [
        ("am", "22 u", "22 u"),  # school material
        ("am", "33 c", "33 c"),  # comic strips
        ("as", "20 q", "20 q"),  # Mexico's ISSN centre
        ("as", "23 h", "23 h"),  # magnetic tape
        ("as", "24 3", "24 3"),  # a discography
        ("as", "25 b4#", "25-27 b4#"),  # with filmographies
        ("em", "18 ah##", "18-21 ah##"),  # relief shown by colour
        ("em", "33 f#", "33-34 f#"),  # a facsimile
        ("cm", "21 a", "21 a"),  # parts exist
        ("cm", "22 v", "22 v"),
        ("cm", "23 x", "23 x"),
        ("jm", "24 j#####", "24-29 j#####"),  # historical information
        ("gm", "22 k", "22 k"),  # kindergarten
        ("gm", "33 e", "33 e"),  # an electronic videorecording
        ("pc", "23 t", "23 t"),  # a typewritten transcript
    ],
)
def test_a_code_that_its_material_once_had_is_obsolete_not_invalid(kind, edit, value):
    findings = found(coded("LDR", f"06 {kind}"), coded("008", "18 " + "|" * 17, edit))
    assert findings == [("marc21.position-obsolete", "008", value, False)]
