import json

import pytest

from support.records import record
from support.runs import SAMPLE, marcal, migrate, write_records


def test_legacy_records_have_errors_counted_by_code_with_examples():
    done = marcal("validate", SAMPLE, "--json")
    result = json.loads(done.out)
    assert done.code == 1
    assert result["records"] == SAMPLE.read_bytes().count(b"\x1d")
    assert (
        result["errors"] == sum(each["count"] for each in result["findings"] if each["level"] == "error") > 0
    )
    assert all(each["examples"] and each["message"] for each in result["findings"])
    assert f"error {result['findings'][0]['code']}" in marcal("validate", SAMPLE).out


def test_converted_records_pass_for_each_system(tmp_path):
    run = migrate(SAMPLE, tmp_path / "run", "--limit", 1)
    assert [marcal("validate", run, "--for", system).code for system in ("koha", "folio", "alma")] == [
        0,
        0,
        0,
    ]


def test_a_repeated_control_number_is_an_error_only_for_loading(tmp_path):
    twins = write_records(tmp_path / "twins.mrc", record(), record())
    assert marcal("validate", twins).code == 0
    done = marcal("validate", twins, "--for", "koha")
    assert done.code == 1
    assert "error file.repeated-001 (1)" in done.out


def test_a_profile_adds_its_checks(tmp_path):
    areas = r"=043  \\$an-mx---$an-us---$an-cn---$as-ck---$as-ag---$as-cl---"
    source = write_records(tmp_path / "areas.mrc", record(areas))
    assert (marcal("validate", source).code, marcal("validate", source, "--profile", "pjf").code) == (0, 1)


def test_a_file_that_is_not_marc_does_not_pass(tmp_path):
    (tmp_path / "empty.mrc").write_bytes(b"")
    assert marcal("validate", tmp_path / "empty.mrc").code == 1


@pytest.mark.parametrize(
    ("profile", "line", "code"),
    [
        ("rnbp", r"=300  \\$a215 páginas", 0),
        ("rnbp", r"=300  \\$a215 páginas$c28 cm", 0),
        ("rnbp", r"=300  \\$a215 p.", 1),
        ("rnbp", r"=260  \\$aCali :$bNorma,$c2004.", 1),
        ("rnbp", "=245  00$aSuelos /$cAna Roig [et al.].", 1),
        ("pjf", r"=710  1\$aMéxico.$bSuprema Corte de Justicia de la Nación.", 1),
        ("default", r"=300  \\$a215 p.", 0),
    ],
)
def test_a_profile_faults_what_its_rules_would_reword(tmp_path, profile, line, code):
    source = write_records(tmp_path / "one.mrc", record(r"=040  \\$aX$bspa$erda", r"=336  \\$atexto", line))
    done = marcal("validate", source, "--profile", profile)
    assert (done.code, "error policy.wording" in done.out) == (code, bool(code))
