import pytest

from marcal.mappings.engine.converter import Converter
from marcal.mappings.profiles.profile import Profile
from marcal.mappings.survey.decisions import survey
from support.legacy import coded
from support.records import RUN_DATE, record

SPANISH, ENGLISH = r"=040  \\$aBNM$bspa", r"=040  \\$aDLC$beng"
TRAITS = [r"=650  \9$aDerecho.", "=100  10$aPaz, Octavio.", r"=260  0\$aMéxico", coded("008", "32 1")]


def surveyed(*records, **flags):
    return survey(records, Profile(), **flags)


@pytest.mark.parametrize("sign", [coded("008", "39 x"), r"=041  2\$aspafre"])
def test_a_code_of_marcals_own_decides_the_dialect_in_any_language(sign):
    assert surveyed(record(ENGLISH, sign)).dialect == "marcal"


@pytest.mark.parametrize("trait", TRAITS)
@pytest.mark.parametrize(("language", "dialect"), [("spa", "marcal"), ("por", "marcal"), ("eng", "marc21")])
def test_a_trait_of_marc_ii_decides_it_in_spanish_and_portuguese(trait, language, dialect):
    assert surveyed(record(rf"=040  \\$aX$b{language}", trait)).dialect == dialect


def test_one_sign_decides_a_small_source():
    assert surveyed(record(coded("008", "39 x")), *[record()] * 99).dialect == "marcal"
    assert surveyed(record(SPANISH, TRAITS[0]), *[record()] * 49).dialect == "marcal"


def test_one_miskeyed_record_does_not_decide_a_large_source():
    conventions = surveyed(record(coded("008", "39 x")), *[record()] * 199)
    assert conventions.dialect == "marc21"
    assert conventions.evidence["dialect"].en == "too few signs of MARCAL: 008/39 x in 1 of 200 records"


def test_with_no_evidence_a_source_is_marc21_in_the_profiles_language():
    conventions = survey([], Profile(language="por"))
    assert (conventions.dialect, conventions.language) == ("marc21", "por")
    assert (conventions.translation_scheme, conventions.festschrift_reversed) == ("unknown", False)
    assert set(conventions.evidence) == {"dialect", "language", "translation_scheme", "festschrift_reversed"}


def test_flags_outrank_evidence():
    conventions = surveyed(record(SPANISH, coded("008", "39 x")), dialect="marc21", language="eng")
    assert (conventions.dialect, conventions.language, conventions.language_forced) == ("marc21", "eng", True)
    assert conventions.evidence["dialect"].en == "set by --dialect"


@pytest.mark.parametrize(
    ("fields", "scheme"),
    [
        ([r"2\$aspafre", r"1\$aspaeng"], "printed"),
        ([r"2\$aspafre", r"0\$aspaeng"], "printed"),
        ([r"2\$aspafre", *[r"1\$aspa$hfre"] * 11], "marc"),
        ([r"0\$aspaeng"], "marc"),
        ([r"1\$aspa$hfre"], "marc"),
        ([r"1\$aspafre"], "unknown"),
    ],
)
def test_the_scheme_of_041(fields, scheme):
    assert surveyed(*(record(f"=041  {field}") for field in fields)).translation_scheme == scheme


@pytest.mark.parametrize(
    ("ones", "zeros", "dialect", "is_reversed"),
    [
        (11, 9, "marcal", True),
        (10, 10, "marcal", False),
        (5, 0, "marcal", True),
        (4, 0, "marcal", False),
        (20, 0, "marc21", False),
    ],
)
def test_festschrift_is_reversed_by_a_majority_of_five_marcal_records(ones, zeros, dialect, is_reversed):
    records = [record(coded("008", "30 1"))] * ones + [record()] * zeros
    assert surveyed(*records, dialect=dialect).festschrift_reversed is is_reversed


@pytest.mark.parametrize("dialect", [None, "marcal"])
def test_a_survey_of_the_output_leads_to_no_change(dialect):
    fixed = coded("008", "30 1", "39 x")
    records = [record(fixed, r"=041  2\$aspa"), record(fixed, r"=041  1\$aspaeng")] * 10
    records += [record(fixed, r"=040  \\$aX$erda", r"=336  \\$btxt", r"=041  2\$aspa")] * 30
    for is_first in (True, False):
        converter = Converter(Profile(), surveyed(*records, dialect=dialect), RUN_DATE)
        conversions = [converter.convert(one) for one in records]
        assert any(conversion.changes for conversion in conversions) is is_first
        records = [conversion.record for conversion in conversions]


@pytest.mark.parametrize(("count", "findings"), [(5, [("fixed.festschrift-assumed", "(5/5)")]), (20, [])])
def test_a_festschrift_reversed_on_few_records_is_reported_of_the_source(count, findings):
    conventions = surveyed(*[record(coded("008", "30 1"))] * count, dialect="marcal")
    assert [(finding.kind.code, finding.value) for finding in conventions.findings] == findings


@pytest.mark.parametrize(("others", "is_in_b"), [([], True), ([r"=041  0\$aspa$beng"], False)])
def test_041_with_no_a_anywhere_has_the_text_in_b(others, is_in_b):
    assert surveyed(*map(record, [r"=041  \\$beng"] * 10 + others)).text_language_in_b is is_in_b


def test_what_most_records_would_be_told_is_said_once_of_the_source():
    usual = record(coded("LDR", "05 ###"), r"=035  \\$bX1", r"=100  1\$aPaz", r"=110  2\$aEra")
    video = record(coded("LDR", "05 ###"), "=245  00$aMar$h[videorecording]")
    conventions = surveyed(*[usual] * 55, *[video] * 5)
    assert [(each.kind.code, each.value) for each in conventions.findings] == [
        ("leader.type-assumed", "nam (55/60)")
    ]
    converter = Converter(Profile(), conventions, RUN_DATE)
    codes = [[finding.kind.code for finding in converter.convert(one).findings] for one in (usual, video)]
    assert codes[0] == ["heading.several-main-entries", "marc21.subfield-undefined"]
    assert "leader.type-assumed" in codes[1]
    assert surveyed(*[usual] * 49).findings == []


@pytest.mark.parametrize(("codes", "is_in_b"), [(["ag", "xxu"], True), (["ar", "mx"], False)])
def test_044_b_is_the_country_only_if_its_codes_are_marcs(codes, is_in_b):
    assert surveyed(*(record(rf"=044  \\$b{code}") for code in codes * 10)).country_in_b is is_in_b


@pytest.mark.parametrize(
    ("subject", "language"), [("Administracao da producao", "por"), ("Educación", "spa")]
)
def test_the_subjects_tell_portuguese_from_spanish(subject, language):
    assert surveyed(record(r"=300  \\$a90 p. :$bil.", rf"=650  \4$a{subject}")).language == language
