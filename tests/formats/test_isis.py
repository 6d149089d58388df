import pytest

from support.outside import shared
from support.sources import book, isis, iso, read, refusal

BOOKS = [book(number, 9 * number) for number in range(4)]


@pytest.mark.parametrize("encoding", ["cp850", "cp1252", "utf-8"])
@pytest.mark.parametrize(
    ("width", "line_end"), [(80, b"\r\n"), (80, b"\n"), (80, b"\r"), (64, b"\n"), (9999, b"\n"), (80, b"")]
)
def test_an_export_however_it_is_wrapped(encoding, width, line_end):
    result = read(
        b"".join(isis(*x, encoding=encoding, width=width, line_end=line_end) for x in BOOKS) + b"\x1a"
    )
    assert (result.layout.form, result.layout.encoding) == ("isis", encoding)
    assert (result.lines, result.codes) == (BOOKS, [])


def test_terminators_and_line_ends_may_occur_in_the_text():
    lines = ["=001  1", "=245  #0$aCuento #3 ##", "=500  ##$aUno\r\nDos\n2^"]
    assert read(isis(*lines) * 2).lines == [lines] * 2


@pytest.mark.parametrize("wrapped", [False, True])
def test_standard_terminators_with_isis_subfields(wrapped):
    raws = [iso(*x).replace(b"\x1fa", b"^A") for x in BOOKS]
    lines = [raw[at : at + 80].ljust(80) + b"\n" for raw in raws for at in range(0, len(raw), 80)]
    assert read(b"".join(lines if wrapped else raws)).lines == BOOKS


def test_an_export_that_was_recoded_after_it_was_wrapped():
    lines = [[*x, "=500  ##$aNúmero #1"] for x in BOOKS]
    result = read(b"".join(isis(*x) for x in lines).decode("cp1252").encode())
    assert result.lines == lines
    assert set(result.codes) == {"directory.recounted", "record.wrong-length"}


def test_a_record_that_breaks_off_costs_only_itself():
    result = read(isis(*BOOKS[0]) + isis(*BOOKS[1])[:150] + isis(*BOOKS[2]))
    assert (result.lines[0], result.lines[2]) == (BOOKS[0], BOOKS[2])
    assert "record.cut-off" in result.codes


def test_a_base_that_is_not_marc_is_named():
    assert "CEPAL" in refusal(isis("=004  M", "=005  m", "=006  m", "=018  10$aInforme"))
    assert "tags of its own" in refusal(isis("=024  10$aInforme", "=070  10$aAna"))


def test_real_titles_match_the_librarys_own_conversion():
    ours, theirs = (
        read(shared(f"corpus/isis/{x}").read_bytes()) for x in ("catalis.iso", "catalis.answer.mrc")
    )
    titles = [[x.record.first("245").get("a") for x in result.readings] for result in (ours, theirs)]
    assert titles[0] == titles[1]
