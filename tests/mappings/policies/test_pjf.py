import pytest

from marcal.mappings.engine.converter import Converter
from marcal.mappings.profiles.loading import load_profile
from marcal.mappings.survey.conventions import Conventions
from support.profiles import catalogued_in, leader, own_profile
from support.records import RUN_DATE, convert, record

PJF = load_profile("pjf")


def test_the_aacr2_description_stays():
    lines = [
        r"=020  \\$a9681601238 (rústica)",
        "=245  00$aAmparo$h[videograbación].",
        r"=260  \\$a[S.l.] :$bPorrúa,$cc1977.",
        r"=300  \\$a1 videocasete :$bson., col.",
        r"=700  1\$aPaz, Ana,$dn. 1914,$etr.",
    ]
    result = convert(leader("g"), *lines, profile=PJF)
    assert result.lines("020", "2", "3", "7") == lines


@pytest.mark.parametrize("subject", [r"\9$aAmparo.", r"\0$aAmparo.", r"\7$aAmparo.$2lemb"])
def test_subjects_have_second_indicator_4(subject):
    result = convert(f"=650  {subject}", profile=PJF)
    assert (result.lines("650"), result.status) == ([rf"=650  \4{subject[2:]}"], "converted")


def test_a_subject_that_is_only_its_source_is_left_for_review():
    result = convert(r"=650  \7$2lemb", profile=PJF)
    assert (result.lines("650"), result.status) == ([r"=650  \7$2lemb"], "review")


def test_a_librarys_own_subject_source_prevails(tmp_path):
    profile = own_profile(tmp_path, 'extends = "pjf"\nsubject-source = "lemb"')
    assert convert(r"=650  \9$aAmparo.", profile=profile).lines("650") == [r"=650  \7$aAmparo.$2lemb"]


@pytest.mark.parametrize(
    "name",
    [
        "México.$bSuprema Corte de Justicia de la Nación",
        "Mexico.$bPoder Judicial de la Federación.$bSuprema Corte de Justicia",
        "México. Suprema Corte de Justicia de la Nación",
        "Suprema Corte de Justicia de la Nación (México)",
    ],
)
def test_the_supreme_court_is_entered_directly(name):
    result = convert(rf"=710  1\$a{name}.$bPleno.", profile=PJF)
    assert result.lines("710") == [r"=710  2\$aSuprema Corte de Justicia de la Nación. México.$bPleno."]


def test_another_countrys_court_stays():
    court = r"=710  1\$aUruguay.$bSuprema Corte de Justicia."
    assert convert(court, profile=PJF).lines("710") == [court]


@pytest.mark.parametrize(
    ("link", "expected"),
    [
        (
            "$aANA$b000123$lSCJ01$nRevista judicial$mObra de prueba$y1999$v5$i2$k45-98",
            r"=773  1\$tRevista judicial$gVol. 5 no. 2 (1999) p. 45-98$w(SCJ01)000123",
        ),
        ("$aup$b123$mCapítulo 2$kpp. 3-9", r"=773  1\$gpp. 3-9$nCapítulo 2$w123"),
        ("$aITM$b123$lSCJ50", r"=LKR  \\$aITM$b123$lSCJ50"),
    ],
)
def test_alephs_link_to_a_host_is_a_773(link, expected):
    assert convert(rf"=LKR  \\{link}", profile=PJF).lines("773", "LKR") == [expected]


@pytest.mark.parametrize(
    ("lines", "notes"),
    [
        (["=780  10$tJurídica$x0378-5955"], ["Continuación de: Jurídica."]),
        (["=780  14$tGaceta.", "=780  14$aMéxico.$tBoletín"], ["Fusión de: Gaceta; y de: México. Boletín."]),
        (["=785  17$tGaceta", "=785  17$tForo"], ["Se fusionó con: Gaceta; para formar: Foro."]),
        (["=785  16$tGaceta"], ["Dividida en: Gaceta."]),
        (["=785  00$tForo"], []),
        (["=785  10$tForo", r"=580  \\$aCambió de título."], ["Cambió de título."]),
    ],
)
def test_a_missing_580_is_written(lines, notes):
    assert convert(*lines, profile=PJF).lines("580") == [rf"=580  \\$a{note}" for note in notes]


def test_040_gains_its_language():
    assert convert(r"=040  \\$aSCJN$cSCJN", profile=PJF).lines("040") == [r"=040  \\$aSCJN$bspa$cSCJN"]


@pytest.mark.parametrize(("count", "status"), [(5, "converted"), (6, "review")])
def test_five_areas_at_most(count, status):
    areas = ["n-mx---", "n-us---", "n-cn---", "s-ck---", "s-ag---", "s-cl---"][:count]
    assert convert(r"=043  \\$a" + "$a".join(areas), profile=PJF).status == status


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([], []),
        ([leader("i"), "=245  00$aCurso$hgrabación sonora", r"=300  \\$a2 discos compactos sonoros"], []),
        ([r"=650  \0$aAmparo."], ["subjects"]),
        ([r"=264  \1$aMéxico"], ["aacr2"]),
        ([r"=250  \\$a2a ed.", r"=250  \\$aEd. especial"], ["repeated"]),
        ([leader("g")], ["designation"]),
        (["=245  00$aCurso$h[videorecording]"], ["designation"]),
        (["=245  00$aCurso$h[videograbación]", r"=300  \\$a1 cinta"], ["extent"]),
        ([r"=041  0\$aspa$aeng"], ["companion"]),
        ([r"=321  \\$aAnual"], ["companion"]),
        ([r"=020  \\$a9681601238$qtela"], ["qualifier"]),
        ([r"=711  2\$aSéptimo Congreso de Derecho"], ["meeting"]),
        ([r"=260  \\$bSuprema Corte de Justicia de la Nación"], ["contents"]),
        ([r"=520  \\$a" + "palabra " * 151], ["summary"]),
        ([leader("m"), "=245  00$aCurso$hrecurso electrónico", r"=538  \\$aWindows."], ["system-note"]),
    ],
)
def test_checks(lines, expected):
    assert checked(catalogued_in("spa"), r"=084  \\$aC100", *lines) == expected


def test_the_source_and_a_class_number_are_asked_for():
    assert checked() == ["source", "class"]


def checked(*lines):
    findings = Converter(PJF, Conventions(), RUN_DATE).check(record(*lines))
    return [finding.kind.code.removeprefix("pjf.check-") for finding in findings]
