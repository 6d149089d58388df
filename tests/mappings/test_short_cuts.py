"""A rule's short cut for the usual shape of a field gives what its general way does."""

import re
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from marcal.mappings.engine.converter import Converter
from marcal.mappings.legacy.numbers import isbn
from marcal.mappings.profiles.profile import Profile
from marcal.mappings.rda.collation import short_cuts as collation
from marcal.mappings.rda.imprint import statements as imprint
from marcal.mappings.survey.conventions import Conventions
from support.records import RUN_DATE, record

NAME = 'México|México |"Era"|Bath, [Eng.]|Oxford [Oxon.]|[Lima]|[S.l.]|"s.n."|S [l]|Sin [lugar]|a[b]|[Lima'
NAME += "|A/B|Lima/|S. Luis|a : b|sn|sed|SE"
DATE = "1975.|1975-|[1975]|[1975?].|[1975].|c1975.|c1975|1976, c1975.|1976, c1975|[1975-1976]|[197-]"
QUALIFIER = "tela|pbk.|v. 1|a : b|_|9681601238|x ."
PRICE = "|$c5| :$c5|:$c5| :| :$c|$c5$c6"
DETAILS = "| :$bil.|$bil., mapas| :$bláms., col.| :$bill., ports."
COUNT = "xi, 90 |1 |2 |[1] |[16] |90, [3] |1, [3] |245, [246] |vi, 1 |i, [2] |"
PLATES = "||, [8] p. of plates|, 1 h.|, [2] h. de láms.|, 3 mapas| il."
# The patterns of each short cut, and the choices for each piece of a field in or near its shape.
SHAPES = {
    "020": (
        (isbn, "_USUAL_QUALIFIED"),
        ["$a", "0306406152|9780306406157|0306406153", " (| ((|(", QUALIFIER, ")|) ", PRICE],
    ),
    "260": ((imprint, "_PLAIN"), ["$a", NAME, " :|,| ;|", "$b|$a", NAME, ",|", "$c", DATE]),
    "300": (
        (collation, "_USUAL_COLLATION _USUAL_COUNT _USUAL_SIZE"),
        [
            "$a",
            COUNT,
            "p.|v.|h.|l.|col.|p. of plates|h. pleg.",
            PLATES,
            DETAILS,
            " ;$c|$c",
            "23|1|20 x 30|4 3/4",
            " cm.| cm| in.| mm.",
        ],
    ),
}


@pytest.mark.parametrize("tag", SHAPES)
@settings(max_examples=300)
@given(data=st.data(), language=st.sampled_from(["spa", "por", "eng"]))
def test_the_short_cut_changes_no_result(tag, data, language):
    (module, patterns), pieces = SHAPES[tag]
    text = "".join(data.draw(st.sampled_from(choices.split("|"))) for choices in pieces)
    source = record(rf"={tag}  \\{text}")
    converter = Converter(Profile(), Conventions(language=language, language_forced=True), RUN_DATE)
    with mock.patch.multiple(module, **dict.fromkeys(patterns.split(), re.compile("(?!)"))):
        general = converter.convert(source)
    assert converter.convert(source) == general
