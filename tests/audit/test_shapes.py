import pytest

from marcal.audit.queries.shapes import shape, shapes


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        (
            r"=300  \\$axii, 215 p. :$bil. ;$c23 cm",
            r"=300  \\$axii, 215 páginas :$bilustraciones ;$c23 cm",
            ("300 $a9 p. :$bil. ;", "300 $a9 páginas :$bilustraciones ;"),
        ),
        (r"=650  \9$aArte$zPerú.", r"=650  \4$aArte$zPerú.", (r"650 \9", r"650 \4")),
        (r"=650  \4$aArte$xDiccionarios.", r"=650  \4$aArte$vDiccionarios.", ("650 $x….", "650 $v….")),
        ("=100  1\\$aPaz, Ana", "=100  1\\$aPaz, Ana.", ("100 $a…", "100 $a….")),
        (
            r"=008  771205c1977\\\\mx",
            r"=008  771205t19771976mx",
            (r"008 /06 c /11 \\\\", "008 /06 t /11 9999"),
        ),
        (None, r"=336  \\$atexto$btxt", ("", r"336 \\ $atexto$btxt")),
        (r"=241  10$aOtro mar, 2", None, ("241 10 $a…", "")),
    ],
)
def test_a_shape_keeps_what_changed_and_masks_the_rest(before, after, expected):
    assert shape(before, after) == expected


def test_text_that_moves_to_another_field_is_masked():
    def series(title):
        return shapes([(rf"=440  \0$a{title}", rf"=490  1\$a{title}"), (None, rf"=830  \0$a{title}.")])

    assert series("Letras del sur") == series("Cuadernos, nueva época")
