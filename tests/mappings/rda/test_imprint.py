import pytest

from marcal.mappings.profiles.loading import load_profile
from support.profiles import catalogued_in, fixed_data
from support.records import convert


def imprint(subfields, language="spa"):
    result = convert(catalogued_in(language), rf"=260  0\{subfields}")
    assert result.lines("260") == []
    return [line[6:] for line in result.lines("264")]


@pytest.mark.parametrize(
    "subfields",
    [
        "$aMéxico :$bPorrúa,$c1977.",
        "$aSan Luis Potosí, S.L.P. :$bEditorial Universitaria, S.A.,$c1970-1975.",
        "$aFargo, N.D. :$bSE,$c[1980?]",
        "$aN.D. :$bS.A.,$c1975-",
        "$aMadrid ;$aMéxico :$bEd. Aguilar,$cD.L. 1975.",
        "$aPuebla,$bImpr. del Hospicio,$c1975 [i.e. 1976]",
    ],
)
def test_what_is_transcribed_stays(subfields):
    assert imprint(subfields) == [rf"\1{subfields}"]


@pytest.mark.parametrize(
    ("date", "published", "copyright"),
    [
        ("c1975.", "[1975]", ["©1975"]),
        ("c 1975", "[1975]", ["©1975"]),
        ("cop. 1975.", "[1975]", ["©1975"]),
        ("©1975", "[1975]", ["©1975"]),
        ("[c1975]", "[1975]", ["©1975"]),
        ("/c. 1975/", "[1975]", ["©1975"]),
        ("1976, c1975.", "1976.", ["©1975"]),
        ("[1976], c1975.", "[1976]", ["©1975"]),
        ("[1976, c1975]", "[1976]", ["©1975"]),
        ("1976 [c1975].", "1976.", ["©1975"]),
        ("[c1975, 1980]", "[1980]", ["©1975"]),
        ("(c)1975", "[1975]", ["©1975"]),
        ("cc1975.", "[1975]", ["©1975"]),
        ("c1975, 1980.", "1980.", ["©1975"]),
        ("c1975, 1960.", "[1975]", ["©1975, 1960"]),
        ("[s.f.], c1975.", "[1975]", ["©1975"]),
        ("c1975-", "[1975]-", ["©1975-"]),
        ("c1975-c1978.", "[1975-1978]", ["©1975-©1978"]),
        ("p1975, c1970.", "[1975]", ["℗1975", "©1970"]),
        ("c1975-<c1978>", "c1975-<c1978>", []),
        ("[197-]", "[entre 1970 y 1979]", []),
        ("[197-?].", "[entre 1970 y 1979?]", []),
        ("[199?]", "[entre 1990 y 1999?]", []),
        ("[19--]", "[entre 1900 y 1999]", []),
        ("[19-?]", "[entre 1900 y 1999?]", []),
        ("197-", "[entre 1970 y 1979]", []),
        ("[ca. 1950]", "[1950?]", []),
        ("[c. 1950]", "[1950?]", []),
        ("1950 ?", "[1950?]", []),
        ("l975. --", "1975.", []),
        ("2537 [1978]-", "2537 [1978]-", []),
        ("[c1975-", "[1975]-", ["©1975-"]),
        ("MCMXI [c1906]", "MCMXI", ["©1906"]),
        ("/c. 1944,1949, 1954/", "[1954]", ["©1944, 1949, 1954"]),
        ("?", "[fecha de publicación no identificada]", []),
    ],
)
def test_dates(date, published, copyright):
    assert imprint(f"$aMéxico :$bEra,$c{date}") == [
        rf"\1$aMéxico :$bEra,$c{published}",
        *(rf"\4$c{date}" for date in copyright),
    ]


@pytest.mark.parametrize(
    ("language", "expected"),
    [("por", "[entre 1970 e 1979]"), ("eng", "[between 1970 and 1979]"), ("fre", "[197-]")],
)
def test_a_decade_in_other_languages(language, expected):
    assert imprint("$c[197-]", language) == [rf"\1$c{expected}"]


