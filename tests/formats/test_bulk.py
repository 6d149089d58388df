import pytest
from hypothesis import given
from hypothesis import strategies as st

from marcal.formats.forms import parse
from marcal.formats.iso2709.bulk import encode_usual
from marcal.formats.iso2709.packed import pack
from marcal.formats.iso2709.parsing import parse_if_sound
from marcal.formats.record import Field, Record
from marcal.formats.source import Layout
from marcal.formats.writing import to_iso2709
from support.records import record
from support.runs import SAMPLE

TEXT = st.text(st.characters(codec="utf-8", exclude_characters="\x1d\x1e"), max_size=40)
FIELDS = st.builds(Field, st.sampled_from(["245", "500", "ABC"]), st.just("1 "), TEXT)
RECORDS = st.builds(Record, st.just(record().leader), st.lists(FIELDS, min_size=1, max_size=8).map(tuple))


@given(st.lists(RECORDS, min_size=1, max_size=6))
def test_together_or_one_by_one_the_bytes_are_the_same(records):
    assert encode_usual(pack(records)) == list(map(to_iso2709, records))


@pytest.mark.parametrize(
    "unusual",
    [record(rf"=500  \\$a{'ñ' * 5000}"), record("=500  \\\\$aUna\x1enota"), Record(record().leader, ())],
    ids=["long", "a terminator in the text", "empty"],
)
def test_an_unusual_record_is_left_to_the_careful_writer(unusual):
    packed = pack([record(), unusual])
    assert packed is None or encode_usual(packed) is None


LAYOUT = Layout(form="iso2709", encoding="marc-8")
RAWS = [raw + b"\x1d" for raw in SAMPLE.read_bytes().split(b"\x1d")[:10]]


def test_sound_records_are_read_together():
    assert parse_if_sound(RAWS, LAYOUT) == [parse(raw, LAYOUT) for raw in RAWS]


@pytest.mark.parametrize("byte", [b"\x1d", b"\x1e", b"\x1f", b"7", b"A", b".", b""])
def test_whatever_byte_is_damaged_reading_together_declines_or_agrees(byte):
    for at in range(len(RAWS[1])):
        raws = [RAWS[0], RAWS[1][:at] + byte + RAWS[1][at + 1 :], RAWS[2]]
        assert parse_if_sound(raws, LAYOUT) in (None, [parse(raw, LAYOUT) for raw in raws])
