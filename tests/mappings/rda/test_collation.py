import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.profiles import catalogued_in, leader
from support.records import convert


def rows(text):
    """Lines of "before => after"; a line with no arrow stays as it is."""
    return [(line.split(" => ")[0], line.split(" => ")[-1]) for line in text.strip().splitlines()]


COLLATIONS = {
    "spa": """
$axii, 245 p. :$bil., láms. pleg. ;$c23 cm. => $axii, 245 páginas :$bilustraciones, láminas plegadas ;$c23 cm
$a245 p. :$bil., retr., mapas ;$c23 cm. => $a245 páginas :$bilustraciones, retrato, mapas ;$c23 cm
$a1 h. => $a1 hoja
$aPág. 96 ; il. => $a96 páginas :$bilustraciones
$a21 cm$b140 p. => $a140 páginas$c21 cm
$c310 p. => $a310 páginas
$a90 p. ;$c23 cm. +$e1 CD de 12 cm (Anexo sonoro) => $a90 páginas ;$c23 cm +$e1 CD de 12 cm (Anexo sonoro)
$bláms., dos pleg. => $bláminas, dos plegadas
$bmapas, estampas pleg., 1 carta pleg. => $bmapas, estampas plegadas, 1 carta plegada
$btablas, esquemas pleg., croquis pleg. => $btablas, esquemas plegados, croquis plegados
$bmapas (en parte pleg.) => $bmapas (en parte plegados)
$bláms., principalmente pleg. => $bláminas, principalmente plegadas
$a12 no. en 1 v. => $a12 números en 1 volumen
$a90 h. mecanogr., 12 no numeradas => $a90 hojas mecanografiadas, 12 no numeradas
$av.1, 157 p. => $avolumen 1, 157 páginas
$a90 p. [16] p. de láms. => $a90 páginas, 16 páginas sin numerar de láminas
$a90 p. :$bfigs. tablas => $a90 páginas :$bfiguras, tablas
$a4 v. :$bil. (v. 3) => $a4 volúmenes :$bilustraciones (volumen 3)
$a[ca. 300] p. => $aaproximadamente 300 páginas
$a[2], 48 [i.e. 96] p. => $a2 páginas sin numerar, 48, esto es, 96 páginas
$a2 h. p., 90 p. => $a2 hojas preliminares, 90 páginas
$a21 h. => $a21 hojas
$a2 v. => $a2 volúmenes
$av. :$bil. => $avolúmenes :$bilustraciones
$a3 t. en 1 v. => $a3 tomos en 1 volumen
$a[16] p. => $a16 páginas sin numerar
$a[1] h. pleg. => $a1 hoja sin numerar plegada
$axii, 245, [3] p. => $axii, 245 páginas, 3 páginas sin numerar
$a[4], 80 p. => $a4 páginas sin numerar, 80 páginas
$a80 p., [8] h. de lám. col. => $a80 páginas, 8 hojas sin numerar de láminas a color
$a2 h. prel., 90 f. => $a2 hojas preliminares, 90 folios
$a840 col. :$bil. col. => $a840 columnas :$bilustraciones a color
$a245p.$bfig$c23cm. => $a245 páginas$bfiguras$c23 cm
$a120 P. => $a120 páginas
$ap. 75-103 => $apáginas 75-103
$av. 200 p.
$av, 200 p. => $av, 200 páginas
$aca. 300 p. => $aaproximadamente 300 páginas
$a245 [i.e. 254] p. => $a245, esto es, 254 páginas
$a1 v. (pag. var.) => $a1 volumen (paginación variada)
$b1 il., 1 lám. pleg., 2 map. pleg. => $b1 ilustración, 1 lámina plegada, 2 mapas plegados
$bmaps. (1 pleg.), retr., retrs. => $bmapas (1 plegado), retrato, retratos
$bil. (alg. col.), planos (alg. pleg.) => $bilustraciones (algunas a color), planos (algunos plegados)
$btabs. geneal., facsíms., diagrs., mús. => $btablas genealógicas, facsímiles, diagramas, música
$bfots. b. y n., front., il. en col. => $bfotografías blanco y negro, frontispicio, ilustraciones en color
$a1 mapa ;$c60 x 90 cm., pleg. a 20 cm. => $a1 mapa ;$c60 x 90 cm, plegado a 20 cm
$c23 cm. +$e1 atlas (42 p., 9 maps. col.) => $c23 cm +$e1 atlas (42 páginas, 9 mapas a color)
$a1 DVD (45 min.)$bson., col.$c4 3/4 plg. => $a1 DVD (45 min.)$bsonido, color$c4 3/4 plg.
$a2 casetes (2 h.)
$a1 rollo (1 h. 30 min.)
$a1 carpeta "Las 20 láms. [16] páginas"
$3v. 2$a1 hoja
$aP. 147 => $a147 páginas
$aPágs. xii, 147, il. => $axii, 147 páginas$bilustraciones
$aP. 147 : il. ; 21 cm. => $a147 páginas :$bilustraciones ;$c21 cm
$ap. 12, 45, 80 => $apáginas 12, 45, 80
$a[48 p.] => $a48 páginas sin numerar
$a/96/ p. => $a96 páginas sin numerar
$a[xii], 140 p. => $a12 páginas sin numerar, 140 páginas
$axii; 140 P => $axii, 140 páginas
$aviii + 96 p. => $aviii, 96 páginas
$a1,200 p. => $a1,200 páginas
$avi, 1 h., 90 p. => $avi, 1 hoja, 90 páginas
$a147 p., il., mapas, 21 cm. => $a147 páginas$bilustraciones, mapas$c21 cm
$a147 p$bfig. ; tablas. ;  21,5 cm. - => $a147 páginas$bfiguras, tablas$c21,5 cm
$a147 p.$c21x28 cm.$bil. => $a147 páginas$bilustraciones$c21 x 28 cm
$a147 p. :$b21 cm. => $a147 páginas ;$c21 cm
$a96 p. :$bil + 1 CD => $a96 páginas :$bilustraciones +$e1 CD
$a96 p.$bfot. byn il. col. => $a96 páginas$bfotografías blanco y negro, ilustraciones a color
$a96 p. de anexos estadísticos => $a96 páginas de anexos estadísticos
$a2 discos sonoros (2 h.) => $a2 discos de audio (2 h.)
$a96 p. :$bil. (some col.) => $a96 páginas :$billustrations (some color)
$a96 p., [4] leaves of plates => $a96 pages, 4 unnumbered leaves of plates
$e1 user's guide (9 p.) => $e1 user's guide (9 pages)
$bil., port. => $bilustraciones, port.
$c17 cm. (8vo) => $c17 cm (8vo)
""",
    "por": """
$a2 v. (310 p.) :$bil. ;$c21 cm. => $a2 volumes (310 páginas) :$bilustrações ;$c21 cm
$a1 f. dobr. => $a1 folha dobrada
$a[16] p., [1] f. de est. => $a16 páginas não numeradas, 1 folha não numerada de estampas
$bil. color., mapas color., 1 ret. p&b => $bilustrações coloridas, mapas coloridos, 1 retrato preto e branco
$a300 col. :$btab., gráf., fac-síms. => $a300 colunas :$btabelas, gráficos, fac-símiles
""",
    "eng": """
$a1 videodisc :$bsd., col., NTSC => $a1 videodisc :$bsound, color, NTSC
$bfront., map on front cover => $bfrontispiece, map on front cover
$a2 filmstrips (pt. 1, 68 fr.) :$bsi. b&w => $a2 filmstrips (part 1, 68 frames) :$bsilent, black and white
$a118 p. :$bcol. ill., 1 port. ;$c22 cm. => $a118 pages :$bcolor illustrations, 1 portrait ;$c22 cm
$a2 p. l., 90 p., 1 l. => $a2 preliminary leaves, 90 pages, 1 leaf
$a90 p., [1] fold. leaf of plates => $a90 pages, 1 unnumbered folded leaf of plates
$a1 v. (unp.) :$b1 col. ill., geneal. tab. => $a1 volume (unpaged) :$b1 color illustration, genealogical table
$a90 p., 4 col. plates => $a90 pages, 4 color plates
$billus. (part col.), facsims., front. => $billustrations (part color), facsimiles, frontispiece
$a1 reel (20 min.) :$bsd., b&w ;$c16 mm. => $a1 reel (20 min.) :$bsound, black and white ;$c16 mm
$b33 1/3 rpm, stereo.. ;$c12 in. => $b33 1/3 rpm, stereo ;$c12 in.
$al, 300 p. => $al, 300 pages
$ap. 723-744 [2] leaves of plates => $apages 723-744, 2 unnumbered leaves of plates
$a295, [16] p. of plates => $a295 pages, 16 unnumbered pages of plates
$a2 p.ℓ., 5-90 numb. ℓ. => $a2 preliminary leaves, 5-90 numbered leaves
$a3 p. ., 68 p., 1 . => $a3 p. ., 68 pages, 1 .
$ail, 325 p. => $ail, 325 pages
$a4 in 5 v. => $a4 in 5 volumes
$aon side 1 of 1 disc
$a90 p., [8 p. of plates] => $a90 pages, 8 unnumbered pages of plates
$bill., (some col.) => $billustrations (some color)
$b33 1/3 rpm. micro.$c12 in.
$bill. (some hand col.) => $billustrations (some hand colored)
$bfront. (port.) fold. map => $bfrontispiece (portrait), folded map
$a90, [3] p. (last 3 p. blank) => $a90 pages, 3 unnumbered pages (last 3 pages blank)
$a10 sound disc (9 hr., 5 min.) :$banalog. mono. => $a10 audio discs (9 hr., 5 min.) :$banalog, mono.
$a1 computer optical disc :$bdigital file. => $a1 computer disc :$bdigital file.
""",
    "fre": "$a245 p. :$bill. ;$c23 cm.",
}
NOTES = {
    "spa": """
Bibliografía: p. 238-300. => Bibliografía: páginas 238-300.
Bibliografía: p. 238. => Bibliografía: página 238.
Bibliografía: p. [238]-300. => Bibliografía: páginas 238-300.
Bibliografía: p. [238-300]. => Bibliografía: páginas 238-300.
Notas a pie de pág. => Notas a pie de página.
La Col. Austral, por Ruiz y col.: col. 3-4. => La Col. Austral, por Ruiz y col.: columnas 3-4.
'Obras del v. 2': p. 3-4. => 'Obras del v. 2': páginas 3-4.
Obras de D'Ors: p. 3; de O'Neill: p. 4. => Obras de D'Ors: página 3; de O'Neill: página 4.
Bibliografía en las p. finales. => Bibliografía en las páginas finales.
Incluye bibliogr. => Incluye bibliografía.
Bibliografía: p. xi-xv. => Bibliografía: páginas xi-xv.
Bibliografía: p. 12, 45 y 80. => Bibliografía: páginas 12, 45 y 80.
Bibliografía: v. 2, h. 28-29. => Bibliografía: volumen 2, hojas 28-29.
Bibliografía: [3] p. => Bibliografía: 3 páginas sin numerar.
Bibliografía al final de cada v. => Bibliografía al final de cada volumen.
Incluye refs. bibliogr. (pp.40-44). => Incluye referencias bibliográficas (páginas 40-44).
"Obras citadas en el v. 1": p. 9-12. => "Obras citadas en el v. 1": páginas 9-12.
«Fuentes del t. 2»: p. 9-12. => «Fuentes del t. 2»: páginas 9-12.
Bibliografía de J. P. Valdés y V. Hugo.
Bibliografía p:12 - 14 => Bibliografía páginas 12-14
Incl. bibliogr. => Incluye bibliografía.
Bibliografía: p. 12-14. Includes index (p. 20). => Bibliografía: páginas 12-14. Includes index (page 20).
Inclui bibliografia (f. 12-14). => Inclui bibliografia (folhas 12-14).
Bibliographie: p. 12-14.
Bibliografía: v. 2, p. 5l-54.
""",
    "por": "Bibliografia: f. 90-95. => Bibliografia: folhas 90-95.",
    "eng": """
Includes bibliographical references (p. [90]-95). => Includes bibliographical references (pages 90-95).
Cases cited in Roe v. Wade: p. 7. => Cases cited in Roe v. Wade: page 7.
""",
}