@pytest.mark.parametrize(
    ("before", "date", "after"),
    [
        ("s1975    ", "c1975.", "t19751975"),
        ("s1976    ", "1976, c1975.", "t19761975"),
        ("s1976    ", "1976.", r"s1976\\\\"),
        ("c1992    ", "c1992.", "t19921992"),
        ("t1993uuuu", "1993, c1992.", "t19931992"),
        ("t19931990", "1993, c1992.", "t19931990"),
        ("s19uu    ", "c1986.", "t19861986"),
        ("s198u    ", "1987, c1986.", "t19871986"),
        ("s198u    ", "[198-], c1979.", "t198u1979"),
        ("s18uu    ", "c1986.", "t18uu1986"),
        ("s19891969", "c1989.", "s19891969"),
        ("s||||    ", "1984.", r"s1984\\\\"),
        ("|        ", "c1984.", "t19841984"),
        ("nuuuuuuuu", "[198-]", r"s198u\\\\"),
        ("nuuuuuuuu", "[s.f.]", "nuuuuuuuu"),
        ("s0000    ", "1975 [i.e. 1976]", r"s1976\\\\"),
        ("s        ", "1970-75.", "m19701975"),
        ("s        ", "[entre 1970 y 1975]", "q19701975"),
        ("r19761950", "1976, c1950.", "r19761950"),
    ],
)
def test_008_gains_the_dates_that_it_lacks(before, date, after):
    result = convert(fixed_data(6, before), rf"=260  \\$aMéxico :$bEra,$c{date}")
    assert result.lines("008")[0][12:21] == after


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$bНаука,$cc1980.", [r"\1$6264-01/(N$aМосква :$bНаука,$c[1980]"]),
        ("$b[s.n.],$c1981, c1980.", [r"\1$6264-01/(N$aМосква :$b[editor no identificado],$c1981."]),
        ("$bНаука,$cc1979.", [r"\1$6264-01/(N$aМосква :$bНаука,$c[1979]", r"\4$6264-00/(N$c©1979"]),
    ],
)
def test_an_880_is_reworded_as_its_260_is(before, after):
    result = convert(r"=260  \\$6880-01$aMoskva :$bNauka,$cc1980.", rf"=880  \\$6260-01/(N$aМосква :{before}")
    assert result.lines("264") == [r"=264  \1$6880-01$aMoskva :$bNauka,$c[1980]", r"=264  \4$c©1980"]
    assert [line[6:] for line in result.lines("880")] == after


SPANISH = (
    "$a[Lugar de publicación no identificado] :$b[editor no identificado],"
    "$c[fecha de publicación no identificada]"
)


@pytest.mark.parametrize(
    "subfields",
    [
        "$a[S.l. :$bs.n.,$cs.f.]",
        "$a[s. l.] :$b[s.e.],$c[s.a.].",
        "$aS.l. :$bs/e,$cs/f",
        "$a[n.p.] :$b[n.p.],$cn.d.",
    ],
)
def test_nothing_identified(subfields):
    assert imprint(subfields) == [rf"\1{SPANISH}"]


@pytest.mark.parametrize(
    ("language", "place", "name", "date"),
    [
        (
            "por",
            "Local de publicação não identificado",
            "editora não identificada",
            "data de publicação não identificada",
        ),
        (
            "eng",
            "Place of publication not identified",
            "publisher not identified",
            "date of publication not identified",
        ),
        ("fre", "S.l.", "s.n.", "s.d."),
    ],
)
def test_nothing_identified_in_other_languages(language, place, name, date):
    assert imprint("$a[S.l. :$bs.n.,$cs.d.]", language) == [rf"\1$a[{place}] :$b[{name}],$c[{date}]"]


@pytest.mark.parametrize(
    ("name", "written"), [("sn", "[editor no identificado]"), ("SE", "SE"), ("Si", "Si")]
)
def test_letters_without_stops_are_a_name_unless_they_are_small(name, written):
    assert imprint(f"$aLa Plata$b{name}$c1980") == [rf"\1$aLa Plata$b{written}$c1980"]


def test_each_element_gets_its_own_brackets():
    assert imprint("$a[Toluca? :$bs.n.,$c1977]") == [r"\1$a[Toluca?] :$b[editor no identificado],$c[1977]"]


def test_publication_manufacture_and_copyright_stand_in_that_order():
    assert imprint("$aMéxico :$bUNAM,$cc1977$e(Puebla :$fImprenta Cajica,$g1978)") == [
        r"\1$aMéxico :$bUNAM,$c[1977]",
        r"\3$aPuebla :$bImprenta Cajica,$c1978.",
        r"\4$c©1977",
    ]


def test_an_unknown_place_of_manufacture_has_its_own_phrase():
    assert imprint("$aMéxico,$c1977$e([S.l.] :$fTalleres (Sur))")[1] == (
        r"\3$a[Lugar de fabricación no identificado] :$bTalleres (Sur)"
    )


def test_a_printing_is_no_date_of_publication():
    assert imprint("$cc1975 (impresión de 1980).") == [r"\1$c[1975]", r"\3$cimpresión de 1980.", r"\4$c©1975"]


def test_only_the_first_field_keeps_the_link():
    assert imprint("$6880-01$aMoskva :$bNauka,$cc1980.") == [
        r"\1$6880-01$aMoskva :$bNauka,$c[1980]",
        r"\4$c©1980",
    ]


