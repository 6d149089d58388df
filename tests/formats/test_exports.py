"""Files as library systems export them."""

from dataclasses import replace

import pytest

from marcal.formats.reading import parse_raw
from marcal.formats.sheets.review_sheet import fingerprint
from marcal.formats.text.notation import to_lines
from support.exports import BOOKS, EXPORTS
from support.outside import shared
from support.sources import LEADER, book, iso, raw_record, read, refusal

SAVED = [
    str.encode,
    lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    lambda text: text.replace("\n", "  \n", 9).replace("é\n", "é\t\n").encode("utf-8-sig"),
    lambda text: text.replace("\n", "\n\n").rstrip().encode(),
]


@pytest.mark.parametrize(("form", "at"), [(form, at) for form in EXPORTS for at in range(len(EXPORTS[form]))])
def test_each_form_gives_the_same_books_however_it_was_saved(form, at):
    for saved in SAVED:
        result = read(saved(EXPORTS[form][at]))
        assert (result.layout.form, result.lines) == (form, BOOKS)
        assert {reading.record.leader for reading in result.readings} == {LEADER}
        assert set(result.codes) <= {"text.symphony-form-line", "leader.from-isis-field"}


@pytest.mark.parametrize(
    ("short", "codes"), [("jm a0c a", "cjm a a"), ("gm  0n7i", "ngm  7i"), ("amIa0d", "dam  Ia")]
)
def test_symphonys_short_leader(short, codes):
    leader = read(EXPORTS["symphony"][0].replace("am  0n", short).encode()).readings[0].record.leader
    assert leader[5:10] + leader[17:19] == codes


def test_lines_that_only_look_like_records_are_refused():
    assert refusal(b"*** DOCUMENT BOUNDARY ***\nFORM=LDUSER\n.USER_ID.   |a1\n")
    assert refusal(b"100 12 libros\n200 30 revistas\n")


def mrk(*lines):
    return "\n".join([f"=LDR  {LEADER}", *lines, ""]).encode()


@pytest.mark.parametrize("gap", ["\n\n", "\n", "\r\n\r\n"])
@pytest.mark.parametrize("size", [1, 5])
def test_a_leader_that_closes_its_record(gap, size):
    leaders = [LEADER.replace("nam", codes) for codes in ("nem", "cam", "nas")]
    books = [lines if size > 1 else lines[3:4] for lines in BOOKS]
    text = gap.join("\n".join([*lines, f"=LDR  {x}"]) for lines, x in zip(books, leaders, strict=True))
    result = read(text.encode())
    assert (result.lines, [x.record.leader for x in result.readings], result.codes) == (books, leaders, [])


def test_a_record_without_its_leader_does_not_take_the_next_ones():
    result = read("\n".join(BOOKS[0]).encode() + b"\n\n" + mrk(*BOOKS[1]))
    assert [reading.record.leader[5:8] for reading in result.readings] == ["   ", "nam"]


@pytest.mark.parametrize("codec", ["utf-8", "utf-16-le"])
def test_a_record_that_is_now_cut_otherwise_keeps_its_old_fingerprint(codec):
    first, second, leader = "\r\n".join(BOOKS[0]), "\r\n".join(BOOKS[1]), f"=LDR  {LEADER}"
    result = read(f"{first}\r\n{leader}\r\n\r\n{second}\r\n{leader}\r\n".encode(codec))
    assert fingerprint(first.encode(codec)) in result.readings[0].aliases
    assert fingerprint(f"{leader}\r\n\r\n{second}".encode(codec)) in result.readings[1].aliases
    assert read(mrk(*BOOKS[0]) + b"\n" + mrk(*BOOKS[1])).readings[1].aliases == ()


@pytest.mark.parametrize("at", [0, 2, 5])
def test_a_field_000_that_is_no_leader(at):
    result = read(mrk(*BOOKS[0][:at], "=000  1\\$aSoto, Clara.", *BOOKS[0][at:]) * 2)
    assert result.lines == [[*BOOKS[0][:at], "=886  2\\$a000$b1 $aSoto, Clara.", *BOOKS[0][at:]]] * 2
    assert read(mrk(*BOOKS[0][:at], "=000  12345", *BOOKS[0][at:])).lines[0][at] == "=886  2\\$a000$b12345"
    assert read(mrk(*BOOKS[0]).replace(b"=LDR", b"=000") * 2).lines == [BOOKS[0]] * 2


