import pytest
from msgspec.structs import replace

from marcal.formats.record import Field
from marcal.mappings.engine.converter import Converter
from marcal.mappings.survey.conventions import Conventions
from support.legacy import changed, coded, format_only, reformat
from support.records import RUN_DATE, record

ZEROS = "=LDR  000000000000000000004500"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("08 0#00", "08 #a22"),
        ("20 450#", "20 4500"),
        ("18 p", "18 i"),
        ("18 r", "18 i"),
        ("17 0xr", "17 uu#"),
        ("17 Ka#", "17 Ka#"),
        ("17 ##b", "17 ##b"),
        ("05 ###", "05 nam"),
        ("05 c0s", "05 cas"),
        ("05 CAM", "05 cam"),
    ],
)
def test_codes(before, after):
    assert reformat(coded("LDR", before)).lines("LDR") == [coded("LDR", after)]


def test_an_assumed_type_is_reported_but_needs_no_review():
    result = reformat(coded("LDR", "05 ###"))
    assert (result.codes, result.status) == (["leader.type-assumed"], "converted")


@pytest.mark.parametrize(
    ("lines", "codes"),
    [
        (["=245  00$aEnamorada$h[videograbación]"], "ngm"),
        ([r"=300  \\$a2 sound cassettes"], "nim"),
        (["=245  00$aSinfonías$h[grabación sonora]", coded("008", "18 sy")], "njm"),
        ([r"=300  \\$a1 mapa ;$c60 cm."], "nem"),
        ([r"=300  \\$a1 disco sonoro", r"=650  \4$aMúsica popular."], "njm"),
        ([r"=336  \\$anotated music"], "ncm"),
        (["=007  vd\\cvaizq"], "ngm"),
        (["=007  M"], "nam"),
        ([coded("008", "18 045#", "33 vl")], "ngm"),
        ([coded("008", "06 c19909999")], "nas"),
        ([r"=310  \\$aMensual"], "nas"),
        ([r"=022  \\$a0378-5955", r"=260  \\$c1990-"], "nas"),
        ([r"=022  \\$a0378-5955", r"=260  \\$c1990."], "nam"),
        ([r"=773  0\$tRevista$gp. 3-9"], "naa"),
        ([r"=300  \\$a90 p. + 1 sound disc"], "nam"),
    ],
)
def test_a_blank_type_is_told_from_the_description(lines, codes):
    assert reformat(coded("LDR", "05 ###"), *lines).lines("LDR") == [coded("LDR", f"05 {codes}")]


@pytest.mark.parametrize("kept", [r"\\$a00000cas##22000005a#4500", "00$a000cas##22000005a#4500"])
def test_catalis_keeps_its_leader_in_999(kept):
    result = reformat(ZEROS, f"=999  {kept}")
    assert result.lines("LDR", "999") == [coded("LDR", "05 cas", "17 5a#")]
    assert "leader.type-assumed" not in result.codes


@pytest.mark.parametrize("prefix", ["3", ""])
def test_abcd_keeps_its_leader_in_3005_and_up(prefix):
    given = record(ZEROS)
    codes = {"005": "c", "006": "t", "007": "m", "017": "5", "018": "a"}
    kept = [
        Field(prefix + tag, "", code) if prefix + tag < "010" else Field(prefix + tag, "  ", f"\x1fa{code}")
        for tag, code in codes.items()
    ]
    converter = Converter(format_only(), Conventions(), RUN_DATE)
    result = converter.convert(replace(given, fields=(*given.fields, *kept))).record
    assert result.leader == "00000ctm a22000005a 4500"
    assert [field.tag for field in result.fields] == ["001", "005", "008", "245", "884"]


def test_a_deleted_record_stays_deleted_for_review():
    result = reformat(coded("LDR", "05 d"))
    assert (result.lines("LDR"), result.status) == ([coded("LDR", "05 d")], "review")


@pytest.mark.parametrize("kind", "zuvxyw")
def test_records_of_other_formats_are_rejected_as_such(kind):
    assert reformat(coded("LDR", f"06 {kind}"), without=["245"]).codes == ["record.not-bibliographic"]


def test_the_z_that_cisis_writes_by_default_does_not_reject_a_described_book():
    assert changed(coded("LDR", "06 z#"), r"=300  \\$a90 p.") == [coded("LDR")]


def test_a_missing_control_number_depends_on_the_fields_alone():
    def number(*lines):
        return reformat(*lines, without=["001"]).lines("001")

    assert number() == number(coded("LDR", "00 00345")) != number(r"=500  \\$aOtra.")
    assert len(number()) == 1


def test_a_second_control_number_goes_to_035():
    assert reformat("=001  A1", "=001  B2").lines("001", "035") == ["=001  A1", r"=035  \\$aB2"]


def test_a_recording_that_may_be_music_is_for_review():
    assert reformat(coded("LDR", "05 ###"), r"=300  \\$a1 disco sonoro").codes[0] == "leader.type-doubtful"


@pytest.mark.parametrize("leader", [ZEROS, coded("LDR")])
def test_catalis_keeps_its_leader_in_905_to_919(leader):
    kept = [
        rf"={tag}  \\$a{code}" for tag, code in zip((905, 906, 907, 908, 917, 918), "ctm#5a", strict=True)
    ]
    local = r"=910  \\$ax"
    assert reformat(leader, *kept, local).lines("LDR", "9") == [coded("LDR", "05 ctm", "17 5a"), local]


@pytest.mark.parametrize(
    "local", [[r"=905  \\$aSala 2", r"=906  \\$a7$bcbc"], [r"=999  \\$a863 P1"], [r"=907  \\$ab"]]
)
def test_other_local_fields_are_no_leader(local):
    assert reformat(ZEROS, *local).lines("9") == local


@pytest.mark.parametrize(
    ("in_300", "in_301", "codes"),
    [("cas", "7a", "cas 7a"), ("ca", "K", "cam Ku"), ("as", "i", "nas #i"), ("ntm#", "#a", "ntm #a")],
)
def test_abcds_tags_cut_to_300_and_301_give_the_leader_and_the_real_300_stays(in_300, in_301, codes):
    cut = [rf"={tag}  \\$a{code}" for tag, given in ((300, in_300), (301, in_301)) for code in given]
    real = [r"=300  \\$a90 p.", r"=300  \\$a8"]
    leader = coded("LDR", f"05 {codes[:3]}", f"17 {codes[4:]}")
    assert reformat(ZEROS, *cut, *real).lines("LDR", "30") == [leader, *real]


def test_one_short_300_is_no_leader():
    assert reformat(ZEROS, r"=300  \\$ap").lines("300") == [r"=300  \\$ap"]


def test_the_a_of_a_base_that_keeps_no_level_yields_to_the_336():
    result = reformat(ZEROS, r"=300  \\$ac", r"=300  \\$aa", r"=336  \\$astill image")
    assert result.conversion.record.leader[5:8] == "ckm"
