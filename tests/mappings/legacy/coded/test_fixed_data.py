import pytest

from support.legacy import changed, coded, reformat


def fixed(text, *lines):
    result = reformat(f"=008  {text}".replace("#", "\\"), *lines)
    return result.conversion.record.first("008").data.replace(" ", "#"), result.codes


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("771205s1977####mx#a##########000#0#spa", "771205s1977####mx#a##########000#0#spa##"),
        ("771205s1977####mx#a##########000#0#spa#d###", "771205s1977####mx#a##########000#0#spa#d"),
        ("19771205s1977####mx#a##########000#0#spa#d", "771205s1977####mx#a##########000#0#spa#d"),
        ("19771205s1977####mx#a##########000#0#spa", "771205s1977####mx#a##########000#0#spa##"),
        ("771205s1977####mx#a###########000#0#spa#d", "771205s1977####mx#a##########000#0#spa#d"),
        ("771205s1977####mx#a#########000#0#spa#d", "771205s1977####mx#a##########000#0#spa#d"),
        ("#771205s1977####mx#a##########000#0#spa#d#", "771205s1977####mx#a##########000#0#spa#d"),
        ("#771205s1977####mx#a##########000#0#spa#", "771205s1977####mx#a##########000#0#spa##"),
        ("771205s1977#mx#a#000#0#spa#d", "771205s1977####mx#a##########000#0#spa#d"),
        ("s1977####mx#a##########000#0#spa#d", "260115s1977####mx#a##########000#0#spa#d"),
        ("170705s||||#bl|||||||||||||||||por|u", "170705s||||####bl#||||||||||||||#||por|u"),
        ("771205s1977######mx#a##########000#0#spa#d", "771205s1977####mx#a##########000#0#spa#d"),
        ("771205s1977#mx#a#000#0#spa#d############", "771205s1977####mx#a##########000#0#spa#d"),
        ("771205s1977####mx#a#####b###001#0#spa#d", "771205s1977####mx#a#####b####001#0#spa#d"),
        ("771205s1977#xxua#b#001#0#eng#d", "771205s1977####xxua###|||####001#0#eng#d"),
        ("771205s1977####mx#ach", "771205s1977####mx#ach########|||#|######"),
        ("771205s1977####mx", "771205s1977####mx############|||#|######"),
    ],
)
def test_an_008_is_padded_or_realigned(before, after):
    assert fixed(before) == (after, ["fixed.resized"])


def test_an_008_is_built_from_what_the_record_states():
    lines = ["=005  19990304101500.0", r"=041  \\$aEspañol", r"=260  \\$aLima,$cc1985."]
    assert fixed("G", *lines) == ("990304s1985####xx#|||||#||||||||#||spa#u", ["fixed.built"])
    assert reformat(without=["008"]).lines("008") == [r"=008  260115nuuuuuuuuxx\|||||\||||||||\||und\u"]


def test_of_two_008s_the_whole_one_stays():
    result = reformat("=008  spa", coded("008"))
    assert (result.lines("008"), result.codes) == ([coded("008")], ["fixed.surplus"])


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("06 c19761975", "06 t19761975"),
        ("06 n########", "06 nuuuuuuuu"),
        ("06 n00000000", "06 nuuuuuuuu"),
        ("06 n1900####", "06 n1900uuuu"),
        ("06 r1977####", "06 r1977uuuu"),
        ("06 s19--####", "06 s19uu####"),
        ("06 #1977####", "06 s1977####"),
        ("06 q19701979", "06 q19701979"),
        ("15 us#", "15 xxu"),
        ("15 #MX", "15 mx#"),
        ("15 ###", "15 xx#"),
        ("18 fnba", "18 abf#"),
        ("18 ##a#", "18 a###"),
        ("18 ||||", "18 ||||"),
        ("24 hx##", "24 ft##"),
        ("28 n0011", "28 o001#"),
        ("35 gua", "35 grn"),
        ("35 SPA", "35 spa"),
        ("39 c", "39 c"),
        ("06 s1984----", "06 s1984####"),
        ("22 ?", "22 |"),
        ("00 000000", "00 260115"),
    ],
)
def test_codes_of_a_book(before, after):
    result = reformat(coded("008", before))
    assert (result.lines("008"), result.status) == ([coded("008", after)], "converted")


