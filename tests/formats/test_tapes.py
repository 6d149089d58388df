import gzip
import itertools
import random
import subprocess
import zlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from marcal.formats.streams.limits import MAX_BLOCK
from support import tapes
from support.outside import program, shared
from support.sources import Files, book, books, iso, read, read_checked, refusal
from support.tapes import MARK, Flagged

LABELS = ("none", "ansi", "ibm")
ENCODINGS = ("marc-8", "utf-8", "cp1252", "cp850", "cp037", "cp284", "cp500")
RECORDS = books(12, "marc-8")


def reel(blocking="ansi-s", records=RECORDS, size=500, labels="ansi"):
    return tapes.reels([tapes.blocked(records, blocking, size)], labels, blocking, size)[0]


@pytest.mark.parametrize(("container", "labels"), list(itertools.product(tapes.CONTAINERS, LABELS)))
@settings(max_examples=1)  # one example is 77 tapes
@given(st.integers())
def test_every_combination_of_layers_is_read_back(container, labels, seed):
    rng = random.Random(f"{seed} {container} {labels}")
    for blocking, encoding in itertools.product(tapes.BLOCKINGS, ENCODINGS):
        lines = [book(number, rng.choice([0, 1, 7, 60, 500])) for number in range(rng.randint(1, 4))]
        records = [iso(*record, encoding=encoding) for record in lines]
        size = rng.choice([80, 333, 2048, 8192, 32760])
        prefix = rng.choice([0, 4, 9]) if blocking.startswith("ansi") else 0
        blocks = tapes.blocked(records, blocking, size, prefix, rng.choice([b"", b"^"]))
        files = [blocks] * rng.randint(1, 2)
        reels = tapes.reels(
            files, labels, blocking, size, prefix, rng.choice([3, 999]), rng.choice([80, 2048])
        )
        rng.shuffle(reels)
        result = read({f"reel{at}": tapes.image(x, container) for at, x in enumerate(reels)})
        assert [reading.raw for reading in result.readings] == records * len(files)
        assert (result.lines, result.codes, result.source_codes) == (lines * len(files), [], [])
        assert result.layout.labels == labels


@pytest.mark.parametrize(
    ("written", "named"),
    [*((x, x) for x in ("lc-1977", "lc-pre-1977", "ansi-d", "ansi-s", "vb", "vbs", "rdw")), ("fb", "fixed")],
)
def test_the_blocking_is_named_with_evidence(written, named):
    records = [iso(*book(number, 20 * number)) for number in range(6)]
    result = read(tapes.simh(reel(written, records, 1000, "none")))
    assert result.layout.blocking == named
    assert set(result.source.evidence) == {
        "compression",
        "container",
        "labels",
        "blocking",
        "form",
        "encoding",
    }


def test_files_of_one_tape_may_differ_in_blocking_and_code():
    notes = [b"LEAME: catalogo de libros".ljust(80)] * 3
    ebcdic = books(2, "cp284")
    files = [notes, tapes.blocked(RECORDS, "ansi-s", 400), tapes.blocked(ebcdic, "vb")]
    result = read(tapes.aws(tapes.reels(files, "ansi")[0]))
    assert result.lines == [book(number) for number in (*range(12), 0, 1)]
    assert result.rejected == [b"".join(notes).rstrip()]
    assert [(x.kind.code, x.value) for x in result.ledger.findings] == [("tape.file-not-marc", "LIBROS.1")]


def three_reels():
    return tapes.reels([tapes.blocked(RECORDS, "ansi-s", 500)], "ansi", "ansi-s", 500, per_reel=2)


def test_reels_are_ordered_by_their_labels_whatever_their_wrapping():
    one, two, three = three_reels()
    result = read({"a": tapes.tpc(three), "b": gzip.compress(tapes.simh(one)), "c": tapes.aws(two, zlib)})
    assert (result.source.name, [file.name for file in result.source.files]) == ("b", ["b", "c", "a"])
    assert [reading.raw for reading in result.readings] == RECORDS
    assert sum(line.startswith("VOL1") for line in result.source.label_text) == 3


