import pytest

from marcal.mappings.profiles.profile import Profile
from marcal.mappings.rda.words import WORDS
from marcal.mappings.tables import LANGUAGES
from support.profiles import catalogued_in, fixed_data, leader
from support.records import convert


def codes(result):
    return " ".join(field.get("b") for field in result.conversion.record.fields if field.tag.startswith("33"))


def described(kind, gmd, extent, *lines):
    title = f"=245  00$aObra$h{gmd}" if gmd else "=245  00$aObra."
    return convert(leader(kind), title, *([rf"=300  \\$a{extent}"] if extent else []), *lines)


@pytest.mark.parametrize(
    ("language", "terms"),
    [
        ("spa", ["$atexto", "$asin mediación", "$avolumen"]),
        ("por", ["$atexto", "$anão mediado", "$avolume"]),
        ("eng", ["$atext", "$aunmediated", "$avolume"]),
        ("fre", ["", "", ""]),
    ],
)
def test_a_book(language, terms):
    assert convert(catalogued_in(language), r"=300  \\$a90 p.").lines("33") == [
        rf"=336  \\{terms[0]}$btxt$2rdacontent",
        rf"=337  \\{terms[1]}$bn$2rdamedia",
        rf"=338  \\{terms[2]}$bnc$2rdacarrier",
    ]


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_language_has_every_key(language):
    for section in ("imprint", "headings", "content", "media", "carrier"):
        assert list(WORDS[language][section]) == list(WORDS["eng"][section])


@pytest.mark.parametrize(
    ("kind", "gmd", "extent", "expected"),
    [
        ("a", "recurso electrónico", "1 recurso electrónico en línea", "txt c cr"),
        ("a", "recurso electrónico", "1 libro electrónico$c4 3/4 plg.", "txt c cd"),
        ("m", "recurso electrónico", "1 disco compacto", "c cd"),
        ("m", "recurso electrónico", "2 disquetes", "c cd"),
        ("a", "recurso electrónico", "1 DVD", "txt c cd"),
        ("g", "videograbación", "5 videodiscos", "tdi v vd"),
        ("g", "videograbación", "1 DVD", "tdi v vd"),
        ("g", "videograbación", "4 videocasetes", "tdi v vf"),
        ("g", "videograbación", "1 casete (45 min.)", "tdi v vf"),
        ("i", "grabación sonora", "1 disco compacto sonoro", "spw s sd"),
        ("i", "grabación sonora", "3 casetes", "spw s ss"),
        ("j", "grabación sonora", "1 disco sonoro", "prm s sd"),
        ("e", "material cartográfico", "1 atlas (80 p.)", "cri n nc"),
        ("e", "material cartográfico", "1 diagrama", "cri n nb"),
        ("e", "material cartográfico", "1 globo", "crf n nr"),
        ("e", "material cartográfico", "2 mapas", "cri n nb"),
    ],
)
def test_the_materials_of_the_judiciary(kind, gmd, extent, expected):
    result = described(kind, gmd, extent)
    assert codes(result) == expected
    assert result.lines("245") == ["=245  00$aObra"]


@pytest.mark.parametrize(
    ("kind", "gmd", "extent", "lines", "expected"),
    [
        ("as", "", "v.", [], "txt n nc"),
        ("t", "", "120 h.", [], "txt n nc"),
        ("a", "", "1 h. pleg.", [], "txt n nb"),
        ("a", "", "1 h., 200 p.", [], "txt n nc"),
        ("a", "", "200 p., 3 mapas", [], "txt n nc"),
        ("a", "", "32 p. :$bprincipalmente il.", [], "txt sti n nc"),
        ("a", "", "90 p. +$e1 CD-ROM", ["=007  co"], "txt n nc"),
        ("a", "", "90 p.", [fixed_data(23, "a")], "txt h hd"),
        ("a", "", "90 p.", [fixed_data(23, "b")], "txt h he"),
        ("a", "", "90 p.", [fixed_data(23, "c")], "txt h hg"),
        ("a", "", "90 p.", [fixed_data(23, "o")], "txt c cr"),
        ("a", "", "3 v.", [fixed_data(23, "f")], "tct n nc"),
        ("a", "", "90 p.", ["=007  he"], "txt h he"),
        ("a", "", "2 microfichas", [], "txt h he"),
        ("a", "[microforma]", "1 rollo", [], "txt h hd"),
        ("a", "[recurso electrónico]", "90 p.", ["=856  40$uhttps://example.org/1"], "txt c cr"),
        ("a", "[videorecording]", "1 videocassette", [], "tdi v vf"),
        ("c", "", "1 partitura (29 p.)", [], "ntm n nc"),
        ("e", "", "", [], "cri n nb"),
        ("g", "", "", ["=007  vd"], "tdi v vd"),
        ("g", "", "40 diapositivas", [], "sti g gs"),
        ("g", "[película]", "2 rollos (20 min.)", [], "tdi g mr"),
        ("g", "[videograbación]", "45 min.", [r"=538  \\$aEquipo requerido: VHS."], "tdi v vf"),
        ("j", "", "", ["=007  ss"], "prm s ss"),
        ("j", "[gravação de som]", "1 cassete sonoro", [], "prm s ss"),
        ("k", "", "1 cartel", [], "sti n nb"),
        ("m", "", "", ["=007  cr", fixed_data(26, "d")], "txt c cr"),
        ("r", "", "", [], "tdf n nr"),
        ("m", "", "2 disquetes", [fixed_data(26, "b")], "cop c cd"),
        ("m", "[recurso electrónico]", "90 p.", ["=007  cr"], "txt c cr"),
        ("j", "[electronic resource]", "9 sound files", ["=007  cr"], "prm c cr"),
        ("a", "", "90 p.", [r"=130  0\$aMir.$h[Microforma]"], "txt h"),
        ("a", "", "1 DVD", [], ""),
        ("o", "", "1 videocasete, 2 casetes sonoros y 1 libro", [], "tdi txt v s n vf ss nc"),
        ("o", "", "1 libro (32 p.) + 1 disco sonoro", ["=006  j"], "txt prm n s nc sd"),
    ],
)
def test_other_materials(kind, gmd, extent, lines, expected):
    assert codes(described(kind, gmd, extent, *lines)) == expected


