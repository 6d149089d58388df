from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from marcal.formats.reading import read_source
from marcal.formats.source import Ledger
from marcal.formats.streams.limits import MAX_RECORD
from support.sources import Files, book, books, iso, raw_record, read

FIRST, SOUND, LAST = books(3)
BASE = int(SOUND[12:17])


def put(data, at, new):
    return data[:at] + new + data[at + len(new) :]


def between(record):
    """Read a record between two sound ones, which must not suffer."""
    result = read(FIRST + record + LAST)
    assert (result.readings[0].raw, result.readings[-1].raw) == (FIRST, LAST)
    return result


def reordered(record):
    return record[:24] + record[36:48] + record[24:36] + record[48:]


@pytest.mark.parametrize(
    ("record", "codes"),
    [
        (put(SOUND, 0, b"00100"), ["record.wrong-length"]),
        (put(SOUND, 0, b"%05d" % (len(SOUND) + len(LAST))), ["record.wrong-length"]),
        (put(SOUND, 0, b"     "), ["record.wrong-length"]),
        (put(SOUND, 12, b"%05d" % (BASE + 1)), ["record.wrong-base-address"]),
        (put(SOUND, 12, b"%05d" % (BASE - 12)), ["record.wrong-base-address"]),
        (put(SOUND, 12, b"xxxxx"), ["record.wrong-base-address"]),
        (put(SOUND, 39, b"0099"), ["directory.broken"]),
        (put(SOUND, 43, b"9x999"), ["directory.recounted"]),
        (put(SOUND, 44, b"\x1e"), ["directory.recounted"]),
        (put(SOUND, BASE - 1, b"0"), []),
        (put(SOUND, 22, b"\x02"), ["leader.stray-bytes"]),
        (SOUND[:23] + SOUND[24:], ["record.wrong-length", "leader.end-filled"]),
        (put(SOUND, 0, b"%05d" % (len(SOUND) - 1))[:-2] + b"\x1d", ["record.marc2-ending"]),
        (SOUND[:-1], ["record.no-terminator", "record.wrong-length"]),
        (b"\r\n" + SOUND + b"\x1d\n\x00\x00  ", []),
    ],
)
def test_a_damaged_frame_is_repaired(record, codes):
    result = between(record)
    assert result.lines[1] == book(1)
    assert result.codes == codes


def test_a_directory_that_lost_a_digit_still_gives_the_tags():
    result = between(SOUND[:44] + SOUND[45:])
    assert result.lines[1] == book(1)
    assert "record.wrong-length" in result.codes


def test_fields_come_in_the_order_of_the_directory():
    assert between(reordered(SOUND)).lines[1] == [book(1)[1], book(1)[0], *book(1)[2:]]


def test_lengths_spoiled_by_a_later_change_of_character_set():
    result = between(iso(*book(1), encoding="latin-1").decode("latin-1").encode())
    assert result.lines[1] == book(1)
    assert result.codes == ["directory.recounted", "record.wrong-length"]


@pytest.mark.parametrize("terminator", [b"\x1d", b"\x1e"])
def test_a_terminator_inside_a_field(terminator):
    result = between(SOUND.replace(b"es la", b"es" + terminator + b"la"))
    assert result.lines[1] == book(1)
    assert result.codes == ["record.stray-terminator"]


def test_a_field_terminator_that_was_overwritten():
    result = between(SOUND.replace(b"MX000001\x1e", b"MX000001x"))
    assert result.lines[1] == book(1)
    assert result.codes == ["record.stray-terminator"]


def test_a_record_that_breaks_off_keeps_what_it_has():
    head = SOUND[: SOUND.index(b" es la")]
    for result in (between(head), read(FIRST + head)):
        assert result.lines[1] == [*book(1)[:3], "=245  10$a¿Qué"]
        assert result.readings[1].findings[0].value == "245 500"


@pytest.mark.parametrize("notes", [[b"x" * 12_000], [b"x" * 9_000] * 12])
def test_an_overflowed_record_is_read_by_its_terminators(notes):
    result = between(
        raw_record(("001", b"1"), *(("500", b"  \x1fa" + x) for x in notes), ("650", b" 4\x1faFin"))
    )
    assert result.lines[1] == ["=001  1", *(f"=500  \\\\$a{x.decode()}" for x in notes), "=650  \\4$aFin"]
    assert result.codes == ["record.overflowed"]


def test_data_that_the_directory_does_not_list_is_reported():
    result = between(SOUND[:-1] + b"  \x1faperdido\x1e\x1d")
    assert result.lines[1] == book(1)
    assert "perdido" in result.readings[1].findings[0].value


