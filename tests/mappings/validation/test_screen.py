from string import ascii_lowercase, digits

import pytest

from marcal.formats.iso2709.packed import pack
from marcal.formats.record import Field, Record, is_control
from marcal.mappings.validation import validate, validate_all
from marcal.mappings.validation.screen import screen
from marcal.mappings.validation.standard import FIELDS
from support.records import record

TAGS = [f"{number:03}" for number in range(1000)] + ["ABC", "24A", "00A"]
CODES = [*ascii_lowercase, *digits, "A", "é", ""]


def assert_agree(records):
    packed = pack(records)
    assert packed is not None
    assert validate_all(records, packed) == list(map(validate, records))


def test_every_tag_once_and_twice():
    fields = [Field(tag, "", "x") if is_control(tag) else Field(tag, "  ", "\x1fax") for tag in TAGS]
    assert_agree([Record(record().leader, (field,) * times) for field in fields for times in (1, 2)])


@pytest.mark.parametrize("tag", ["020", "035", "041", "100", "245", "260", "650", "856", "880", "886"])
def test_every_indicator_and_every_code_once_and_twice(tag):
    first, second = (values[0] for values in FIELDS[tag].indicators)
    pairs = [pair for value in " 0123456789#" for pair in (value + second, first + value)]
    fields = [Field(tag, pair, data) for pair in pairs for data in ("\x1fax", "\x1fax\x1f2y")]
    fields += [Field(tag, first + second, f"\x1f{code}" * times) for code in CODES for times in (1, 2)]
    assert_agree([Record(record().leader, (field,)) for field in fields])


def test_two_main_entries_in_one_record_and_not_in_two():
    person, body = r"=100  1\$aPaz", r"=110  2\$aUNAM"
    assert screen(pack([record(person), record(body), record(person, body)])) == ([], [2])