@pytest.mark.parametrize("level", "sib")
def test_a_continuing_resource_keeps_c_and_its_own_positions(level):
    assert changed(coded("LDR", f"07 {level}"), coded("008", "06 c19909999", "18 wn#p", "28 n0001a0")) == []


def test_a_recording_changes_only_in_what_all_materials_share():
    lines = coded("LDR", "06 j"), coded("008", "06 c19761975", "15 uk#synn", "30 1")
    after = coded("008", "06 t19761975", "15 xxksynn", "30 1")
    assert changed(*lines, dialect="marcal", festschrift_reversed=True) == [after]


@pytest.mark.parametrize(("before", "after"), ["01", "10", "||"])
def test_festschrift_as_surveyed(before, after):
    result = reformat(coded("008", f"30 {before}"), dialect="marcal", festschrift_reversed=True)
    assert result.lines("008") == [coded("008", f"30 {after}")]


@pytest.mark.parametrize("code", ["35 esp", "35 gal", "35 esk", "15 sv#", "15 cs#", "15 ur#"])
def test_a_code_with_no_certain_successor_stays_for_review(code):
    result = reformat(coded("008", code))
    assert (result.conversion.changes, result.codes) == ([], ["marc21.code-ambiguous"])
    assert result.status == "review"


def test_mexicos_national_library_moves_to_040():
    given, blank = coded("008", "39 x"), coded("008", "39 #")
    named = r"=040  \\$aBiblioteca Nacional de México$bspa"
    assert changed(given, r"=040  \\$bspa", dialect="marcal") == [blank, named]
    assert changed(given, r"=040  \\$aBNM", dialect="marcal") == [blank]
    assert changed(given, r"=040  \\$bspa", dialect="marc21") == [blank]


@pytest.mark.parametrize("blanks", [0, 12])
def test_006_gets_back_its_closing_blanks(blanks):
    codes = "=006  m" + "\\" * 8 + "d"
    assert changed(codes + "\\" * blanks) == [codes + "\\" * 8]


@pytest.mark.parametrize("code", "ab")
def test_no_agency_is_guessed_from_the_other_obsolete_sources(code):
    assert changed(coded("008", f"39 {code}")) == [coded("008", "39 #")]


@pytest.mark.parametrize(
    ("given", "country", "in_b", "expected"),
    [
        ("###", "$aag", False, "ag#"),
        ("mx#", "$aag", False, "mx#"),
        ("xx#", "$bag", False, "xx#"),
        ("xx#", "$bxxu", True, "xxu"),
    ],
)
def test_an_unknown_country_is_taken_from_044(given, country, in_b, expected):
    result = reformat(coded("008", f"15 {given}"), rf"=044  \\{country}", country_in_b=in_b)
    assert result.lines("008") == [coded("008", f"15 {expected}")]


def test_a_month_after_the_year_is_no_second_year():
    assert changed(coded("008", "06 s197711##")) == [coded("008", "06 e197711##")]


def test_the_008_that_abcd_keeps_under_3008_is_used():
    result = reformat(r"=886  2\$a3008$b0750s1973####bl############000#0#por#d", without=["008"])
    assert result.lines("008", "886") == [coded("008", "00 260115s1973####bl", "35 por")]


@pytest.mark.parametrize(("before", "after"), [("TA", "=007  ta"), ("M", r"=886  1\$a007$bM")])
def test_a_007_that_is_none(before, after):
    assert changed(f"=007  {before}") == [after]


@pytest.mark.parametrize(
    "given", [r"771205s1977\mx\000\0\spa\d", r"771205s1977\\\\mx\\\\\\\\\\\\\\000\0\spa"]
)
def test_an_008_whose_runs_of_blanks_were_cut_or_stretched(given):
    assert reformat(f"=008  {given}").lines("008")[0][6:44] == r"771205s1977\\\\mx\\\\\\\\\\\\000\0\spa"