def cases(tables):
    return [(language, *row) for language, text in tables.items() for row in rows(text)]


@pytest.mark.parametrize(("language", "before", "after"), cases(COLLATIONS))
def test_collation(language, before, after):
    assert convert(catalogued_in(language), rf"=300  \\{before}").lines("300") == [rf"=300  \\{after}"]


@pytest.mark.parametrize(("language", "before", "after"), cases(NOTES))
def test_bibliography_note(language, before, after):
    assert convert(catalogued_in(language), rf"=504  \\$a{before}").lines("504") == [rf"=504  \\$a{after}"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("Indice alfabético p: 301-307", "Indice alfabético: páginas 301-307"),
        ("Respuestas a los problemas p:415- 423", "Respuestas a los problemas: páginas 415-423"),
        ("Bibliografía en la p. 45", "Bibliografía en la página 45"),
        ("Tablas. p:718", "Tablas: página 718"),
        ("Apéndice: p. 45.", "Apéndice: página 45."),
        ("Appendix: p. 9-12", "Appendix: pages 9-12"),
        ("Dedicado al p. 3", None),
        ('Anexo "Cartas" p. 3', None),
    ],
)
def test_a_general_note_changes_only_if_it_points_to_pages(before, after):
    converted = convert(catalogued_in("spa"), rf"=500  \\$a{before}")
    assert converted.lines("500") == [rf"=500  \\$a{after or before}"]


