"""What holds for any legacy record, however it was keyed."""

import re
import unicodedata
from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

from marcal.formats.record import Field, Record
from marcal.formats.text.notation import to_lines
from marcal.mappings import legacy
from marcal.mappings.draft import Draft
from marcal.mappings.engine import dispatch
from marcal.mappings.engine.converter import Converter
from marcal.mappings.profiles.profile import Profile
from marcal.mappings.survey.conventions import DIALECTS, Conventions
from marcal.mappings.survey.decisions import survey
from support.legacy import format_only
from support.records import RUN_DATE

RETIRED = re.compile(
    r"=(241|265|350|400|410|411|440|503|840)|=[1678]00  2|=(100|110|111|130)  .[01]|=260  [01]"
    r"|=(600|610|611|630|650|651)  .9|=(700|710|711|730|740)  .[01]|=(020|111|611|651|711|811) .*\$b"
)
# Tags that are drawn together, with the subfield codes and the scraps of text that their rules look for.
MARKS = [" ", ".", ",", " ; ", " :", "(", ")", "#", "\t", "\x01", "é"]
TOPICS = [
    ("020 350 265 022 017", "aabcqz61", "9681601238|968-16-0123-9|0306406152|I|II|tela|$5|0185013x|ISBN"),
    ("041 043 045", "aaabh", "spa|fre|gua|esp|ES|n-mx|e-ur-ru|ei|-|w2|W5|a-|d6|x-"),
    ("040 050 051 060 082 073 090", "abde", "DLC|DNLM|rda|spa|eng|M| 863"),
    ("100 110 111 130 400 410 411 440 490 840 830", "aabcdetvxnp", "Sus|Paz, O|3o.|1975|no. 2|El |Obras"),
    ("100 241 245 245 740 730 240 211", "aabchnp", "El |Al-|The |llano|Obra|Hē |L'|["),
    ("100 111 600 611 630 650 651 700 711 705", "aabxxz2e", "Paz, O|Secretaría|Diccionarios|México"),
    ("110 260 300 305 250 500 503", "aabcef", "México|1977|90 p.|il.|+|23 cm"),
    (
        "880 880 440 260 241 503 651 111",
        "66ab",
        "880-01|440-01|260-01|241-01|503-01|651-01|111-01|440-00|Мир",
    ),
]
FIXED = "771205s1977    mx a          00010 spa x"


def fields_of(tags, codes, scraps):
    text = st.lists(st.sampled_from(scraps.split("|") * 3 + MARKS), max_size=4).map("".join)
    subfields = st.lists(st.tuples(st.sampled_from(codes), text), max_size=4)
    indicators = st.text("001129 #", min_size=2, max_size=2)
    return st.lists(st.builds(Field.of, st.sampled_from(tags.split()), indicators, subfields), max_size=5)


FIELDS = st.one_of([fields_of(*topic) for topic in TOPICS])


@st.composite
def miskeyed(draw, text, codes):
    for at, code in draw(st.dictionaries(st.integers(0, len(text) - 1), st.sampled_from(codes))).items():
        text = text[:at] + code + text[at + 1 :]
    return text


@st.composite
def legacy_records(draw):
    leader = "00000" + draw(miskeyed("nam  22", "acdgjs0 #")) + "00000" + draw(miskeyed("   4500", "aiprK0#"))
    fixed, cut = draw(miskeyed(FIXED, "cnrhx01u-# |S")), draw(st.integers(0, 40))
    fixed = draw(st.sampled_from([fixed, fixed, fixed[:cut], fixed[cut:], fixed[:cut] + " " + fixed[cut:]]))
    fields = draw(FIELDS)
    title = [Field("245", "10", "\x1faObra")] * draw(st.sampled_from([1, 1, 1, 0]))
    return Record(leader, (Field("008", "", fixed), *fields, *title))


ODDITIES = st.sampled_from(
    [
        *("&amp;", "&#243;", "{u00F1}", "Ã©", "âe", "\x96", "\x01", "\x1e", "\ufffd", "\ufeff", *"#^\\-?, "),
        *("<<El>>", "<El>", ". -", ". -\x1fb", " --", " /", "/Lima/", "\x1f", "\x1fB", "\x1fb "),
        *("-\x1fb", " -\x1fb", "--\x1fb", "---\x1fb", "–\x1fb"),
    ]
)


def with_one_oddity(which, at, oddity):
    """A record that no screen passes, but for this."""
    fields = [
        Field("001", "", "T1"),
        Field("008", "", FIXED[:-1] + "d"),
        Field("010", "  ", "\x1fa   77001234 "),
        Field("245", "00", "\x1faMar /\x1fcA. Paz"),
        Field("260", "  ", "\x1faLima"),
    ]
    data = fields[which].data
    fields[which] = fields[which].with_data(data[:at] + oddity + data[at + len(oddity) * (which == 1) :])
    return Record("00000nam a2200000 a 4500", tuple(fields))


PROFILES = [
    Profile(),
    format_only(agency="MxBN", subject_source="local", isbn_qualifier="parentheses", chronology_dates=True),
]


def converted(record, profile, dialect):
    return Converter(profile, survey([record], profile, dialect=dialect), RUN_DATE).convert(record)


@settings(max_examples=300)
@given(legacy_records(), st.sampled_from(PROFILES), st.sampled_from([None, "marcal", "marc21"]))
def test_any_record_converts_once_and_for_all(record, profile, dialect):
    first = converted(record, profile, dialect)
    if first.record is None:
        assert [finding.kind.code for finding in first.findings] == ["title.missing"]
        return
    lines = to_lines(first.record)
    tags = [field.tag for field in first.record.fields]
    assert re.fullmatch(r"\d{5}[acdnp][a-t][a-s].a22\d{5}...4500", first.record.leader)
    assert [len(field.data) for field in first.record.fields if field.tag == "008"] == [40]
    assert (tags.count("001"), tags.count("245"), tags.count("884")) == (1, 1, 1)
    assert sum(tag.startswith("1") for tag in tags) <= 1
    assert not [line for line in lines if RETIRED.match(line) or re.search("[\x00-\x1f]", line)]
    assert all(unicodedata.is_normalized("NFC", line) for line in lines)
    assert not [finding for finding in first.findings if finding.kind.code.startswith("marc21.indicator")]
    assert converted(first.record, profile, dialect).changes == []


@settings(max_examples=40)
@given(st.lists(legacy_records(), max_size=5), st.sampled_from(PROFILES), st.sampled_from(DIALECTS))
def test_a_record_converts_alike_alone_and_in_a_group(records, profile, dialect):
    converter = Converter(profile, Conventions(dialect), RUN_DATE)
    together, _ = converter.convert_all(records, [()] * len(records))
    assert together == [converter.convert(record) for record in records]


@settings(max_examples=200)
@given(legacy_records() | st.builds(with_one_oddity, st.sampled_from(range(5)), st.integers(0, 40), ODDITIES))
def test_no_screen_hides_work_from_a_rule(record):
    def changes(rules):
        draft = Draft(record, Profile(), Conventions(), RUN_DATE)
        dispatch.run(rules, [draft])
        return draft.changes, draft.findings

    assert changes(legacy.RULES) == changes([replace(rule, screen=None) for rule in legacy.RULES])