@pytest.mark.parametrize(
    ("tag", "data", "line", "codes"),
    [
        ("245", b"\x1faObra", r"=245  \\$aObra", ["field.indicators-filled"]),
        ("245", b"1\x1faObra", r"=245  1\$aObra", ["field.indicators-filled"]),
        ("245", b"1\x00\x1faObra", r"=245  1\$aObra", ["field.indicators-filled"]),
        ("245", b"10x\x1faObra", "=245  10$aObra", ["field.stray-bytes"]),
        ("245", b"10Obra\x1fcAna", "=245  10$aObra$cAna", ["field.text-without-code"]),
        ("260", b"Lima\x1fc1977", r"=260  \\$aLima$c1977", ["field.text-without-code"]),
        ("245", b"10aObra", "=245  10$aObra", ["field.unreadable-code"]),
        ("260", b"1977", r"=260  \\$a1977", ["field.text-without-code"]),
        ("245", "10\x1fáObra".encode(), "=245  10$aObra", ["field.unreadable-code"]),
        ("100", "1 \x1fÁlvarez".encode(), r"=100  1\$aÁlvarez", ["field.unreadable-code"]),
        ("2 5", b"10\x1faObra", r"=886  2\$a2 5$b10$aObra", ["field.unreadable-tag"]),
        ("CAT", b"  \x1faAna", r"=CAT  \\$aAna", []),
        ("245", b"#0\x1fa\x1fbOb\x07ra", "=245  #0$a$bOb\x07ra", []),  # content is for the rules to clean
    ],
)
def test_a_misshapen_field(tag, data, line, codes):
    result = between(raw_record(("001", b"1"), (tag, data)))
    assert (result.lines[1][1], result.codes) == (line, codes)


@pytest.mark.parametrize(
    "junk", [b"not a record", b"12345 and so on\x1d", b"00026nam  2200025   4500\x1e\x1d"]
)
def test_what_is_no_record_is_rejected_unchanged(junk):
    result = between(junk)
    assert (result.rejected, result.codes) == ([junk], ["record.unreadable"])


def test_endless_junk_is_rejected_in_bounded_pieces():
    junk = b"x" * (MAX_RECORD + 1000)
    result = between(junk)
    assert [len(piece) for piece in result.rejected] == [MAX_RECORD, 1000]
    assert result.codes[0] == "record.past-limit"


@pytest.mark.parametrize("marks", [b"\x1d\x1e$", b"%@|", b"\x04\x17\x1f"])
def test_separators_of_a_site_are_learnt(marks):
    result = read((FIRST + SOUND).translate(bytes.maketrans(b"\x1d\x1e\x1f", marks)))
    assert result.lines == [book(0), book(1)]
    assert [finding.kind.code for finding in result.source.findings] == ["source.own-separators"]


DAMAGED = b"".join(
    [
        FIRST,
        b"\r\n",
        SOUND[:90],
        LAST,
        b"junk\x1d",
        SOUND.replace(b"es la", b"es\x1dla"),
        b" " * 9,
        FIRST,
        SOUND[:-30],
    ]
)


def read_in_ranges(cuts):
    files = Files(DAMAGED)
    [source], ledger = files.survey(), Ledger()
    ranges = pairwise([0, *sorted(cuts), len(DAMAGED)])
    return [x for start, stop in ranges for x in read_source(source, files, ledger, start, stop)], ledger


def test_ranges_of_one_byte_give_what_one_read_gives():
    whole = read(DAMAGED)
    assert whole.source.splittable
    assert read_in_ranges(range(len(DAMAGED))) == (whole.readings, whole.ledger)


@given(st.lists(st.integers(0, len(DAMAGED)), max_size=4))
def test_any_partition_gives_what_one_read_gives(cuts):
    assert read_in_ranges(cuts) == read_in_ranges([])


@settings(max_examples=300)
@given(
    st.integers(0, len(SOUND) - 1),
    st.integers(0, 3),
    st.sampled_from([b"", b"\x1d", b"\x1e", b"7", b"\xff "]),
)
def test_damage_to_one_record_costs_at_most_that_record(at, removed, added):
    between(SOUND[:at] + added + SOUND[at + removed :])


def test_digits_before_a_record_are_set_apart_from_it_in_last_place_too():
    first, second = books(2)
    for records in ([b"09999", first, second], [first, b"09999", second]):
        assert [reading.raw for reading in read(b"".join(records)).readings] == records