@pytest.mark.parametrize("size", ["23 cm.", "23 cm"])
@pytest.mark.parametrize("series", [r"=490  0\$aBreviarios", r"=440  \0$aBreviarios"])
def test_cm_takes_a_stop_before_a_series(size, series):
    assert convert(rf"=300  \\$a90 p. ;$c{size}", series).lines("300") == [r"=300  \\$a90 páginas ;$c23 cm."]


def test_an_abbreviation_that_is_left_is_reported():
    result = convert(r"=300  \\$a90 p. :$bxilogr., mapas. ;$c23 cm.")
    assert [f.value for f in result.conversion.findings if f.kind.code == "rda.abbreviation-left"] == [
        "xilogr."
    ]
    assert result.status == "converted"


def test_transcribed_fields_keep_their_words():
    lines = [
        "=245  04$aLas 100 p. del Dr. Atl /$cil. de Ana Paz ... [et al.].",
        r"=250  \\$a2a ed. rev.",
        r"=490  0\$aCol. Popular ;$vv. 3",
        r"=505  0\$av. 1. Teoría -- v. 2. Práctica.",
    ]
    assert convert(*lines).lines("245", "250", "490", "505") == lines


@pytest.mark.parametrize(
    "subfield",
    [
        "$a245, [246] p.",
        "$a18, [2] h. de láms.",
        "$a[l] h.",
        "$a1 200 p.",
        "$a12D p.",
        "$a21 c.",
        "$aP. 1977",
        "$a[62 p.",
        "$axv, 447",
        "$bil. (chiefly col.), mapas",
        "$bill. et cartes",
        "$bxilografías pleg.",
        "$cc21 cm.",
    ],
)
def test_a_phrase_that_is_not_understood_whole_stays(subfield):
    result = convert(catalogued_in("spa"), rf"=300  \\{subfield}")
    assert result.lines("300") == [rf"=300  \\{subfield}"]
    assert "rda.phrase-left" in result.codes


