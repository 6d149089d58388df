import pytest

from support.legacy import changed, coded, reformat


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("=500  \\\\$aUna\tnota\r\nlarga\x07.\n", r"=500  \\$aUna nota larga."),
        ("=500  \\\\$a\ufeffCafe\x00\u0301\uffff", r"=500  \\$aCafé"),
        (r"=500  \\$aCanciÃ³n de otoÃ±o", r"=500  \\$aCanción de otoño"),
        (r"=260  \\$aMéxico$b$c $c1977", r"=260  \\$aMéxico$c1977"),
        (r"=260  \\$AMéxico$", r"=260  \\$aMéxico"),
        ("=650  #4$aC# (Lenguaje)", r"=650  \4$aC# (Lenguaje)"),
        ("=952  ##$Aestante", r"=952  \\$Aestante"),
        (r"=010  \\$a###77001234#", r"=010  \\$a   77001234 "),
        ("=007  vf#cbahou", r"=007  vf\cbahou"),
        ("=007  vf\xa0cbahou", r"=007  vf\cbahou"),
        (r"=003  00$aMxMBN", "=003  MxMBN"),
        (r"=020  \\$c$120.00", r"=020  \\$c{dollar}120.00"),
        (r"=350  \\$aMex$85", r"=020  \\$cMex{dollar}85"),
    ],
)
def test_a_field_is_cleaned(before, after):
    assert changed(before) == [after]


@pytest.mark.parametrize(
    "empty", [r"=500  \\", r"=500  \\$a", r"=952  \\$a $b", r"=003  \\", "=500  \\\\$a\x01"]
)
def test_an_empty_field_is_removed(empty):
    assert reformat(empty).lines(empty[1:4]) == []


def test_a_word_that_stands_for_a_subfield_code_keeps_its_first_letter():
    result = reformat(r"=490  0\$Teatro breve ;$V3")
    assert result.lines("490") == [r"=490  0\$aTeatro breve ;$v3"]
    assert result.codes == ["cleanup.code-supplied"]
    assert changed(r"=041  0\$Aspa") == [r"=041  0\$aspa"]
    assert changed("=245  00$aObra /$Cpor Ana Ruiz") == ["=245  00$aObra /$cpor Ana Ruiz"]


def test_a_control_character_in_008_keeps_its_position():
    assert reformat(coded("008", "22 \x00")).lines("008") == [coded("008")]


def test_a_control_that_stands_for_a_letter_is_marked_for_review():
    result = reformat("=500  \\\\$aDESAG\x9aES")
    assert result.lines("500") == ["=500  \\\\$aDESAG\ufffdES"]
    assert result.codes == ["cleanup.letter-lost"]


@pytest.mark.parametrize(
    "sound", ["=500  \\\\$a\x98El \x9cllano", r"=020  \\$cgratis$6880-01", r"=500  \\$aSÃO"]
)
def test_sound_text_is_left_alone(sound):
    assert reformat(sound).conversion.changes == []


@pytest.mark.parametrize(
    ("given", "blank"),
    [
        (
            [r"=LDR  -----nam-a22------a-4500", "=008  771205s1977----mx------------000-0-spa-d"],
            [coded("008")],
        ),
        (["=008  771205s19------mx------------000-0-spa-d"], [coded("008", "07 19uu")]),
        (
            [
                coded("LDR", "06 g", "08 -"),
                "=007  cr-cn----uuuuu",
                "=008  771205s1977----mx----------------vlspa-d",
            ],
            [r"=007  cr\cn\---uuuuu", coded("008", "18 ---############vl")],
        ),
        ([coded("LDR", "08 -"), r"=010  \\$a---77001234-"], [coded("008"), r"=010  \\$a   77001234 "]),
    ],
)
def test_alephs_hyphens_are_blanks_except_where_they_are_codes(given, blank):
    result = reformat(*given)
    assert result.lines("007", "008", "010") == blank
    assert result.conversion.record.leader[17:] == " a 4500"


def test_a_word_for_a_later_subfields_code_keeps_its_first_letter():
    result = reformat(r"=650  \4$aRíos$Historia.")
    assert (result.lines("650"), result.codes) == ([r"=650  \4$aRíos Historia."], ["cleanup.word-joined"])
