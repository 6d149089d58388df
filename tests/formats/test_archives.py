import bz2
import gzip
import io
import lzma
import random
import tarfile

import pytest

from marcal.formats.reading import read_source
from marcal.formats.source import Ledger
from support.sources import Files, book, books, iso, read, read_checked, refusal, tarred, zipped

PLAIN = b"".join(books(3))
PACKERS = {"tar": bytes, "gzip+tar": gzip.compress, "bzip2+tar": bz2.compress, "xz+tar": lzma.compress}


@pytest.mark.parametrize("name", PACKERS)
def test_a_tar_of_one_file_is_that_file(name):
    result = read(PACKERS[name](tarred({"./._a": b"x", "./a": PLAIN})))
    assert (result.source.name, result.layout.compression) == ("input", name)
    assert (result.readings, result.ledger) == (read(PLAIN).readings, read(PLAIN).ledger)


@pytest.mark.parametrize("form", [tarfile.GNU_FORMAT, tarfile.PAX_FORMAT])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_each_member_of_a_tar_is_a_source_in_any_order(pack, form):
    long = "año " * 40
    members = {long: PLAIN, "filler.pdf": b"%PDF-" + bytes(3 << 20), "b.gz": gzip.compress(PLAIN * 2)}
    files = Files({"t": pack(tarred(members, form))})
    first, _, last = files.survey()
    assert (first.name, last.name) == (f"t/{long}", "t/b.gz")
    assert [len(read_checked(source, files).lines) for source in (last, first)] == [6, 3]


def test_tars_that_follow_one_another_are_one():
    assert len(Files(tarred({"a": PLAIN}) + tarred({"b": PLAIN})).survey()) == 2


TWO = tarred({"a": PLAIN, "b": PLAIN}, tarfile.GNU_FORMAT)
SECOND = TWO.index(b"b" + bytes(99))


@pytest.mark.parametrize(
    "data",
    [
        TWO[:SECOND] + b"x" + TWO[SECOND + 1 :],
        TWO[: SECOND + 700],
        TWO[: SECOND + 9],
        gzip.compress(TWO)[:-3],
    ],
    ids=["header", "cut in data", "cut in header", "checksum"],
)
def test_a_damaged_tar_gives_what_it_has_and_says_so(data):
    files = Files(data)
    first, *_, last = files.survey()
    assert len(read_checked(first, files).lines) == 3
    assert "cannot be read to its end" in last.refusal.en


def test_limits_hold_for_a_tar(monkeypatch):
    assert "inside another" in refusal(zipped({"a": TWO}))
    assert "inside another" in refusal(tarred({"a": gzip.compress(TWO)}))
    assert "limit" in refusal(gzip.compress(gzip.compress(tarred({"a": gzip.compress(PLAIN)}))))
    assert "1 MiB" in refusal(gzip.compress(tarred({"a" * (2 << 20): PLAIN})))
    monkeypatch.setattr("marcal.formats.survey.wrappers.MAX_MEMBERS", 1)
    assert "limit" in refusal(TWO)


@pytest.mark.parametrize("pack", [zipped, tarred, lambda x: gzip.compress(tarred(x), 1)])
def test_the_bytes_read_grow_in_step_with_the_members(pack, monkeypatch):
    monkeypatch.setattr("marcal.formats.streams.tar._KEPT", 1 << 17)

    def bytes_read(count):
        sizes = []

        class Counted(io.BytesIO):
            def read(self, size=-1):
                sizes.append(len(data := super().read(size)))
                return data

        class CountedFiles(Files):
            def __call__(self, path):
                return Counted(self.files[path])

        note = f"=500  \\\\$a{random.Random(1).randbytes(2000).hex()}"
        files = CountedFiles(pack({f"{at}.mrc": iso(*book(at), note) for at in range(count)}))
        assert sum(len(list(read_source(source, files, Ledger()))) for source in files.survey()) == count
        return sum(sizes)

    assert bytes_read(160) < 5 * bytes_read(40)
