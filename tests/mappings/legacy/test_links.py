import pytest

from support.legacy import changed, reformat
from support.records import convert


@pytest.mark.parametrize(
    ("partner", "before", "after"),
    [
        ("=100  20$6880-01$aTolstoi, Lev.", "20$6100-01/(N$aТолстой, Лев.", r"1\$6100-01/(N$aТолстой, Лев."),
        (r"=503  \\$6880-01$aRanee.", r"\\$6503-01$aРанее.", r"\\$6500-01$aРанее."),
        (r"=265  \\$6880-01$aNauka", r"\\$6265-01$aНаука", r"\\$6037-01$bНаука"),
        (r"=350  \\$6880-01$a2 r.", r"\\$6350-01$a2 р.", r"\\$6020-00$c2 р."),
        (r"=440  \0$6880-01$aMir.$pA ;$v2", r"\0$6440-01$aМир.$pА ;$v2", r"1\$6490-01$aМир. А ;$v2"),
        ("=410  20$6880-01$aAN.$tTrudy", "20$6410-01$aАН.$tТруды", r"1\$6490-01$aТруды"),
        (r"=840  \3$6880-01$aAl-Kitāb", r"\2$6840-01$aالكتاب", r"\2$6830-01$aالكتاب"),
        ("=241  10$6880-01$aMir.", "10$6241-01$aМир.", r"3\$6246-01$aМир"),
        ("=241  10$6880-01$aObra de prueba.", "10$6241-01$aМир.", r"3\$6246-00$aМир"),
        ("=245  13$6880-01$aAl-Kitāb", "12$6245-01$aالكتاب", "02$6245-01$aالكتاب"),
        (r"=651  \9$6880-01$aSSSR.$bArmy", r"\9$6651-01$aСССР.$bАрмия", "14$6610-01$aСССР.$bАрмия"),
        (r"=651  \4$6880-01$aSSSR$bOmsk", r"\4$6651-01$aСССР$bОмск", r"\4$6651-01$aСССР$zОмск"),
        (r"=711  2\$6880-01$aSezd,$b2", r"2\$6711-01$aСъезд,$b2", r"2\$6711-01$aСъезд$n(2)"),
        (r"=500  \\$aSin enlace.", r"\0$6440-00$aМир", r"0\$6490-00$aМир"),
    ],
)
def test_an_880_follows_its_partner(partner, before, after):
    assert reformat(partner, f"=880  {before}").lines("880") == [f"=880  {after}"]


def test_it_follows_260_to_264_and_its_printer_gets_a_field():
    result = convert(r"=260  0\$6880-02$aMoskva$e(Tula)", r"=880  0\$6260-02/(N$aМосква$e(Тула)")
    assert result.lines("880") == [r"=880  \1$6264-02/(N$aМосква", r"=880  \3$6264-00/(N$aТула"]


def test_a_reused_occurrence_number_does_not_mislead():
    lines = r"=250  \\$6880-01$a2. izd.", r"=503  \\$6880-01$aRanee.", r"=880  \\$6250-01$a2. изд."
    assert changed(*lines, r"=880  \\$6503-01$aРанее.") == [
        r"=500  \\$6880-01$aRanee.",
        r"=880  \\$6500-01$aРанее.",
    ]


def test_an_880_whose_partner_is_unchanged_keeps_its_own_indicators():
    assert changed(r"=700  1\$6880-01$aMao, Zedong.", r"=880  0\$6700-01$a毛泽东") == []


def test_an_880_with_no_partner_has_the_indicators_of_the_field_it_names():
    assert changed("=880  21$6700-00$aТолстой, Лев") == [r"=880  1\$6700-00$aТолстой, Лев"]