@pytest.mark.parametrize(
    ("kind", "gmd", "expected"),
    [("g", "[videograbación]", "tdi v"), ("a", "[microforma]", "txt h"), ("j", "", "prm s")],
)
def test_an_unknown_carrier_is_for_review(kind, gmd, expected):
    result = described(kind, gmd, "")
    assert codes(result) == expected
    assert "rda.carrier-unknown" in result.codes
    assert result.status == "review"


def test_speech_or_music_is_not_guessed():
    result = described("a", "[grabación sonora]", "1 casete")
    assert codes(result) == "s ss"
    assert "rda.content-unknown" in result.codes


def test_a_type_that_is_there_gets_no_twin():
    assert convert(r"=336  \\$atext$btxt$2rdacontent").lines("336", "338") == [
        r"=336  \\$atext$btxt$2rdacontent",
        r"=338  \\$avolumen$bnc$2rdacarrier",
    ]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$aAmparo$h[videograbación] /$cEscuela Judicial.", "$aAmparo /$cEscuela Judicial."),
        ("$aAmparo $h[videograbación]:$bcurso.", "$aAmparo :$bcurso."),
        ("$aAmparo :$h[videograbación] :$bcurso.", "$aAmparo :$bcurso."),
        ("$aAmparo$h[videograbación] =$bHabeas corpus.", "$aAmparo =$bHabeas corpus."),
        ("$aAmparo$h[videograbación].", "$aAmparo."),
        ("$aAmparo.$h(Videograbacion).", "$aAmparo."),
        ("$aAmparo$h[videograbación] /", "$aAmparo."),
        ("$aAmparo$h[videograbación] /.", "$aAmparo."),
        ("$aAmparo [videograbación] /$cEscuela Judicial.", "$aAmparo /$cEscuela Judicial."),
        ("$aAmparo [en video y audio]", "$aAmparo [en video y audio]"),
        ("$a[Videograbación]", "$a[Videograbación]"),
        ("$aAmparo :$bcurso$h[videograbación] :$bparte 1.", "$aAmparo :$bcurso : parte 1."),
        ("$a[Amparo$h[videograbación] / Escuela Judicial]", "$a[Amparo / Escuela Judicial]"),
        ("$aAmparo$h[videograbación] ...$bcurso.", "$aAmparo ...$bcurso."),
        ("$a¿Amparo?$h[videograbación].", "$a¿Amparo?"),
        ("$aAmparo$hvideograbación /$cEscuela Judicial.", "$aAmparo /$cEscuela Judicial."),
        ("$aAmparo$h[videograbación] / Escuela Judicial.", "$aAmparo / Escuela Judicial."),
    ],
)
def test_the_gmd_goes_and_its_punctuation_is_mended(before, after):
    assert convert(leader("g"), f"=245  00{before}").lines("245")[0][8:] == after


def test_a_gmd_that_runs_on_in_the_title_is_evidence():
    result = convert("=245  00$aAmparo [microforma].", r"=300  \\$a90 p. en 2 microfichas")
    assert (result.lines("245"), codes(result)) == (["=245  00$aAmparo."], "txt h he")


def test_the_gmd_leaves_the_other_titles_too():
    result = convert(
        leader("g"),
        "=740  02$aGuerra$h[videograbación]",
        r"=130  0\$aMir.$hVideograbación.$lRuso.",
        "=245  10$6880-01$aMir$h[videograbación].",
        r"=246  3\$aPaz$h[videograbación]",
        "=880  10$6245-01$aМир$h[videograbación].",
    )
    assert result.lines("130", "246", "740", "880") == [
        r"=130  0\$aMir.$lRuso.",
        r"=246  3\$aPaz",
        "=740  02$aGuerra$h[videograbación]",
        "=880  10$6245-01$aМир.",
    ]


