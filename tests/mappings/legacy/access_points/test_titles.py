import pytest

from support.legacy import changed, reformat
from support.profiles import catalogued_in
from support.records import convert


@pytest.mark.parametrize(
    "title", ["$aVoĭna i mir /$cTolstoi.", "$aVOINA :$bi mir", "$aVoina i mir :$broman."]
)
def test_a_241_that_is_the_title_is_dropped(title):
    assert reformat("=241  10$aVoina i mir.", f"=245  00{title}").lines("24") == [f"=245  00{title}"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("13$aAl-Muqaddimah.", r"3\$aMuqaddimah"),
        ("00$aVoina i mir.", r"2\$aVoina i mir"),
        (r"\\$aal-Ayyām.", r"3\$aAyyām"),
        ("14$aHē kainē diathēkē.", r"3\$aKainē diathēkē"),
        ("14$a[Ha-sefer]", r"3\$a[Sefer]"),
        ("15$aVoina i mir, etc.", r"3\$aVoina i mir, etc."),
    ],
)
def test_another_241_is_a_variant_title(before, after):
    assert changed(f"=241  {before}") == [f"=246  {after}"]


def test_a_241_supplies_a_missing_title():
    result = reformat("=241  13$aAl-Muqaddimah.", without=["245"])
    assert (result.lines("24"), result.status) == (["=245  03$aAl-Muqaddimah."], "converted")


@pytest.mark.parametrize("lines", [[], ["=245  00$a "], ["=245  00$cJuan Rulfo."], [r"=246  3\$aOtro"]])
def test_a_record_with_no_title_is_rejected(lines):
    result = convert(*lines, r"=260  \\$aMéxico", without=["245"])
    assert (result.status, result.codes) == ("rejected", ["title.missing"])


def test_a_title_in_another_subfield_is_saved():
    result = reformat("=245  00$bCuentos /$cJuan Rulfo.")
    assert (result.lines("245"), result.status) == (["=245  00$aCuentos /$cJuan Rulfo."], "review")
    assert changed("=245  00$kCartas,$f1910-1920.") == []


def test_of_several_245s_the_first_with_a_title_stays():
    result = reformat("=245  00$a", "=245  00$aPedro Páramo.", "=245  03$aEl llano :$bcuentos /$cJuan Rulfo.")
    assert result.lines("24") == ["=245  00$aPedro Páramo.", r"=246  3\$aLlano :$bcuentos / Juan Rulfo"]
    assert result.status == "review"


def test_a_title_has_an_added_entry_only_under_a_main_entry():
    assert changed("=245  13$aLa tregua.") == ["=245  03$aLa tregua."]
    assert changed("=245  13$aLa tregua.", r"=130  0\$aTregua.") == []


@pytest.mark.parametrize(
    ("dialect", "before", "after"),
    [
        ("marcal", r"=740  \1$aEl laberinto.", r"=246  3\$aLaberinto"),
        ("marcal", "=740  00$aLas águilas.$hmicroforma", r"=246  3\$aÁguilas.$hmicroforma"),
        ("marcal", r"=740  \1$aEl Salvador hoy.", r"=246  3\$aEl Salvador hoy"),
        ("marcal", r"=740  \1$aA la deriva.", r"=246  3\$aA la deriva"),
        ("marcal", r"=740  \2$aEl laberinto.", "=740  32$aEl laberinto."),
        ("marc21", r"=740  \1$aEl laberinto.", r"=740  3\$aEl laberinto."),
    ],
)
def test_740(dialect, before, after):
    assert changed(before, dialect=dialect) == [after]


def test_a_record_with_no_title_shows_what_else_could_identify_it():
    result = convert(r"=100  1\$aNadie, Juan.", r"=090  \\$a972$bN12", without=["245"])
    assert [finding.value for finding in result.conversion.findings] == ["Nadie, Juan. | 972 N12"]


@pytest.mark.parametrize(
    ("first", "second", "joined"),
    [
        ("$aCalderas", "$hImpreso", "$aCalderas$hImpreso"),
        (
            "$aCalderas :$bmanual /$cA. Paz.",
            "$h[microforma]",
            "$aCalderas$h[microforma] :$bmanual /$cA. Paz.",
        ),
        ("$cA. Paz", "$aCalderas", "$aCalderas$cA. Paz"),
        ("$aCalderas", "$aCalderas", "$aCalderas"),
    ],
)
def test_a_further_245_with_no_title_of_its_own_joins_the_first(first, second, joined):
    result = reformat(f"=245  00{first}", f"=245  00{second}")
    assert (result.lines("24"), result.status) == ([f"=245  00{joined}"], "converted")


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$aMar / Ana Paz.", "$aMar /$cAna Paz."),
        ("$aMar :$bpoemas /por Ana Paz /$cPaz, Ana", "$aMar :$bpoemas /$cpor Ana Paz"),
        ("$aMar / Ana Paz /$cPaz, Ana; Gil, Luis", "$aMar /$cAna Paz ; Paz, Ana; Gil, Luis"),
        ("$aAC / DC / Ana Paz", "$aAC / DC /$cAna Paz"),
        ("$aMar / Ana Paz$h[microforma]", "$aMar$h[microforma] /$cAna Paz"),
        ("$aEntrada / salida.", "$aEntrada / salida."),
        ("$aGil / Paz /$cCuarteto Sol.", "$aGil / Paz /$cCuarteto Sol."),
    ],
)
def test_a_statement_that_names_an_author_leaves_the_title(before, after):
    assert reformat(f"=245  00{before}", r"=700  1\$aPaz, Ana.").lines("245") == [f"=245  00{after}"]


@pytest.mark.parametrize(
    ("statement", "heading"),
    [("Gil, Luis; Paz Soler, Ana", r"1\$aPaz Soler, Ana"), ("Ana Paz Soler", r"0\$aPaz Soler Ana")],
)
def test_a_name_takes_its_comma_only_from_the_statement(statement, heading):
    result = reformat(r"=100  \\$aPaz Soler Ana", f"=245  10$aMar /$c{statement}")
    assert result.lines("100") == [f"=100  {heading}"]


def test_the_dashes_between_a_cards_statements_become_semicolons():
    title = "=245  10$aMapas / F. Joly.--Tr. Luis M.--Rev. Ana Roig"
    assert changed(r"=100  1\$aJoly, F.", title) == [
        "=245  10$aMapas /$cF. Joly ; Tr. Luis M. ; Rev. Ana Roig"
    ]


@pytest.mark.parametrize(
    ("statement", "after"),
    [
        (" /$cAna Roig.", [r"=100  1\$aRoig, Ana", "=245  10$aMapas /$cAna Roig [et al.]"]),
        (" /$cAna Roig ... [et al.]", [r"=100  1\$aRoig, Ana"]),
        ("", []),
    ],
)
def test_et_al_is_no_part_of_a_name(statement, after):
    assert changed(r"=100  1\$aRoig, Ana (et al.)", f"=245  10$aMapas{statement}") == after


def test_the_comma_before_a_role_is_not_the_surnames():
    converted = convert(
        catalogued_in("spa"),
        r"=100  \\$aPaz Ana M., ed.",
        r"=245  \\$aRecuas / Ana M. Paz /$cPaz, Ana M., ed.;",
    )
    assert converted.lines("100") == [r"=100  1\$aPaz, Ana M.,$eeditor."]
