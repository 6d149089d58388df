import pytest

from marcal.mappings.engine.converter import Converter
from marcal.mappings.profiles.loading import load_profile
from marcal.mappings.survey.conventions import Conventions
from support.profiles import catalogued_in, fixed_data, leader, own_profile
from support.records import RUN_DATE, convert, record

RNBP = load_profile("rnbp")


def converted(line, *others):
    return convert(line, *others, profile=RNBP).lines(line[1:4].replace("260", "264"))[0][8:]


def test_the_networks_fixed_data():
    result = convert(catalogued_in("spa"), "=003  MX-BN", fixed_data(39, "c"), profile=RNBP)
    assert result.conversion.record.leader[18] == "i"
    assert result.lines("001", "003", "007", "008", "035", "040", "33", "942") == [
        "=001  T1",
        "=003  CO-BoRNBp",
        "=007  ta",
        fixed_data(23, "r"),
        r"=035  \\$a(MX-BN)T1",
        r"=040  \\$aBN$bspa$erda$cBN$dCO-BoRNBp",
        r"=336  \\$atexto$btxt$2rdacontenido",
        r"=337  \\$asin mediación$bn$2rdamedio",
        r"=338  \\$avolumen$bnc$2rdasoporte",
        r"=942  \\$cBK",
    ]
    assert result.status == "converted"


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([], "$bspa$erda$dCO-BoRNBp"),
        ([r"=040  \\$aDLC$cDLC$eaacr"], "$aDLC$bspa$erda$cDLC$dCO-BoRNBp"),
        ([catalogued_in("eng")], "$aBN$beng$erda$cBN$dCO-BoRNBp"),
    ],
)
def test_040_tells_the_true_language(lines, expected):
    assert convert(*lines, profile=RNBP).lines("040") == [rf"=040  \\{expected}"]


def test_what_is_not_print_is_not_coded_as_print():
    result = convert(leader("j"), r"=300  \\$a1 disco sonoro", profile=RNBP)
    assert result.lines("007", "942") == [r"=942  \\$cMU"]
    assert result.conversion.record.first("008").data[23] == " "


def test_what_the_network_has_already_coded_stays():
    lines = ["=003  CO-BoRNBp", "=007  tb", fixed_data(23, "d"), r"=942  \\$cLibro infantil"]
    assert convert(*lines, profile=RNBP).lines("003", "007", "008", "035", "942") == lines


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("=245  00$aIngeniería,$bmétodos,$cpor Ana Paz", "$aIngeniería :$bmétodos /$cpor Ana Paz."),
        ("=245  00$aIngeniería;$bmétodos.$cAna Paz.", "$aIngeniería :$bmétodos /$cAna Paz."),
        ("=245  00$aAguas =$bWaters /$cAna Paz.", "$aAguas =$bWaters /$cAna Paz."),
        ("=245  00$aAguas$b: ríos$c/ Ana Paz.", "$aAguas :$bríos /$cAna Paz."),
        ("=245  00$aObras$nTomo 2$pTeatro", "$aObras.$nTomo 2,$pTeatro."),
        (r"=250  \\$aEdición especial$bRogelio Paz", "$aEdición especial /$bRogelio Paz"),
        (
            r"=260  \\$aCali,$aMéxico, D.F.$bNorma, S.A.$c1977",
            "$aCali ;$aMéxico, D.F. :$bNorma, S.A.,$c1977.",
        ),
        (r"=300  \\$a90 p.$bil.$c28 cm.$e1 mapa", "$a90 páginas :$bilustraciones ;$c28 cm +$e1 mapa"),
        ("=245  03$aEl Zarco$bo, Los plateados", "$aEl Zarco,$bo, Los plateados."),
        (r"=490  0\$aCuadernos,$vno. 12$x0378-5955 ;", "$aCuadernos,$x0378-5955 ;$vno. 12"),
        (r"=300  \\$c29 cm. &$eatlas", "$c29 cm +$eatlas"),
        (r"=490  0\$aLeer es mi cuento,$v2", "$aLeer es mi cuento ;$v2"),
    ],
)
def test_isbd_punctuation_is_supplied(line, expected):
    assert converted(line) == expected


