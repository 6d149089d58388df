"""However a source is shared among workers, the result is that of an unsplit read."""

import gzip
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support import tapes
from support.bases import base, values
from support.runs import SAMPLE, SAMPLE_TAPE, content, manifest, marc_bytes, marcal, migrate
from support.sources import aleph, books, iso, read, tarred, written, zipped

RECORDS = books(12)
PLAIN = b"".join(RECORDS)
DAMAGED = b"".join([*RECORDS[:5], b"junk", RECORDS[5][:90], *RECORDS[6:], b"\r\n"])


def tape(container, blocking, per_reel=10**9):
    reels = tapes.reels([tapes.blocked(RECORDS, blocking, size=1000)], "ansi", blocking, 1000, 0, per_reel)
    return {f"reel{number}": tapes.image(reel, container) for number, reel in enumerate(reels)}


SOURCES = {
    "tape": tape("simh", "ansi-s"),
    "compressed tape": tape("het-zlib", "ansi-d"),
    "reels": tape("aws", "ansi-s", per_reel=2),
    "gzip": {"old": gzip.compress(DAMAGED)},
    "cut gzip": {"old": gzip.compress(PLAIN, 0)[:-200]},
    "zip": {"old": zipped({"a": PLAIN, "b": RECORDS[0], "c": DAMAGED})},
    "tar": {"old": tarred({"a": DAMAGED, "b": aleph(5).encode()})},
    "aleph": {"old": aleph(12).encode("utf-16")},
    "isis base": base([values(number) for number in range(12)], old={2: values(20)}, deleted=[4]),
    **{form: {"old": written(read(PLAIN), form)} for form in ("xml", "json", "mrk")},
}


@pytest.fixture(scope="module")
def unsplit(tmp_path_factory):
    @cache
    def run_of(name):
        folder = tmp_path_factory.mktemp("source")
        (folder / "in").mkdir()
        for file, data in SOURCES[name].items():
            (folder / "in" / file).write_bytes(data)
        return folder / "in", content(migrate(folder / "in", folder / "whole"))

    return run_of


@pytest.mark.parametrize("name", SOURCES)
@settings(max_examples=2)
@given(shard_size=st.integers(1, 1200))
def test_any_source_at_any_shard_size(name, shard_size, unsplit, tmp_path_factory):
    """The first size drawn is 1, which splits between every two records."""
    source, due = unsplit(name)
    run = migrate(source, tmp_path_factory.mktemp("split") / "run", "--shard-size", shard_size)
    assert len(manifest(run)["parts"]) > 2
    assert content(run) == due
    assert marcal("verify", run).code == 0


def test_tiny_files_share_a_part_and_every_command_tells_them_apart(tmp_path):
    (tmp_path / "in").mkdir()
    for number, record in enumerate(RECORDS):
        (tmp_path / "in" / f"{number}.mrc").write_bytes(record)
    shared = migrate(tmp_path / "in", tmp_path / "shared")
    apart = migrate(tmp_path / "in", tmp_path / "apart", "--shard-size", 1000)
    assert [len(manifest(run)["parts"]) for run in (shared, apart)] == [1, len(RECORDS)]
    assert content(shared) == content(apart)
    assert marcal("verify", shared).code == 0
    assert " 0  differ" in marcal("diff", shared, apart).out
    assert marcal("explain", shared, "10.mrc:0000000000") == marcal("explain", apart, "MX000010")


def test_verify_and_validate_say_the_same_on_two_workers(tmp_path):
    run = migrate(SAMPLE_TAPE, tmp_path / "run", "--shard-size", 50_000)
    checking = ("validate", SAMPLE, run, "--for", "koha")
    assert marcal(*checking, "--workers", 2) == marcal(*checking)
    part = sorted(run.glob("marc/*"))[1]
    part.write_bytes(part.read_bytes().replace(b"rda", b"RDA"))
    done = marcal("verify", run, "--workers", 2)
    assert (done.code, done) == (1, marcal("verify", run))
    assert list(run.glob(".*")) == []


@pytest.mark.parametrize("size", [1, 3])
def test_a_catalogue_kept_in_tiny_files_is_converted_as_the_whole_is(tmp_path, size):
    collations = ["9 p. :$bill.", *["9 p."] * (20 * size - 1)]  # only the first shows its language
    records = [iso("=245  00$aTitle.", f"=300  \\\\$a{each}") for each in collations]
    (tmp_path / "whole.mrc").write_bytes(b"".join(records))
    members = {f"{at:02}": b"".join(records[at : at + size]) for at in range(0, len(records), size)}
    (tmp_path / "apart.zip").write_bytes(zipped(members))
    whole, apart = (migrate(tmp_path / name, tmp_path / name[:5]) for name in ("whole.mrc", "apart.zip"))
    assert marc_bytes(apart) == marc_bytes(whole)
    assert marc_bytes(apart).count(b"9 pages") == len(records)
