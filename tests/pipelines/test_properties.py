"""The promises of the design, on catalogues drawn from the sample and then damaged."""

from hypothesis import given, settings
from hypothesis import strategies as st

from support.runs import SAMPLE, content, marc_bytes, marcal, migrate, table

RECORDS = [raw + b"\x1d" for raw in SAMPLE.read_bytes().split(b"\x1d")[:-1]]


@st.composite
def catalogues(draw):
    """The first records stay sound, so that the file is still known for MARC."""
    chosen = draw(st.lists(st.sampled_from(RECORDS), min_size=3, max_size=25))
    data = bytearray(draw(st.sampled_from([b"", b"\n", b"\r\n", b"\0\0"])).join(chosen))
    for _ in range(draw(st.integers(0, 6))):
        at = draw(st.integers(0, len(data) - 1))
        data[at : at + draw(st.integers(0, 3))] = draw(
            st.binary(max_size=3) | st.sampled_from([b"\x1d", b"\x1e", b"\x1f"])
        )
    return b"".join(RECORDS[:3]) + data


def run_of(data, tmp_path_factory):
    folder = tmp_path_factory.mktemp("drawn")
    (folder / "old.mrc").write_bytes(data)
    return folder, migrate(folder / "old.mrc", folder / "whole")


@settings(max_examples=20)
@given(data=catalogues(), shard_size=st.integers(300, 6000))
def test_any_shard_size_gives_the_same_bytes_and_rows(tmp_path_factory, data, shard_size):
    folder, whole = run_of(data, tmp_path_factory)
    split = migrate(folder / "old.mrc", folder / "split", "--shard-size", shard_size)
    assert content(split) == content(whole)
    assert (split / "report.html").read_bytes() == (whole / "report.html").read_bytes()


@settings(max_examples=3)
@given(data=catalogues(), shard_size=st.integers(300, 2000))
def test_two_workers_give_the_same_bytes_and_rows(tmp_path_factory, data, shard_size):
    folder, whole = run_of(data, tmp_path_factory)
    split = migrate(folder / "old.mrc", folder / "split", "--shard-size", shard_size, "--workers", 2)
    assert content(split) == content(whole)


@settings(max_examples=25)
@given(data=catalogues())
def test_undoing_gives_the_source_and_a_second_pass_changes_nothing(tmp_path_factory, data):
    folder, whole = run_of(data, tmp_path_factory)
    assert marcal("verify", whole).code == 0
    again = migrate(whole, folder / "again")
    assert table(again, "changes") == []
    assert marc_bytes(again) == marc_bytes(whole)