@pytest.mark.parametrize(
    ("book", "before", "after"),
    [
        ("spa", "2a ed. rev.", "Segunda edición revisada"),
        ("spa", "5a. ed. ampl. y rev.", "Quinta edición ampliada y revisada"),
        ("spa", "1.ª ed., 3ra reimp.", "Primera edición, tercera reimpresión"),
        ("spa", "[2. ed. corr. y aum.]", "[Segunda edición corregida y aumentada]"),
        ("spa", "21a ed", "Vigésima primera edición"),
        ("spa", "Ed. facs.", "Edición facsimilar"),
        ("spa", "Versión 5.24", "Versión 5.24"),
        ("spa", "3rd ed.", "Third edition"),
        ("eng", "21st U.S. ed.", "Twenty-first U.S. edition"),
        ("por", "2. ed. rev.", "Segunda edição revista"),
        ("ita", "2. ed.", "2. ed."),
    ],
)
def test_the_edition_is_in_full(book, before, after):
    assert converted(rf"=250  \\$a{before}", fixed_data(35, book)) == f"$a{after}"


@pytest.mark.parametrize(
    "omission", ["[et al.].", "[et al.]", "[et. al]", "et al.", "/et. al./", "(et al.)", "[y otros]."]
)
def test_et_al_is_for_review(omission):
    result = convert(f"=245  00$aApariciones /$cLuis Rivas ... {omission}", profile=RNBP)
    assert result.lines("245") == ["=245  00$aApariciones /$cLuis Rivas ... [y otros]."]
    assert result.status == "review"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$aPaz, Ana.", "$aPaz, Ana,$eautor"),
        ("$aPaz, Ana M.", "$aPaz, Ana M.,$eautor"),
        ("$aPaz, Ana,$d1928-2014.", "$aPaz, Ana,$d1928-2014,$eautor"),
        ("$aPaz, Ana,$dn. 1958.$0(X)1", "$aPaz, Ana,$d1958-$eautor$0(X)1"),
        ("$aPaz, Ana$ccompiladora", "$aPaz, Ana$ccompiladora"),
        ("$aPaz, Ana,$ecomp.", "$aPaz, Ana,$ecompilador."),
    ],
)
def test_a_bare_main_entry_is_the_author(before, after):
    assert converted(rf"=100  1\{before}") == after


def test_a_legacy_heading_is_not_from_armarc():
    assert convert(r"=650  \9$aAmistad.", profile=RNBP).lines("650") == [r"=650  \4$aAmistad."]


SOUND = [
    r"=LDR  00000nam\a2200000\i\4500",
    "=003  CO-BoRNBp",
    "=007  ta",
    r"=040  \\$aCO-BoRNBp$bspa$erda",
    "=082  04$a338.5$223",
    r"=264  \1$aCali :$bNorma,$c2004.",
    r"=300  \\$a215 páginas",
    r"=336  \\$atexto",
    r"=337  \\$asin mediación",
    r"=338  \\$avolumen",
    "=650  17$aAmistad$xModelos$zColombia$ySiglo XX$vDiccionarios$2ARMARC",
    r"=942  \\$cBK",
]


@pytest.mark.parametrize(
    ("tag", "line", "expected"),
    [
        ("", r"=700  1\$aPaz, Ana,$etraductor", []),
        ("082", r"=084  \\$aP OSP1", []),
        ("040", catalogued_in("spa"), ["rda"]),
        ("942", r"=500  \\$aNota.", ["fixed-data"]),
        ("300", r"=500  \\$aNota.", ["description"]),
        ("", r"=264  \4$c©2004", ["copyright"]),
        ("082", "=082  04$a338.5", ["class"]),
        ("", r"=700  1\$aPaz, Ana.", ["relator"]),
        ("", r"=650  \4$aAmistad.", ["subject-source"]),
        ("", r"=651  \4$aCali$vMapas$xHistoria.", ["subdivisions"]),
        ("", r"=942  \\$cVM", ["repeated"]),
        ("", r"=505  0\$aContenido: Uno -- Dos.", ["contents"]),
        ("", r"=504  \\$aBibliografía: páginas 201-210.", ["bibliography"]),
    ],
)
def test_checks(tag, line, expected):
    checked = record(*(sound for sound in SOUND if sound[1:4] != tag), line)
    findings = Converter(RNBP, Conventions(), RUN_DATE).check(checked)
    assert [finding.kind.code for finding in findings] == [f"rnbp.check-{name}" for name in expected]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("Nueva ed.", "Nueva edición"),
        ("Edición rev.", "Edición revisada"),
        ("Library ed.", "Library ed."),
        ("Texto rev.", "Texto rev."),
    ],
)
def test_an_edition_is_spelt_out_only_where_the_words_agree(before, after):
    assert converted(rf"=250  \\$a{before}") == f"$a{after}"


