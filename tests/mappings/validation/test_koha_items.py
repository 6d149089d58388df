"""What Koha loses or alters of an item."""

import pytest

from marcal.mappings.profiles.profile import Copies, Place
from marcal.mappings.validation.koha_items import barcodes, check_items
from support.records import record

COPIES = Copies(Place("949"), libraries=("CEN", "SUR"), types=("BK",))
SOUND = r"=952  \\$aCEN$bSUR$yBK"


def faults(*lines, copies=COPIES):
    return [finding.kind.code.removeprefix("load.koha-") for finding in check_items(record(*lines), copies)]


@pytest.mark.parametrize(
    ("fault", "subfields"),
    [
        (None, ["", "$d2019-02-28$g999999.99$v20$00$7-1", "$p" + "9" * 20, "$x" + "a" * 900]),
        ("date", ["$d11-02-2019", "$d20151113", "$r2017", "$s2019-02-30", "$w06/04/2017"]),
        ("price", ["$g{dollar}20", "$g3.010,00", "$v1,200.50", "$g1000000", "$g1.255"]),
        ("status", ["$0sí", "$1perdido", "$4x", "$51.5", "$7999"]),
        ("too-long", ["$p" + "9" * 21, "$o" + "a" * 256, "$8" + "a" * 81, "$t" + "a" * 33, "$f" + "a" * 11]),
        ("repeated", ["$p1$p2", "$za$zb$zc"]),
    ],
)
def test_a_subfield(fault, subfields):
    assert [faults(SOUND + each) for each in subfields] == [[fault] * bool(fault)] * len(subfields)


def test_the_librarys_own_codes():
    lines = r"=942  \\$cVM", r"=952  \\$aNOR$bNOR$yVM"
    assert faults(*lines) == ["library-unknown", "type-unknown", "type-unknown"]
    assert faults(*lines, copies=None) == []
    assert faults(r"=952  \\$aBIBLIOTECA1$bCEN$yBK", copies=None) == ["library-unknown"]
    assert faults(r"=942  \\$cBK", r"=942  \\$cBK") == ["repeated"]


def test_copies_left_in_another_field():
    assert faults(r"=859  \\$p1", r"=999  \\$c1", copies=None) == ["copies-elsewhere"]
    assert faults(r"=859  \\$p1", SOUND, copies=None) == []
    assert faults(r"=949  \\$a1", r"=949  \\$a2", SOUND) == ["copies-elsewhere"]


def test_barcodes_are_compared_as_koha_stores_them():
    first, second = barcodes(record(rf"{SOUND}$p{'a' * 20}1", SOUND, rf"{SOUND}$p{'A' * 20}2"))
    assert first[0] == second[0]
