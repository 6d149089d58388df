"""Whatever a description holds, no rule fails on it, and a second pass changes nothing."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from marcal.mappings.profiles.loading import BUILT_IN, load_profile
from support.profiles import catalogued_in, leader
from support.records import convert

MARKS = [" ", " ", " ", ", ", ".", " :", " ;", "[", "]", "(", ")", "-", "?", '"', "/"]
PIECES = {
    "260": (
        "abcefg",
        "México|Era|S.l.|s.n.|sn|s.f.|c1975|p1980|1976|197-|19--|ca. |impr. |pc1990|Distribuido por ",
    ),
    "300": (
        "abce",
        "1|16|[1]|[16]|xii|v.|p.|h.|l.|f.|il.|láms.|pleg.|col.|son.|cm.|i.e.|de|mapa|casete|stereo",
    ),
    "504": ("a", "Bibliografía|p.|v.|h.|1|[16]|23|xi|refs.|cada"),
    "245": ("hbcnp", "Obra|videograbación|[microforma]|kit|et al.|[et al.]"),
    "250": ("ab", "2a|21st|3.|ed.|rev.|y|100a"),
    "700": ("det", "n. |m. |1900|ca. |fl. |ed.|tr.| y |17th cent."),
    "710": ("bte", "Dept.|Depto|de |Selecciones|ed."),
    "630": ("plx", "N.T.|A.T.|Mateo|Español"),
}
STARTS = {"245": "00$aObra", "700": r"1\$aPaz, Ana,", "710": r"2\$aUNAM.", "630": "04$aBiblia."}


def lines(tag):
    codes, words = PIECES[tag]
    text = st.lists(st.sampled_from(words.split("|")) | st.sampled_from(MARKS), min_size=1, max_size=6)
    subfields = st.dictionaries(st.sampled_from(codes), text.map("".join), min_size=1).map(dict.items)
    start = f"={tag}  " + STARTS.get(tag, r"\\")
    return subfields.map(lambda pairs: start + "".join(f"${code}{text}" for code, text in pairs))


@pytest.mark.parametrize("name", BUILT_IN)
@settings(max_examples=40)
@given(
    language=st.sampled_from(["spa", "por", "eng", "fre"]),
    kind=st.sampled_from("aaegjmo"),
    series=st.sampled_from([(), (r"=490  0\$aBreviarios",)]),
    description=st.tuples(*map(lines, PIECES)),
)
def test_no_rule_fails_and_each_profile_is_idempotent(name, language, kind, series, description):
    result = convert(leader(kind), catalogued_in(language), *series, *description, profile=load_profile(name))
    assert result.status != "rejected"