@pytest.mark.parametrize(
    ("before", "after", "status"),
    [
        ("A. Roig ... [et al., colaboradores].", "A. Roig ... [y otros, colaboradores].", "review"),
        ("[A. Roig et al.]", "[A. Roig y otros].", "review"),
        ("A. Roig y otros.", "A. Roig y otros.", "review"),
        ("A. Roig [y otros diez].", "A. Roig [y otros diez].", "converted"),
    ],
)
def test_omitted_authors_however_they_are_given(before, after, status):
    result = convert(f"=245  00$aSuelos /$c{before}", profile=RNBP)
    assert (result.lines("245"), result.status) == ([f"=245  00$aSuelos /$c{after}"], status)


@pytest.mark.parametrize(
    ("statement", "is_author"),
    [("compilado por Ana Paz", False), ("Ana Paz, editora", False), ("Ana Paz ; edición de Luis Sol", True)],
)
def test_an_editor_is_not_called_the_author(statement, is_author):
    assert ("$eautor" in converted(r"=100  1\$aPaz, Ana.", f"=245  10$aCuentos /$c{statement}.")) is is_author


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$b1o.,$cCali,$d1979.", "$d(1979 :$cCali)"),
        ("$n(1st :$d1979)", "$d(1979)"),
        ("$nI", ""),
        ("$n(11 :$d1979)", "$n(11 :$d1979)"),
        (".$tActas.$n1", ".$tActas.$n1"),
    ],
)
def test_a_first_meeting_has_no_number(before, after):
    assert converted(rf"=711  2\$aForo{before}") == f"$aForo{after}"


@pytest.mark.parametrize(
    ("before", "after"),
    [("v. 1", "volumen 1"), ("Vol.2", "volumen 2"), ("t. II", "tomo II"), ("tela", "tela")],
)
def test_an_isbns_volume_is_in_words(before, after):
    assert converted(rf"=020  \\$a9681601238 ({before})") == f"$a9681601238$q{after}"


def test_what_is_electronic_is_coded_so():
    result = convert("=245  00$aAtlas$h[recurso electrónico].", r"=300  \\$a1 CD-ROM", profile=RNBP)
    assert result.conversion.record.first("008").data[23] == "s"


@pytest.mark.parametrize(("form", "after"), [("\\", "i"), ("a", "a")])
def test_any_profile_may_ask_for_isbd_punctuation(tmp_path, form, after):
    profile = own_profile(tmp_path, 'extends = "pjf"\nenable = ["isbd.punctuation"]')
    result = convert(rf"=LDR  00000nam\a2200000\{form}\4500", r"=260  \\$aCali$bNorma$c1977", profile=profile)
    assert result.lines("260") == [r"=260  \\$aCali :$bNorma,$c1977."]
    assert result.conversion.record.leader[18] == after


@pytest.mark.parametrize(
    ("book", "before", "after"),
    [
        ("spa", "5a .ed.", "Quinta edición"),
        ("spa", "10 a. ed", "Décima edición"),
        ("spa", "2a ed. reimp.", "Segunda edición, reimpresión"),
        ("spa", "3a ed. rev. enl.", "3a ed. rev. enl."),
        ("eng", "2nd, rev and enl. ed.", "Second, revised and enlarged edition"),
        ("eng", "3d ed. Printed for the author.", "Third edition. Printed for the author."),
    ],
)
def test_an_edition_is_spelt_out_whole_or_not_at_all(book, before, after):
    test_the_edition_is_in_full(book, before, after)