def test_a_later_publisher_keeps_its_place_in_the_sequence():
    assert convert(r"=260  3\$aMéxico :$bPorrúa").lines("264") == [r"=264  31$aMéxico :$bPorrúa"]


def test_a_copyright_date_that_is_there_gets_no_twin():
    result = convert(r"=260  \\$aMéxico :$bEra,$cc1975.", r"=264  \4$c©1975")
    assert result.lines("264") == [r"=264  \1$aMéxico :$bEra,$c[1975]", r"=264  \4$c©1975"]


def test_one_year_with_both_marks():
    assert imprint("$cpc1996.") == [r"\1$c[1996]", r"\4$c℗1996", r"\4$c©1996"]


@pytest.mark.parametrize(
    ("before", "published", "distributed"),
    [
        (
            "$aLima :$bSol :$bDistribuido por Luna,$c1977.",
            "$aLima :$bSol,$c1977.",
            "$aLima :$bDistribuido por Luna.",
        ),
        ("$aLima :$bSol ;$aQuito :$bLuna [distribuidor]", "$aLima :$bSol.", "$aQuito :$bLuna [distribuidor]"),
        (
            "$aLima :$bSol,$c1977$e(Quito :$fDistribuido por Luna)",
            "$aLima :$bSol,$c1977.",
            "$aQuito :$bDistribuido por Luna.",
        ),
        (
            "$aYork :$bSun Co. :$bdistributed by Moon,$c1977.",
            "$aYork :$bSun Co.,$c1977.",
            "$aYork :$bdistributed by Moon.",
        ),
    ],
)
def test_a_distributor_that_is_named_as_such(before, published, distributed):
    assert imprint(before) == [rf"\1{published}", rf"\2{distributed}"]
    assert convert(rf"=260  \\{before}", profile=load_profile("rnbp")).lines(r"264  \2") == []


@pytest.mark.parametrize(
    "subfields",
    [
        "$aLima :$bSol :$bDistribuidora Luna,$c1977.",
        "$aLima :$bDistribuido por Luna,$c1977.",
        "$aLima :$aQuito :$bSol ;$bDistribuido por Luna,$c1977.",
    ],
)
def test_a_doubtful_distributor_stays_with_the_publisher(subfields):
    assert imprint(subfields) == [rf"\1{subfields}"]


@pytest.mark.parametrize("date", ["1977, c1975, 1978 printing.", "1977, c1975 (1978 printing)"])
def test_a_printing_does_not_displace_the_date_of_publication(date):
    assert imprint(f"$c{date}", "eng") == [r"\1$c1977.", r"\3$c1978 printing.", r"\4$c©1975"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$c1977$bSol$aLima", ["$aLima$bSol$c1977"]),
        ("$bSol,$c1977.$aLima :", ["$aLima :$bSol,$c1977."]),
        ("$bSol,$cLima :$c1977.", ["$aLima :$bSol,$c1977."]),
        ("$aLima : Sol, 1977.", ["$aLima :$bSol,$c1977."]),
        ("$aLima :$fColibrí,$c1977.", ["$aLima,$c1977.", "$bColibrí."]),
        ("$aLima,$c1977$e(Puebla :$gColibrí)", ["$aLima,$c1977.", "$aPuebla :$bColibrí."]),
        ("$aLima :$bSol,1977, c1975.", ["$aLima :$bSol,$c1977.", "$c©1975"]),
        ("$aLima$b1977.", ["$aLima$c1977."]),
        ("$a/Lima/ :$b/Sol/,$c/1977/", ["$a[Lima] :$b[Sol],$c[1977]"]),
        ("$a/Lima$bSol$c1977/", ["$a[Lima]$b[Sol]$c[1977]"]),
        ("$aLima$bCAICYT/CONICET$c1977/1978", ["$aLima$bCAICYT/CONICET$c1977/1978"]),
        ("$a[S.l. : s.n., s.f.]", [SPANISH]),
        ("$aLima,$c1977$e(Puebla :$bColibrí,$c1978)", ["$aLima,$c1977.", "$aPuebla :$bColibrí,$c1978."]),
        ("$aLima,$c1977$c(Puebla :$fColibrí)", ["$aLima,$c1977.", "$aPuebla :$bColibrí."]),
        ("$aLima,$c1977 (Puebla : Colibrí)", ["$aLima,$c1977.", "$aPuebla :$bColibrí."]),
        ("$aLima,$c1977, reimp. 1980.", ["$aLima,$c1977.", "$creimp. 1980."]),
    ],
)
def test_the_habits_of_cataloguers(before, after):
    assert [statement[2:] for statement in imprint(before)] == after