def test_a_whole_word_is_no_abbreviation():
    result = convert(catalogued_in("eng"), r"=300  \\$a1 photographic print :$balbumen.$e1 folding file.")
    assert not [code for code in result.codes if code.endswith("-left")]


def test_an_article_is_on_its_page():
    assert convert(leader("ab"), r"=300  \\$ap. 96").lines("300") == [r"=300  \\$apágina 96"]


def test_a_series_after_the_size_goes_to_490():
    assert convert(r"=300  \\$a90 p.$bil.  18 cm. -- (Col. Austral ; v. 2)").lines("300", "490") == [
        r"=300  \\$a90 páginas$bilustraciones$c18 cm.",
        r"=490  0\$aCol. Austral ;$vv. 2",
    ]
    assert convert(r"=300  \\$c18 cm (Folletos ; 3)").lines("490") == [r"=490  0\$aFolletos ;$v3"]


def test_another_statement_after_the_size_is_a_note():
    assert convert(r"=300  \\$c18 cm (Incluye CD-ROM)").lines("300", "490", "500") == [
        r"=300  \\$c18 cm",
        r"=500  \\$aIncluye CD-ROM",
    ]


WORDS = """
12 1 345 [8] [1] xii v l 5-90 p. p P. h. l. v. t. il. ill. col. pleg. fold. láms. mapas plates of de some alg.
incl. ca. son. byn zzq. zafra , , , ; : + ( ) . $b $c $e
"""
PIECES = [*WORDS.split(), "21 cm.", "30 min.", "sound disc"]
SPANISH, ENGLISH = (
    r"páginas?|hojas?|ilustraci|a color|plegad|numerar",
    r"pages?\b|leaves|illustrat|folded|numbered",
)


