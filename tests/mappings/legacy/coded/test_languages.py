import pytest

from support.legacy import coded, reformat


@pytest.mark.parametrize(
    ("dialect", "scheme", "before", "after", "codes"),
    [
        ("marcal", "printed", r"2\$aspafre", r"1\$aspa$hfre", []),
        ("marcal", "printed", r"2\$aspa$afre$beng", r"1\$aspa$hfre$beng", []),
        ("marcal", "printed", r"1\$aspaeng", r"0\$aspa$aeng", []),
        ("marcal", "printed", r"1\$aspa$hfre", r"1\$aspa$hfre", []),
        ("marcal", "printed", r"2\$aspaengrus", r"1\$aspa$aeng$arus", ["language.original-unknown"]),
        ("marcal", "marc", r"1\$aspa$afre", r"1\$aspa$hfre", []),
        ("marcal", "unknown", r"1\$aspafre", r"1\$aspa$afre", ["language.scheme-unknown"]),
        ("marc21", "unknown", r"1\$aspafre", r"1\$aspa$hfre", []),
        ("marc21", "marc", r"1\$aspa$afre", r"1\$aspa$afre", []),
        ("marc21", "marc", r"1\$aspaeng$hfre", r"1\$aspa$aeng$hfre", []),
        ("marc21", "marc", r"1\$aspaengrus", r"1\$aspa$aeng$arus", ["language.original-unknown"]),
        ("marc21", "marc", r"0\$aSPA, gua", r"0\$aspa$agrn", []),
        ("marc21", "marc", r"\\$aInglés", r"\\$aeng", ["language.conflict"]),
        ("marc21", "marc", r"\\$aCastellano y quechua", r"\\$aspa$aque", []),
        ("marc21", "marc", r"0\$aspaxqq", r"0\$aspa$axqq", ["marc21.code-undefined"]),
        ("marc21", "marc", r"0\$aespeng", r"0\$aesp$aeng", ["marc21.code-ambiguous"]),
        ("marc21", "marc", r"0\$avarios", r"0\$avarios", ["marc21.code-undefined"]),
        ("marc21", "marc", "07$aes$2iso639-1", "07$aes$2iso639-1", []),
    ],
)
def test_041(dialect, scheme, before, after, codes):
    result = reformat(f"=041  {before}", dialect=dialect, translation_scheme=scheme)
    assert (result.lines("041"), result.codes) == ([f"=041  {after}"], codes)


@pytest.mark.parametrize(
    ("before", "after", "codes"),
    [
        ("$an-mx", "$an-mx---", []),
        ("$aN-MX-----", "$an-mx---", []),
        ("$an-mx---n-us-txs-ck", "$an-mx---$an-us-tx$as-ck---", []),
        ("$an-mx, cl", "$an-mx---$acl-----", []),
        ("$ae--sp---", "$ae-sp---", []),
        ("$ae-ur-ru$aa-hk", "$ae-ru---$aa-cc-hk", []),
        ("$aa-vn---$aa-vs---", "$aa-vt---", []),
        ("$aei", "$aei-----", ["marc21.code-ambiguous"]),
        ("$aAmérica Latina", "$aAmérica Latina", ["marc21.code-undefined"]),
    ],
)
def test_043(before, after, codes):
    result = reformat(rf"=043  \\{before}")
    assert (result.lines("043"), result.codes) == ([rf"=043  \\{after}"], codes)


@pytest.mark.parametrize(
    ("given", "code"),
    [
        ("SPA", "spa"),
        ("Español", "spa"),
        ("pt", "por"),
        ("esp", "spa"),
        ("port.", "por"),
        ("es-MX", "spa"),
        ("ARG", "ARG"),
        ("engxyz", "engxyz"),
    ],
)
def test_the_language_of_cataloguing_is_a_code(given, code):
    assert reformat(rf"=040  \\$aBN$b{given}").lines("040") == [rf"=040  \\$aBN$b{code}"]


@pytest.mark.parametrize(
    ("given", "listed", "code", "findings"),
    [
        ("ES#", None, "spa", []),
        ("ES#", "$aeng", "eng", []),
        ("ES#", "$agoh", "und", ["language.undetermined"]),
        ("ES#", "$bspa", "spa", []),
        ("ES#", "$bfre", "und", ["language.undetermined"]),
        ("###", "$aFrancés", "fre", []),
        ("|||", "$aporspa", "por", []),
        ("###", "$beng", "###", []),
        ("qq#", None, "qq#", ["marc21.code-undefined"]),
        ("spa", "$aeng$aspa", "spa", []),
        ("mul", "$aeng$afre", "mul", []),
        ("spa", "$aeng$hspa", "spa", ["language.conflict"]),
    ],
)
def test_008_and_041_must_agree(given, listed, code, findings):
    result = reformat(coded("008", f"35 {given}"), *([rf"=041  0\{listed}"] if listed else []))
    assert (result.lines("008"), result.codes) == ([coded("008", f"35 {code}")], findings)


def test_a_source_may_have_the_language_of_the_text_in_b():
    result = reformat(coded("008", "35 ES#"), r"=041  \\$beng", text_language_in_b=True)
    assert result.lines("008", "041") == [coded("008", "35 eng"), r"=041  \\$aeng"]
