import bz2
import gzip
import io
import lzma
import pickle
import random
import tracemalloc
import zipfile

import pytest

from marcal.formats.messages.errors import UsageError
from marcal.formats.reading import read_source, survey_sources
from marcal.formats.source import InputFile, Ledger, Overrides
from support.outside import shared
from support.sources import Files, book, books, iso, read, read_checked, refusal, zipped

PLAIN = b"".join(books(3))
MANY = b"".join(
    iso(*book(number), f"=020  \\\\$a{random.Random(number).getrandbits(256)}") for number in range(600)
)
PACKERS = {
    "gzip": gzip.compress,
    "bzip2": bz2.compress,
    "xz": lzma.compress,
    "zip": lambda x: zipped({"a": x}),
}


@pytest.mark.parametrize("name", PACKERS)
def test_compressed_input(name):
    result = read(PACKERS[name](MANY))
    assert (result.layout.compression, result.source.splittable) == (name, False)
    assert (result.readings, result.ledger) == (read(MANY).readings, read(MANY).ledger)


@pytest.mark.parametrize("name", ["gzip", "bzip2", "xz"])
def test_streams_that_follow_one_another(name):
    packed = PACKERS[name](PLAIN)
    assert len(read(packed * 2 + bytes(9)).readings) == 6
    result = read(packed + b"X" + packed[1:])
    assert (len(result.readings), result.source_codes) == (3, ["source.broken-compression"])


def test_a_compressed_file_that_is_cut_off_gives_what_it_has():
    result = read(gzip.compress(MANY)[:-5000])
    assert result.source_codes == ["source.broken-compression"]
    assert MANY.startswith(b"".join(reading.raw for reading in result.readings))
    assert len(result.readings) > 400


@pytest.mark.parametrize("method", [zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2])
def test_a_zip_bomb_is_unpacked_in_flat_memory(method):
    files = Files(zipped({"a": PLAIN + bytes(64 << 20)}, method))
    [source] = files.survey()
    tracemalloc.start()
    try:
        assert len(list(read_source(source, files, Ledger()))) == 3
        assert tracemalloc.get_traced_memory()[1] < 48 << 20
    finally:
        tracemalloc.stop()


def test_each_member_of_a_zip_is_a_source():
    members = {"año 1/a.mrc": PLAIN, "__MACOSX/._a": b"x", "b.gz": gzip.compress(PLAIN), "c.pdf": b"%PDF-1.4"}
    files = Files({"todo.zip": zipped(members)})
    sources = files.survey()
    assert [source.name for source in sources] == ["todo.zip/año 1/a.mrc", "todo.zip/b.gz", "todo.zip/c.pdf"]
    assert [len(read_checked(source, files).lines) for source in sources[:2]] == [3, 3]
    assert "PDF" in sources[2].refusal.en
    assert pickle.loads(pickle.dumps(sources)) == sources


UNIMARC = iso("=001  1", "=100  \\\\$a19770101d1977", "=200  1\\$aObra", "=801  \\0$aPT")


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "empty"),
        (b"\r\n \n", "empty"),
        (gzip.compress(b""), "empty"),
        (b"Estimada colega:\nle envio el catalogo.", "No MARC record"),
        (random.Random(1).randbytes(50_000), "No MARC record"),
        (b"%PDF-1.7\n", "PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "spreadsheet"),
        (zipped({"[Content_Types].xml": b"", "xl/workbook.xml": b""}), "spreadsheet"),
        ("título;autor\nObra;Ana\n".encode("utf-16"), "CSV"),
        (b"<html><body>404</body></html>", "HTML"),
        (b'{"error": "not found"}', "JSON"),
        (UNIMARC * 3, "UNIMARC"),
        (zipped({}), "no file"),
        (zipped({"a": PLAIN})[:-30], "cannot be opened"),
        (zipped({"a": zipped({"a": PLAIN})}), "inside another"),
        (gzip.compress(PLAIN)[:12], "damaged"),
        (gzip.compress(gzip.compress(gzip.compress(gzip.compress(PLAIN)))), "limit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_not_ours_is_named(data, words):
    assert words in refusal(data)


def test_an_unreadable_file_does_not_stop_the_others():
    def opener(path):
        if path == "locked":
            raise PermissionError(13, "Permission denied")
        return io.BytesIO(PLAIN)

    locked, sound = survey_sources([InputFile(x, x, 9) for x in ("locked", "sound")], opener, Overrides())
    assert "Permission denied" in locked.refusal.en
    assert sound.refusal is None


def test_a_named_form_finds_records_beyond_the_sample():
    data = b"x" * 300_000 + PLAIN
    assert "--form" in refusal(data)
    assert len(read(data, form="iso2709").lines) == 3


@pytest.mark.parametrize(
    ("overrides", "hint"),
    [
        ({"form": "marcxm"}, "'marcxml'"),
        ({"container": "sim"}, "'simh'"),
        ({"labels": "ibn"}, "'ibm'"),
        ({"blocking": "vbx"}, "'vb"),
        ({"encoding": "cp8500"}, "'cp850'"),
        ({"encoding": "base64"}, "base64"),
        ({"encoding": "cp850", "byte_table": "90 = x"}, "exclude"),
    ],
)
def test_a_wrong_override_is_a_usage_error(overrides, hint):
    with pytest.raises(UsageError, match=hint):
        Files(PLAIN).survey(**overrides)


def test_every_real_oddity_is_accounted_for():
    for path in sorted(shared("corpus/quirks").iterdir()):
        assert read(path.read_bytes()).lines
