import pytest

from marcal.formats.text.notation import from_line
from marcal.mappings.legacy.coded.chronology import decode, period_years
from support.legacy import changed, coded, format_only, reformat


def test_the_whole_table_before_christ():
    codes = [f"{letter}{digit}" for letter in "dcb" for digit in "9876543210"]
    assert [decode(code) for code in codes] == [(-year - 99, -max(year, 1)) for year in range(0, 3000, 100)]


def test_the_whole_table_after_christ():
    codes = [f"{letter}{digit}" for letter in "efghijklmnopqrstuvwxy" for digit in range(10)]
    assert [decode(code) for code in codes] == [(max(year, 1), year + 9) for year in range(0, 2100, 10)]


@pytest.mark.parametrize(
    ("before", "after", "terms"),
    [
        ("w2w5", "w2w5", ["1820-1859"]),
        ("X-X-", "x-x-", ["1900-1999"]),
        ("x8", "x8x8", ["1980-1989"]),
        ("w2 w5", "w2w5", ["1820-1859"]),
        ("d5d6", "d5d6", ["499-300 a.C."]),
        ("c-d-", "c-d-", ["1999-1 a.C."]),
        ("d9e3", "d9e3", ["99 a.C.-39 d.C."]),
        ("a-d6", "a0d6", ["Hasta 300 a.C."]),
        ("a-", "a0a0", ["Hasta 3000 a.C."]),
        ("a0t2", "a0t2", ["Hasta 1529"]),
        ("t1t2x1x1", "t1t2$ax1x1", ["1510-1529", "1910-1919"]),
    ],
)
def test_a_period_is_tidied_and_put_in_words(before, after, terms):
    result = reformat(rf"=045  \\$a{before}")
    assert result.lines("045", "648") == [rf"=045  \\$a{after}", *(rf"=648  \4$a{term}" for term in terms)]
    assert result.codes == []


@pytest.mark.parametrize("code", ["x5w2", "X5X2", "d6d5", "z1z2", "a5b1", "w2w", "1910", "e0a0"])
def test_a_code_outside_the_table_or_backwards_stays_for_review(code):
    result = reformat(rf"=045  \\$a{code}")
    assert (result.conversion.changes, result.codes) == ([], ["chronology.code-invalid"])
    assert result.status == "review"


def test_a_record_with_a_648_gets_no_other():
    assert changed(r"=045  \\$aw2w5", r"=648  \7$a1800-1899$2fast") == []


@pytest.mark.parametrize(
    ("language", "terms"),
    [("eng", ["To 300 B.C.", "1820-1859"]), ("por", ["Até 300 a.C.", "1820-1859"]), ("fre", ["1820-1859"])],
)
def test_the_words_are_those_of_the_language_of_cataloguing(language, terms):
    assert changed(r"=045  \\$aa0d6$aw2w5", language=language) == [rf"=648  \4$a{term}" for term in terms]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (r"\\$aw2w5", r"2\$aw2w5$bd1820$bd1859"),
        (r"\\$ad9e3", r"2\$ad9e3$bc0099$bd0039"),
        (r"\\$aa0d6", r"\\$aa0d6"),
        (r"0\$ax1x1$bd1910", r"0\$ax1x1$bd1910"),
    ],
)
def test_a_profile_may_ask_for_the_years_in_b(before, after):
    result = reformat(f"=045  {before}", profile=format_only(chronology_dates=True))
    assert result.lines("045") == [f"=045  {after}"]


@pytest.mark.parametrize(
    ("codes", "years"),
    [("$aw2w5$ad5d6", (-499, 1859)), ("$aa0d6$ax1x1", (None, 1919)), ("$ax5w2$bd1910", (None, None))],
)
def test_the_years_for_the_records_table(codes, years):
    assert period_years(from_line(rf"=045  \\{codes}")) == years


@pytest.mark.parametrize(("kind", "subjects"), [("c", 0), ("d", 0), ("j", 0), ("i", 1)])
def test_the_period_of_music_is_no_subject(kind, subjects):
    assert len(reformat(coded("LDR", f"06 {kind}"), r"=045  \\$aw3w3").lines("648")) == subjects
