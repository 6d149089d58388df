import pytest

from support.legacy import changed, reformat

AUTHOR = "=100  20$aRuiz Pérez, Ana,$d1901-1980,$ecomp."


@pytest.mark.parametrize(
    ("before", "statement", "entry"),
    [
        (r"\3$aLa red ;$v2", "$aLa red ;$v2", r"\3$aLa red ;$v2"),
        (r"\\$aLa red ; 2", "$aLa red ;$v2", r"\3$aLa red ;$v2"),
        (
            r"\0$aObras.$nII,$pCartas,$x0185-013X ;$v2",
            "$aObras. II, Cartas,$x0185-013X ;$v2",
            r"\0$aObras.$nII,$pCartas,$x0185-013X ;$v2",
        ),
        (r"\0$6880-01$aObras$0(X)12", "$6880-01$aObras", r"\0$aObras$0(X)12"),
    ],
)
def test_440(before, statement, entry):
    assert changed(f"=440  {before}") == [rf"=490  1\{statement}", f"=830  {entry}"]


def test_a_series_that_is_traced_already_gets_no_twin():
    assert changed(r"=440  \0$aBreviarios ;$v4", r"=830  \0$aBreviarios ;$v4.") == [
        r"=490  1\$aBreviarios ;$v4"
    ]


@pytest.mark.parametrize("series", ["=400  11$aSus", "=400  10$aSu", "=410  21$aIts", "=400  01$aSuyas"])
def test_a_pronoun_takes_the_main_entrys_name(series):
    result = reformat(AUTHOR, f"{series}$tObras,$x0185-013X ;$v15")
    assert result.lines("4", "80", "81") == [
        r"=490  1\$aObras,$x0185-013X ;$v15",
        r"=800  1\$aRuiz Pérez, Ana,$d1901-1980.$tObras ;$v15",
    ]
    assert result.status == "converted"


def test_a_meeting_that_a_pronoun_stands_for_is_modernised_too():
    result = reformat("=111  20$aFeria,$b3a.,$cLima,$d1975.", "=411  21$aSus$tActas ;$v2")
    assert result.lines("811") == [r"=811  2\$aFeria$n(3a. :$d1975 :$cLima).$tActas ;$v2"]


def test_a_name_that_is_coded_as_a_pronoun_is_not_lost_in_silence():
    [finding] = reformat(AUTHOR, "=400  11$aPaz, Octavio.$tObras").conversion.findings
    assert (finding.kind.code, finding.value) == ("series.name-replaced", "Paz, Octavio.")


@pytest.mark.parametrize(
    ("lines", "after"),
    [
        (["=400  11$aSus$tObras,$v15"], "$aObras,$v15"),
        ([r"=130  0\$aPopol vuh.", "=400  11$aSus$tObras"], "$aObras"),
        (["=410  20$aEl Colegio.$bJornadas ; 72"], "$aEl Colegio. Jornadas ;$v72"),
        ([AUTHOR, "=400  11$aSus Obras,$v2"], "$aSus Obras,$v2"),
    ],
)
def test_a_series_that_cannot_be_traced_is_a_statement_for_review(lines, after):
    result = reformat(*lines)
    assert (result.lines("4", "80", "81"), result.status) == ([rf"=490  0\{after}"], "review")


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$aSepan cuantos ; no. 12", "$aSepan cuantos ;$vno. 12"),
        ("$aSepan cuantos; 12", "$aSepan cuantos ;$v12"),
        ("$aJornadas ; XIV", "$aJornadas ;$vXIV"),
        ("$aJornadas ; tomo primero", "$aJornadas ;$vtomo primero"),
        ("$aJornadas ; v. 2 ; no. 3", "$aJornadas ;$vv. 2 ; no. 3"),
        ("$aObras ; 2. Cartas ; 5", "$aObras ;$v2.$aCartas ;$v5"),
        ("$aObras ; ensayos ; 5$x0185-013X", "$aObras ; ensayos ;$v5$x0185-013X"),
        ("$aObras ; dirigidas por J. Ruiz", None),
        ("$aObras ; dirigidas por C. Ruiz", None),
        ("$aObras ; serie 2 ;$v5", None),
    ],
)
def test_numbering_in_490(before, after):
    assert changed(rf"=490  0\{before}") == ([rf"=490  0\{after}"] if after else [])


def test_in_marcal_a_traced_series_needs_its_entry():
    traced = r"=490  1\$aJornadas"
    assert reformat(traced, dialect="marcal").status == "review"
    assert reformat(traced, r"=840  \0$aJornadas.", dialect="marcal").status == "converted"
    assert reformat(traced, dialect="marc21").status == "converted"


def test_a_number_stays_with_the_series_that_it_numbers():
    assert reformat(r"=440  \0$aEstudios ;$v65.$pSerie menor").lines("490") == [
        r"=490  1\$aEstudios ;$v65.$aSerie menor"
    ]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$a(La red ; 3).", "$aLa red ;$v3"),
        ("$a(La red (Lima)$v3)", "$aLa red (Lima)$v3"),
        ("$a(La red) (El nudo)", "$a(La red) (El nudo)"),
    ],
)
def test_a_series_loses_the_parentheses_of_the_card(before, after):
    assert reformat(rf"=490  0\{before}").lines("490") == [rf"=490  0\{after}"]


def test_an_issn_and_a_number_under_each_others_code_change_places():
    assert changed(r"=490  0\$aRiego,$xno. 3 ;$v0378-5955") == [r"=490  0\$aRiego,$x0378-5955 ;$vno. 3"]