def test_an_unknown_gmd_stays():
    result = described("g", "[caja didáctica]", "1 videodisco")
    assert result.lines("245") == ["=245  00$aObra$h[caja didáctica]"]
    assert "rda.gmd-kept" in result.codes


@pytest.mark.parametrize(
    "gmd", ["[sound recording]-cassette].", "[sound recording]-cassette.", "[sound recording] tape]"]
)
def test_a_malformed_gmd_stays_whole(gmd):
    title = f"=245  00$aScratch.$h{gmd}"
    result = convert(leader("j"), title)
    assert result.lines("245") == [title]
    assert "rda.gmd-kept" in result.codes


def test_a_profile_may_keep_the_gmd():
    title = "=245  00$aObra$h[microforma]."
    result = convert(title, "=007  he", profile=Profile(disabled=frozenset({"rda.gmd"})))
    assert (result.lines("245"), codes(result)) == ([title], "txt h he")


def test_a_converted_record_does_not_claim_to_be_rda():
    assert convert(catalogued_in("spa")).lines("040") == [catalogued_in("spa")]


def test_an_rda_record_keeps_its_description():
    lines = [
        r"=040  \\$aBN$bspa$erda",
        "=245  00$aObra$h[microforma].",
        r"=260  \\$c[s.f.]",
        r"=300  \\$a9 p.",
        r"=336  \\$atexto$btxt$2rdacontent",
    ]
    assert convert(*lines).lines("040", "2", "3") == lines


@pytest.mark.parametrize(
    ("kind", "gmd", "extent", "lines", "expected", "dissent"),
    [
        ("j", "", "200 p.", [], "txt n nc", "LDR/06"),
        ("m", "", "200 p.", [], "txt n nc", "LDR/06"),
        ("a", "", "1 mapa", [], "cri n nb", "LDR/06"),
        ("g", "", "1 videocasete", ["=007  vd"], "tdi v vf", "007"),
        ("g", "", "1 videocasete", [fixed_data(33, "f")], "tdi v vf", "008"),
        ("g", "[microforma]", "1 videocasete", [], "tdi v vf", "$h"),
    ],
)
def test_the_extent_outweighs_the_rest_and_a_conflict_is_for_review(
    kind, gmd, extent, lines, expected, dissent
):
    result = described(kind, gmd, extent, *lines)
    assert (codes(result), result.status) == (expected, "review")
    (finding,) = (f for f in result.conversion.findings if f.kind.code == "witness.materials-disagree")
    assert finding.value.partition(" / ")[0] == dissent
    assert gmd in result.lines("245")[0]


@pytest.mark.parametrize(
    ("kind", "extent", "before", "at", "after"),
    [
        ("a", "1 CD-ROM", " ", 23, "s"),
        ("a", "2 microfichas", "|", 23, "b"),
        ("a", "1 CD-ROM", "q", 23, "q"),
        ("a", "90 p.", " ", 23, "\\"),
        ("g", "1 videodisco", " ", 33, "v"),
    ],
)
def test_an_empty_code_takes_what_the_rest_agrees_on(kind, extent, before, at, after):
    assert described(kind, "", extent, fixed_data(at, before)).lines("008")[0][6 + at] == after


@pytest.mark.parametrize(
    ("kind", "gmd", "is_kept"),
    [
        ("as", "[serial]", False),
        ("am", "[serial]", True),
        ("t", "[manuscrito]", False),
        ("a", "[manuscrito]", True),
        ("a", "Impreso en papel", False),
        ("a", "[texto con acuarelas]", True),
    ],
)
def test_a_gmd_goes_only_if_the_record_says_all_that_it_does(kind, gmd, is_kept):
    assert ("$h" in described(kind, gmd, "90 p.").lines("245")[0]) is is_kept


@pytest.mark.parametrize(("kind", "carriers"), [("g", [r"=338  \\$avideodisco$bvd$2rdacarrier"]), ("a", [])])
def test_a_dvd_is_of_video_only_if_a_code_says_so(kind, carriers):
    assert convert(leader(kind), "=245  00$aRiego$h[DVD]").lines("338") == carriers


@pytest.mark.parametrize(
    ("lines", "status"),
    [
        ([r"=007  vf\cbahou", r"=300  \\$a120 p."], "review"),
        ([r"=007  vf\cbahou", r"=300  \\$a120 p. +$e1 videocasete"], "converted"),
        ([r"=007  vf\cbahou", r"=300  \\$a120 p.", r"=500  \\$aCon un videocasete."], "converted"),
        ([r"=008  771205s1977\\\\mx\\\\\\a\\\\\000\0\spa\d", r"=300  \\$a2 microfichas"], "review"),
        ([r"=008  771205s1977\\\\mx\\\\\\b\\\\\000\0\spa\d", r"=300  \\$a2 microfichas"], "converted"),
    ],
)
def test_a_code_that_nothing_bears_out_is_for_review(lines, status):
    assert convert(*lines).status == status
