import pytest

from support.legacy import changed, coded, reformat

BODY = r"=110  1\$aMéxico.$bSecretaría de Salud,$eed."


@pytest.mark.parametrize(
    ("lines", "after"),
    [
        ([BODY, r"=260  1\$aMéxico,$c1977."], "$aMéxico :$b[México. Secretaría de Salud],$c1977."),
        ([BODY, r"=260  1\$aMéxico.", coded("LDR", "18 #")], "$aMéxico,$b[México. Secretaría de Salud]"),
        ([r"=110  2\$aEditores, S.A.", r"=260  1\$c1977."], "$b[Editores, S.A.],$c1977."),
        ([BODY, r"=260  1\$aMéxico :$bLa Secretaría"], "$aMéxico :$bLa Secretaría"),
        ([BODY, r"=260  1\$a[Lima,$c1977]"], "$a[Lima :$bMéxico. Secretaría de Salud,$c1977]"),
        ([BODY, r"=260  0\$aMéxico,$c1977."], "$aMéxico,$c1977."),
        ([r"=100  1\$aPaz, Octavio.", r"=260  1\$aMéxico,$c1977."], "$aMéxico :$b[Paz, Octavio],$c1977."),
        ([r"=111  2\$aForo Andino,$d1975.", r"=260  1\$c1977."], "$b[Foro Andino],$c1977."),
    ],
)
def test_the_publisher_that_is_the_main_entry(lines, after):
    assert reformat(*lines).lines("260") == [rf"=260  \\{after}"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$a90 p. ;$c23 cm. +$a1 mapa", "$a90 p. ;$c23 cm. +$e1 mapa"),
        ("$a90 p.$aatlas :$bil. ;$c40 cm.$a1 disco", "$a90 p. +$eatlas : il. ; 40 cm. + 1 disco"),
        ("$a90 p. +$e1 mapa$a1 disco", "$a90 p. +$e1 mapa + 1 disco"),
    ],
)
def test_a_later_a_of_300_is_accompanying_material_in_marcal(before, after):
    assert changed(rf"=300  \\{before}", dialect="marcal") == [rf"=300  \\{after}"]
    assert changed(rf"=300  \\{before}") == []


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (r"=265  \\$aMadero$aPorrúa", [r"=037  \\$bMadero", r"=037  \\$bPorrúa"]),
        (r"=570  \\$aEditor: J. Ruiz.", [r"=500  \\$aEditor: J. Ruiz."]),
        ("=705  21$aRuiz Pérez, Ana.", [r"=700  1\$aRuiz Pérez, Ana."]),
        (r"=305  \\$a1 disco$c30 cm.", [r"=300  \\$a1 disco$c30 cm."]),
        (r"=305  \\$a1 disco$b78 rpm.$c30 cm.$emono.", [r"=300  \\$a1 disco$b78 rpm. mono.$c30 cm."]),
        (r"=305  \\$a2 s.$b12 in.$c78 rpm.$emono.", [r"=300  \\$a2 s.$c12 in.$b78 rpm. mono."]),
        (r"=305  \\$a1 disco$nMatriz 12", []),
        (r"=024  \\$1a7501234567893", [r"=024  1\$a7501234567893"]),
        (r"=300  \\$a90 p.$bil.$bmapas$bplanos", [r"=300  \\$a90 p.$bil. mapas, planos"]),
        ("=245  00$aObra$bensayo$bantología", ["=245  00$aObra$bensayo : antología"]),
        (r"=740  0\$aSangre :$bmuerte en el río.", [r"=740  0\$aSangre : muerte en el río."]),
        (r"=856  4\$iÁbralo$uhttp://a.example", [r"=856  4\$zÁbralo$uhttp://a.example"]),
        (r"=300  \\$a90 p. ;$c20 cm. ;$drúst.", [r"=300  \\$a90 p. ;$c20 cm.", r"=563  \\$aRústica."]),
        (r"=300  \\$a90 p. ;$c20 cm.;drúst.", [r"=300  \\$a90 p. ;$c20 cm.", r"=563  \\$aRústica."]),
        (r"=300  \\$a90 p. ;$ddos tomos", []),
        (r"=650  \7$aAbejas.", [r"=650  \4$aAbejas."]),
        (r"=655  \7$aCuentos.", [r"=655  \4$aCuentos."]),
        (r"=650  \7$aAbejas.$2lemb", []),
        (r"=024  7\$a12345", [r"=024  8\$a12345"]),
        (r"=250  \\$d2a ed.", [r"=250  \\$a2a ed."]),
        (
            "=245  00$aObra /$cA. Ruiz$cil. B. Paz ;$ced. C. Sol",
            ["=245  00$aObra /$cA. Ruiz ; il. B. Paz ; ed. C. Sol"],
        ),
    ],
)
def test_content_that_has_one_place_today(before, after):
    assert changed(before) == after


def test_in_marcal_a_tag_of_another_format_is_not_interpreted():
    assert changed(r"=570  \\$aX", dialect="marcal") == [r"=886  2\$2marcal$a570$b  $aX"]


def test_an_undefined_tag_is_kept_in_886_in_marcal_and_reported_elsewhere():
    field = r"=049  1\$aMAIN$b$c2"
    assert changed(field, dialect="marcal") == [r"=886  2\$2marcal$a049$b1 $aMAIN$c2"]
    result = reformat(r"=049  1\$aMAIN", r"=073  1\$aMAIN")
    assert (result.conversion.changes, result.codes) == ([], ["marc21.tag-undefined"])


@pytest.mark.parametrize("tag", ["035", "090", "590", "699", "866", "952"])
def test_local_tags_are_untouched(tag):
    result = reformat(rf"={tag}  \\$aLocal", dialect="marcal")
    assert (result.conversion.changes, result.codes) == ([], [])
