import pytest

from marcal.formats.record import fields_by_tag
from marcal.mappings.survey.conventions import Conventions
from marcal.mappings.survey.language import cataloguing_language, source_language
from support.profiles import catalogued_in, fixed_data
from support.records import record

SPANISH, ENGLISH = r"=300  \\$a90 p. :$bil.", r"=300  \\$a90 p. :$bill."


@pytest.mark.parametrize(
    ("lines", "of_source", "expected"),
    [
        ([catalogued_in("eng"), SPANISH], "spa", "eng"),
        ([catalogued_in("SPA")], "eng", "spa"),
        ([catalogued_in("español")], "eng", "spa"),
        ([catalogued_in("fre")], "spa", "fre"),
        ([catalogued_in("und"), ENGLISH], "spa", "eng"),
        ([ENGLISH], "spa", "eng"),
        ([SPANISH], "eng", "spa"),
        ([SPANISH], "por", "por"),
        ([r"=300  \\$a90 folhas :$bilustrações"], "spa", "por"),
        ([r"=300  \\$a90 p. :$bcouv. ill. en coul."], "eng", "fre"),
        ([r"=504  \\$aBibliografía: p. 9."], "eng", "spa"),
        ([r'=504  \\$a"Bibliografía": p. 9.'], "eng", "eng"),
        ([r"=300  \\$a90 p.", fixed_data(35, "eng")], "spa", "spa"),
    ],
)
def test_a_records_language(lines, of_source, expected):
    assert (
        cataloguing_language(fields_by_tag(record(*lines).fields), Conventions(language=of_source))
        == expected
    )


def test_only_040_outranks_the_users_choice():
    forced = Conventions(language="por", language_forced=True)
    assert cataloguing_language(fields_by_tag(record(ENGLISH).fields), forced) == "por"
    assert cataloguing_language(fields_by_tag(record(catalogued_in("eng")).fields), forced) == "eng"


def test_a_source_has_the_language_of_most_of_its_records():
    records = [record(ENGLISH), record(catalogued_in("eng")), record(SPANISH), record()]
    assert source_language(records, "spa") == (
        "eng",
        (
            "of 4 records, 1 have 040 $b eng and 1 more have its words in 300 or 504",
            "de 4 registros, 1 tienen 040 $b eng y 1 más usan palabras de ese idioma en 300 o 504",
        ),
    )


@pytest.mark.parametrize("lines", [[], [SPANISH]])
def test_the_profile_settles_what_the_records_do_not(lines):
    assert source_language([record(*lines)], "por")[0] == "por"