def test_a_whole_tape_with_the_same_labels_is_not_taken_for_a_reel():
    one, two, three = map(tapes.simh, three_reels())
    sources = Files(
        {"whole": tapes.simh(reel()), "3": three, "plain": RECORDS[0], "1": one, "2": two}
    ).survey()
    assert [[file.name for file in source.files] for source in sources] == [
        ["whole"],
        ["1", "2", "3"],
        ["plain"],
    ]


def assert_only_sound_records(result, at_least):
    written = [reading.raw for reading in result.readings if reading.record]
    assert set(written) <= set(RECORDS)
    assert len(written) >= at_least


@pytest.mark.parametrize("missing", range(3))
def test_a_missing_reel_is_reported(missing):
    result = read({str(at): tapes.simh(x) for at, x in enumerate(three_reels()) if at != missing})
    assert result.source_codes == ["tape.missing-reel"]
    assert_only_sound_records(result, 5)


@pytest.mark.parametrize("blocking", ["ansi-s", "ansi-d", "vbs", "vb", "u", "lc-pre-1977"])
@pytest.mark.parametrize("lost", [[Flagged()], []], ids=["marked", "unmarked"])
def test_a_lost_block_costs_only_its_records(blocking, lost):
    blocks = reel(blocking)
    result = read(tapes.simh(blocks[:6] + lost + blocks[7:]))
    assert ("tape.lost-block" if lost else "tape.block-count") in result.source_codes
    assert_only_sound_records(result, 9)


def test_a_flagged_block_marks_just_its_records():
    blocks = reel("ansi-d", size=600)
    blocks[5] = Flagged(blocks[5])
    result = read(tapes.simh(blocks))
    assert [reading.raw for reading in result.readings if reading.findings] == RECORDS[2:4]
    assert (result.codes, result.source_codes) == (["tape.record-in-bad-block"] * 2, ["tape.bad-block"])


@pytest.mark.parametrize("container", ["simh", "e11", "aws", "het-zlib"])
@pytest.mark.parametrize("place", [0, 1, 4, 30, -1])
def test_reading_goes_on_after_a_damaged_frame(container, place):
    blocks = reel()
    data = bytearray(tapes.image(blocks, container))
    data[len(tapes.image(blocks[:6], container)) + place] ^= 0x55
    result = read(bytes(data))
    assert sum(lines in [book(number) for number in range(12)] for lines in result.lines) >= 9
    assert result.source_codes or result.codes or result.lines != [book(number) for number in range(12)]