@settings(max_examples=250)
@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=9), st.sampled_from(["spa", "eng"]))
def test_any_collation_keeps_its_numbers_and_gains_one_language_to_a_subfield(pieces, language):
    source = "$a" + re.sub(r" (?=[,.)$])|(?<=\() |(?<=\$.) ", "", " ".join(pieces))
    written = "".join(convert(catalogued_in(language), rf"=300  \\{source}").lines("300"))[8:]
    assert sorted(re.findall(r"\d+", written)) == sorted(re.findall(r"\d+", source))
    for subfield in written.split("$"):
        assert not (re.search(SPANISH, subfield) and re.search(ENGLISH, subfield))
        assert not (re.search(SPANISH, subfield) and re.search(r"some a color|of láminas", subfield))


@pytest.mark.parametrize(
    ("language", "before", "after"),
    [
        ("spa", "$aP.: 96", "$a96 páginas"),
        ("spa", "$a[ca. 200 p.]", "$aaproximadamente 200 páginas"),
        ("spa", "$a2 v. (960 p.) il.", "$a2 volúmenes (960 páginas)$bilustraciones"),
        (
            "spa",
            "$a9 p.$bil. col. a mano, map., xyz.",
            "$a9 páginas$bilustraciones coloreadas a mano, mapa, xyz.",
        ),
        ("por", "$a1 fita$bVHS, son., color.", "$a1 fita$bVHS, sonoro, colorido"),
        ("eng", "$av, (2), 8-144 p.", "$av pages, 2 unnumbered pages, 8-144 pages"),
        ("eng", "$a4 p. 1., 147 p.", "$a4 preliminary leaves, 147 pages"),
        ("eng", "$a1 sound  disc", "$a1 audio disc"),
    ],
)
def test_slips_of_the_keyboard(language, before, after):
    test_collation(language, before, after)