@pytest.mark.parametrize(
    "line",
    [
        "=500  \\\\$aValuado en US¤ 40 y ¤1,200 pesos; luego (¤35) o 20¤",
        "=500  \\\\$aCostó ¤5 en 1950.$5MX-XX",
        "=020  \\\\$a9681600010$c¤12.50",
        "=952  \\\\$cU¤S90,18$g¤120.00$70$8GEN$912",
        "=949  \\\\$aCostó ¤300 pesos, o Bs¤200",
        "=082  04$a863 $221",
        "=500  \\\\$6880-01$31980-1985 $81.2$aNota$9104",
        "=500  \\\\$a Nota $5 DLC",
        "=650  \\0$aArte $01234$=x",
    ],
)
def test_a_dollar_sign_is_told_from_a_subfield_mark(line):
    result = read(mrk(line.replace("¤", "$")))
    assert result.lines == [[line.replace("¤", "{dollar}")]]
    assert bool(result.codes) == ("¤" in line)


def test_blanks_at_the_end_of_a_line_are_data_only_where_the_length_is_fixed():
    fixed = "771205s1977    mx            000 0 spa  "
    result = read(
        mrk("=001  1 ", f"=008  {fixed}  ", "=010  \\\\$a   74009772  ", "=245  00$aUno\t", "=500  \\\\$ax")
    )
    assert [field.data for field in result.readings[0].record.fields] == [
        "1",
        fixed,
        "\x1fa   74009772 ",
        "\x1faUno",
        "\x1fax",
    ]


@pytest.mark.parametrize(
    ("pieces", "whole"),
    [
        (["$aUno --^", "$9^^$aDos --^", "$9^^$aTres$gx"], "$aUno -- Dos -- Tres$gx"),
        (["$tUno", "$9^$tDos"], "$tUno$tDos"),
    ],
)
def test_a_field_that_aleph_cut_is_rejoined_in_any_form(pieces, whole):
    sequential = "".join(f"000000001 5050  L {piece.replace('$', '$$')}\n" for piece in pieces).encode()
    for data in (sequential, iso(*(f"=505  0\\{piece}" for piece in pieces))):
        assert read(data).lines == [[f"=505  0\\{whole}"]]


@pytest.mark.parametrize(
    ("found", "meant"),
    [
        ("$aRíos$\x14Historia.", "$aRíos$aHistoria."),
        ("$aRíos$\x00xHistoria.", "$aRíos$xHistoria."),
        ("$aRíos$ xHistoria.", "$aRíos$xHistoria."),
        ("$a$.b1234567x", "$a.b1234567x"),
        ("$(OCoLC)12", "$a(OCoLC)12"),
        ("$aRíos$(Geografía)", "$aRíos (Geografía)"),
    ],
)
def test_a_stray_delimiter_eats_no_letter(found, meant):
    result = read(iso(f"=650  \\4{found}"))
    assert (result.lines, result.codes) == ([[f"=650  \\4{meant}"]], ["field.stray-delimiter"])
    assert result.readings[0].findings[0].field == result.readings[0].record.fields[0]


@pytest.mark.parametrize(
    ("data", "text"), [(b"\x1bgXr\x1bs \x1bgsrxaol\x1bs", "Το ποταμι"), (b"Rayos \x1bgabc\x1bs", "Rayos αβγ")]
)
def test_sierras_greek_and_the_standards_symbols(data, text):
    assert read(raw_record(("245", b"10\x1fa" + data))).lines == [[f"=245  10$a{text}"]]


@pytest.mark.parametrize(
    ("data", "line"),
    [
        (mrk("=500  \\\\$aA $1,200 ", "=500  \\\\$ax"), "=500  \\\\$aA $1,200 "),
        (iso("=997  \\\\$a$.b1"), "=997  \\\\$a$.b1"),
        (iso("=505  0\\$aUno^", "=505  0\\$9^^$aDos"), "=505  0\\$aUno^"),
        (raw_record(("245", b"10\x1fa\x1bgXa\x1bs")), "=245  10$a\ufffdα"),
    ],
)
def test_the_first_edition_reads_as_it_did(data, line):
    result = read(data)
    assert to_lines(parse_raw(result.readings[0].raw, replace(result.layout, edition=1)))[1] == line
    assert result.lines[0][0] != line


def test_a_line_copied_from_a_web_page_has_blanks():
    line = "245 10 $a ¿Qué es la lingüística? [tomo 1]"
    assert read(EXPORTS["line"][0].replace(line, line.replace(" ", "\xa0")).encode()).lines == BOOKS


@pytest.mark.parametrize("tag", ['"008"', '"245"'])
def test_an_unknown_part_of_a_json_field_is_reported(tag):
    result = read(EXPORTS["json"][1].replace(tag, f'{tag}, "nota": "x"', 1).encode())
    assert (result.lines[0], result.codes) == (book(0), ["record.unlisted-data"])


def test_real_leaders_that_come_last_are_those_of_the_librarys_own_conversion():
    ours, theirs = (
        read(shared(f"corpus/isis/{x}").read_bytes())
        for x in ("catalis-leader-last.mrk", "catalis.answer.mrc")
    )
    assert [x.record.leader[5:8] for x in ours.readings] == [x.record.leader[5:8] for x in theirs.readings]