@pytest.mark.parametrize("container", ["simh", "aws", "tpc"])
def test_an_image_that_is_cut_off(container):
    data = tapes.image(reel(), container)
    result = read(data[: len(data) // 2])
    assert result.source_codes[0] == "tape.broken-image"
    assert "tape.no-trailer" in result.source_codes
    assert_only_sound_records(result, 5)


@pytest.mark.parametrize("container", ["simh", "flat"])
@pytest.mark.parametrize("blocking", ["ansi-s", "ansi-d", "vb"])
def test_a_damaged_control_word_costs_no_record(container, blocking):
    data = tapes.image(reel(blocking, size=2000), container)
    at = data.index(RECORDS[2])
    result = read(data[: at - 2] + b"xx" + data[at:])
    assert result.source_codes == ["tape.broken-control-word"]
    assert_only_sound_records(result, 12)


def test_gaps_and_private_records_of_simh_are_skipped():
    blocks = reel()
    private = b"\x02\x00\x00\xe0hi\x02\x00\x00\xe0"
    extras = b"\xfe\xff\xff\xff" * 2 + b"\xff\xff" + b"\xfe\xff\xff\xff" + private + b"\x01\x00\x00\x70"
    result = read(private + tapes.simh(blocks[:6]) + extras + tapes.simh(blocks[6:]) + b"\xff" * 4)
    assert ([reading.raw for reading in result.readings], result.source_codes) == (RECORDS, [])


def test_a_block_that_unpacks_past_the_limit_is_rejected():
    blocks = reel("ansi-d")
    result = read(tapes.aws([*blocks[:6], bytes(MAX_BLOCK + 1), *blocks[6:]], zlib))
    assert "tape.lost-block" in result.source_codes
    assert_only_sound_records(result, 12)


def test_each_layer_can_be_overridden():
    data = tapes.simh(reel("ansi-d"))
    result = read(data, container="e11", labels="none", blocking="D", form="iso2709")
    assert (result.layout.container, result.layout.labels, result.layout.blocking) == (
        "e11",
        "none",
        "ansi-d",
    )
    assert result.rejected[0].startswith(b"VOL1")
    assert b"0232" in read(data, blocking="none").rejected


SIX_BIT = [bytes((7 * at + number) % 64 for at in range(300)) for number in range(4)]
WITH_PARITY = [bytes(byte | 0x40 * (byte.bit_count() % 2 == 0) for byte in block) for block in SIX_BIT]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (tapes.simh([*SIX_BIT, MARK]), "seven-track"),
        (tapes.tpc([*SIX_BIT, MARK]), "seven-track"),
        (tapes.aws([*WITH_PARITY, MARK]), "seven-track"),
        (b"".join(bytes([block[0] | 0x80]) + block[1:] for block in WITH_PARITY) + b"\x8f", "seven-track"),
        (tapes.aws(tapes.reels([[]], "ibm")[0]), "empty tape"),
        (tapes.simh([MARK, MARK]), "empty"),
        (
            tapes.simh(tapes.reels([[b"NOMINA 1978".ljust(80)]], "ansi")[0]),
            "no MARC records on it (files: LIBROS.1)",
        ),
        (tapes.simh([b"x" * (MAX_BLOCK + 2)]), "limit is 2 MiB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_tape_that_is_not_ours_is_named(data, words):
    assert words in refusal(data)


@pytest.mark.parametrize(("container", "option"), [("simh", "-s"), ("e11", "-e"), ("tpc", "-c")])
def test_mtdump_finds_the_blocks_that_were_written(container, option, tmp_path):
    blocks = reel(size=333)
    (tmp_path / "tape").write_bytes(tapes.image(blocks, container))
    dump = subprocess.run(
        [program("mtdump"), option, tmp_path / "tape"], capture_output=True, text=True
    ).stdout
    lengths = [
        int(line.split("length = ")[1].split()[0]) for line in dump.splitlines() if "length = " in line
    ]
    assert lengths == [len(block) for block in blocks if block]


@pytest.mark.parametrize("container", ["aws", "aws-split", "het-zlib", "het-bzip2"])
@pytest.mark.parametrize("blocking", ["v", "vb", "vbs"])
def test_hercules_finds_the_labels_and_records_that_were_written(container, blocking, tmp_path):
    records, tape, out = books(12, "cp037"), tmp_path / "tape.het", tmp_path / "out"
    tape.write_bytes(tapes.image(reel(blocking, records, 1000, "ibm"), container))
    assert "'LIBROS.1 " in subprocess.run([program("hetmap"), tape], capture_output=True, text=True).stdout
    subprocess.run([program("hetget"), "-u", tape, out, "1"], capture_output=True, check=True)
    assert out.read_bytes() == b"".join(records)


def test_the_reference_samples_give_the_same_records():
    files = Files({x.name: x.read_bytes() for x in sorted(shared("tapes").iterdir()) if x.suffix != ".py"})
    expected = read(files.files["records-utf8.mrc"]).lines
    sources = files.survey()
    assert [source.name for source in sources if source.refusal] == ["empty-labelled.aws"]
    assert len(sources) == len(files.files) - 1  # two of them are reels of one tape
    for source in sources:
        assert source.refusal or read_checked(source, files).lines == expected
