import pytest

from support.legacy import changed, format_only, reformat


@pytest.mark.parametrize(
    ("entry", "subject"),
    [
        ("=100  21$aRuiz Pérez, Ana,$d1901-1980,$ecomp.$4com", "=600  14$aRuiz Pérez, Ana,$d1901-1980."),
        ("=100  11$6880-01$aPaz, Octavio,$d1914-$eed.", "=600  14$aPaz, Octavio,$d1914-"),
        ("=110  11$aMéxico.$bCongreso,$eed.", "=610  14$aMéxico.$bCongreso."),
        ("=111  21$aFeria del Libro.$eComité,$jed.", "=611  24$aFeria del Libro.$eComité."),
        ("=111  21$aFeria del Libro,$b2a.,$d1943.", "=611  24$aFeria del Libro$n(2a. :$d1943)"),
        (r"=130  \1$aEl cantar de los cantares.", "=630  34$aEl cantar de los cantares."),
    ],
)
def test_a_main_entry_that_is_the_subject_becomes_one(entry, subject):
    assert reformat(entry).lines("6") == [subject]


@pytest.mark.parametrize(
    ("subject", "count"), [("=600  19$aPAZ, Octavio,$d1914-$xCrítica.", 1), ("=600  14$aPaz, Ireneo.", 2)]
)
def test_no_subject_is_added_if_one_matches(subject, count):
    assert len(reformat("=100  11$aPaz, Octavio.", subject).lines("600")) == count


def test_of_several_main_entries_the_first_stays():
    result = reformat("=100  10$aPaz, Octavio.", r"=100  2\$aRuiz Pérez, Ana.", "=130  00$aPopol vuh.")
    assert result.lines("1", "7") == [
        r"=100  1\$aPaz, Octavio.",
        r"=700  1\$aRuiz Pérez, Ana.",
        r"=730  0\$aPopol vuh.",
    ]
    assert result.status == "review"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$aFeria,$b3a.,$cMérida, Yuc.,$d1975.", "$aFeria$n(3a. :$d1975 :$cMérida, Yuc.)"),
        ("$aFeria,$cMéxico, D.F.,$d1975.", "$aFeria$d(1975 :$cMéxico, D.F.)"),
        ("$aFeria.$b3a.$d1975$cLima$cCusco.", "$aFeria$n(3a. :$d1975 :$cLima ;$cCusco)"),
        ("$aFeria$b(3a. :$d1975 :$cLima)", "$aFeria$n(3a. :$d1975 :$cLima)"),
        ("$aFeria,$b3a.,$d1975.$tActas.$n2.", "$aFeria$n(3a. :$d1975).$tActas.$n2."),
        ("$aFeria,$d1975.$eComité.", "$aFeria$d(1975).$eComité."),
        ("$aFeria ($n3a. :$d1975)", "$aFeria ($n3a. :$d1975)"),
    ],
)
@pytest.mark.parametrize("tag", ["111", "711", "811"])
def test_a_meeting(tag, before, after):
    assert reformat(rf"={tag}  2\{before}").lines(tag) == [rf"={tag}  2\{after}"]


@pytest.mark.parametrize(
    ("before", "after", "status"),
    [
        (r"=650  \\$aAmistad.", r"=650  \4$aAmistad.", "converted"),
        (r"=650  \9$aAmistad.$2lemb", r"=650  \7$aAmistad.$2lemb", "converted"),
        (r"=650  \9$aMéxico.$bHistoria.", r"=650  \4$aMéxico.$bHistoria.", "converted"),
        (r"=650  \4$aArte$xCATALOGOS.", r"=650  \4$aArte$vCATALOGOS.", "converted"),
        (r"=650  \7$aArte$xCongresos$2local", r"=650  \7$aArte$vCongresos$2local", "converted"),
        (r"=650  \0$aArt$xMaps$xCatalogs.", r"=650  \0$aArt$xMaps$vCatalogs.", "converted"),
        (r"=650  \4$aArte$xCongresos$zPerú.", r"=650  \4$aArte$xCongresos$zPerú.", "converted"),
        (r"=650  \4$aArte$xCongresos y política.", r"=650  \4$aArte$xCongresos y política.", "converted"),
        (
            r"=651  \9$aPerú.$bMinisterio de Salud$xGuías.",
            "=610  14$aPerú.$bMinisterio de Salud$vGuías.",
            "review",
        ),
        (r"=651  \0$aMéxico.$bSuprema Corte.", "=610  10$aMéxico.$bSuprema Corte.", "review"),
        (
            r"=651  \9$aMéxico.$bJalisco.$bTala$xHistoria.",
            r"=651  \4$aMéxico$zJalisco$zTala$xHistoria.",
            "review",
        ),
    ],
)
def test_a_subject(before, after, status):
    result = reformat(before)
    assert (result.lines("6"), result.status) == ([after], status)


def test_a_profile_may_name_the_source_of_subjects():
    lines = r"=650  \9$aAmistad.", r"=651  \0$aMexico."
    assert changed(*lines, profile=format_only(subject_source="local")) == [r"=650  \7$aAmistad.$2local"]


@pytest.mark.parametrize(
    ("line", "code"),
    [
        (r"=100  0\$aMistral, Gabriela.", "heading.inverted-forename"),
        (r"=711  1\$aLima.$qFeria del Libro.", "heading.meeting-under-place"),
        (r"=710  2\$aBanco de México.$uMéxico", "heading.blank-subfield-used"),
        (r"=650  \4$aMéxico.$bHistoria.", "subject.topic-after-place"),
    ],
)
def test_an_old_pattern_is_kept_and_reported_in_marcal(line, code):
    result = reformat(line, dialect="marcal")
    assert (result.conversion.changes, result.codes) == ([], [code])
    assert reformat(line).codes == []


def test_an_rda_record_gains_no_subject_from_its_main_entry():
    assert changed(r"=040  \\$aBN$erda", r"=336  \\$btxt", "=100  11$aRuiz, Ana.") == [
        r"=100  1\$aRuiz, Ana."
    ]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$cTacna, Perú)", "$c(Tacna, Perú)"),
        ("$n2o$d2008$cToluca).", "$n(2o :$d2008 :$cToluca)"),
        ("$n(2o :$d2008 :$cToluca", "$n(2o :$d2008 :$cToluca)"),
        ("$d2008$cMérida (Venezuela)", "$d(2008 :$cMérida (Venezuela))"),
    ],
)
def test_a_meeting_has_one_pair_of_parentheses(before, after):
    assert changed(rf"=711  2\$aForo{before}") == [rf"=711  2\$aForo{after}"]


@pytest.mark.parametrize(
    ("name", "indicator"),
    [
        ("Quiroz R. M.", 1),
        ("Lara J. B", 1),
        ("Bravo Ana L. de", 1),
        ("Juan Pablo II", 0),
        ("Platón", 0),
    ],
)
def test_a_name_without_a_comma_may_open_with_its_surname(name, indicator):
    result = reformat(rf"=100  \\$a{name}")
    assert result.lines("100") == [rf"=100  {indicator}\$a{name}"]


def test_a_subject_that_is_given_twice_is_given_once():
    assert reformat(r"=650  \4$aRíos", r"=650  \9$aRíos ", r"=650  \4$aMar").lines("650") == [
        r"=650  \4$aRíos",
        r"=650  \4$aMar",
    ]


def test_a_meeting_whose_number_was_left_empty():
    assert changed(r"=711  2\$aFeria$n($cLima :$d1980)") == [r"=711  2\$aFeria$d(1980 :$cLima)"]