@pytest.mark.parametrize("date", ["c996.", "[c182-?]", "c1935-[1938]", "c1975 reimp."])
def test_a_date_that_is_not_understood_whole_stays(date):
    result = convert(rf"=260  \\$aLima,$c{date}")
    assert result.lines("264") == [rf"=264  \1$aLima,$c{date}"]
    assert "rda.phrase-left" in result.codes


@pytest.mark.parametrize(
    ("coded", "date", "is_for_review"),
    [
        ("s1950    ", "1989.", True),
        ("t19861991", "c1991.", True),
        ("s1976    ", "1975 [i.e. 1976]", False),
        ("s1944    ", "1943/44", False),
        ("s1973    ", "[entre 1970 y 1979]", False),
        ("r19901938", "1938.", False),
        ("s1977    ", "5737.", False),
    ],
)
def test_dates_that_disagree_are_for_review(coded, date, is_for_review):
    result = convert(fixed_data(6, coded), rf"=260  \\$aLima,$c{date}", profile=load_profile("pjf"))
    assert ("witness.dates-disagree" in result.codes) is is_for_review
    assert result.lines("008")[0][13:17] == coded[1:5]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (r"=262  \\$aLima,$bSol,$c1977.", [r"=260  \\$aLima,$bSol,$c1977."]),
        (
            r"=262  \\$bSol,$c1977.$kLP 12.$lM-3",
            ["=028  02$aLP 12$bSol", "=028  12$aM-3$bSol", r"=260  \\$bSol,$c1977."],
        ),
        (r"=262  \\$bSol$cLP 1950.$d[197-]", ["=028  02$aLP 1950$bSol", r"=260  \\$bSol$c[197-]"]),
        (r"=261  \\$fLima,$aSol,$d1977.$eLuna.", [r"=260  \\$aLima,$bSol,$c1977.$fLuna."]),
        (r"=261  \\$aLima, Perú,$bSol,$d1977.", [r"=260  \\$aLima, Perú,$bSol,$c1977."]),
        (r"=261  \\$aLuna, S.A.,$bSol,$d1977.", [r"=260  \\$bLuna, S.A.,$bSol,$c1977."]),
    ],
)
def test_the_imprint_of_a_film_or_a_recording_is_a_260_under_aacr2(before, after):
    assert convert(before, profile=load_profile("pjf")).lines("028", "26") == after


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$aLima :$bSol,$c1.977", [r"\1$aLima :$bSol,$c1977"]),
        ("$aLima :$bSol,$c1977$b(Imprenta Luna)", [r"\1$aLima :$bSol,$c1977.", r"\3$bImprenta Luna."]),
        ("$aLima :$c1977$bCasa de las Letras.", [r"\1$aLima :$bCasa de las Letras,$c1977."]),
    ],
)
def test_habits_of_the_date_and_what_follows_it(before, after):
    assert imprint(before) == after


def test_a_parenthesis_before_the_printers_code_is_the_printers():
    assert imprint("$aOaxaca :$bEl autor,$c1977 ($ePuebla :$fImprenta del Colibrí)") == [
        r"\1$aOaxaca :$bEl autor,$c1977.",
        r"\3$aPuebla :$bImprenta del Colibrí.",
    ]


@pytest.mark.parametrize(
    ("date", "coded"), [("c1944, 1949, 1977", "t19771977"), ("1977, c1970-c1975", "t19771970")]
)
def test_008_takes_the_latest_copyright_date(date, coded):
    assert convert(rf"=260  \\$c{date}").lines("008")[0][12:21] == coded


def test_a_264_under_the_older_rules_is_reworded():
    assert convert(r"=264  \1$aLima :$b[s.n.],$cc1977").lines("264") == [
        r"=264  \1$aLima :$b[editor no identificado],$c[1977]",
        r"=264  \4$c©1977",
    ]


def test_an_imprint_with_no_date_codes_the_dates_as_unknown():
    uncoded = r"=008  771205|\\\\\\\\mx\\\\\\\\\\\\000\0\spa\d"
    assert convert(uncoded, r"=260  \\$aLima,$cs.f.").lines("008")[0][12:21] == "nuuuuuuuu"


@pytest.mark.parametrize("span", ["1940-1941", "[1940]-41."])
def test_a_built_008_has_both_years_of_a_span(span):
    assert convert(rf"=260  \\$c{span}", without=["008"]).lines("008")[0][12:21] == "m19401941"


@pytest.mark.parametrize(("decade", "status"), [("[197-]", "converted"), ("[196-?]", "review")])
def test_the_year_of_008_lies_in_the_imprints_decade(decade, status):
    assert convert(rf"=260  \\$c{decade}").status == status
