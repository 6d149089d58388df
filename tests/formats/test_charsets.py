import subprocess
import unicodedata

import pymarc
import pytest
from hypothesis import given
from hypothesis import strategies as st

from marcal.formats.charsets.accents import beyond_ascii
from marcal.formats.charsets.double import MAYBE_DOUBLE, mend_double_encoding
from marcal.formats.charsets.oddness import UNUSUAL
from marcal.formats.messages.errors import UsageError
from marcal.formats.reading import unknown_bytes
from support.outside import program, shared
from support.sources import book, books, iso, raw_record, read, refusal


def titled(*titles):
    return raw_record(("001", b"1"), *(("245", b"00\x1fa" + title) for title in titles))


def last_title(result):
    return result.readings[-1].record.fields[-1].data[2:]


@pytest.mark.parametrize("encoding", ["marc-8", "utf-8", "cp1252", "cp850", "cp037", "cp284", "cp500"])
def test_the_set_is_told_from_the_bytes(encoding):
    result = read(b"".join(books(2, encoding)))
    assert (result.layout.encoding, result.readings[0].encoding) == (encoding, encoding)
    assert (result.lines, result.codes) == ([book(0), book(1)], [])


@pytest.mark.parametrize("usual", ["marc-8", "utf-8", "cp1252", "cp850"])
@pytest.mark.parametrize("other", ["marc-8", "utf-8", "cp1252", "cp850"])
def test_a_record_may_differ_from_its_source(usual, other):
    result = read(b"".join(books(3, usual)) + iso(*book(3), encoding=other))
    assert (result.lines[3], result.readings[3].encoding) == (book(3), other)
    assert result.codes == ([] if usual == other else ["charset.differs"])


@pytest.mark.parametrize("encoding", ["marc-8", "cp1252", "cp850"])
@pytest.mark.parametrize("usual", ["marc-8", "utf-8"])
@pytest.mark.parametrize(
    "title",
    ["México", "Bogotá", "Educación", "García", "Muñoz", "El año", "Perú", "Pérez", "Informação"],
)
def test_one_accent_is_enough_in_a_spanish_record(title, usual, encoding):
    lines = [*book(1)[:2], f"=245  00$a{title}"]
    assert read(b"".join(books(3, usual)) + iso(*lines, encoding=encoding)).lines[3] == lines


@pytest.mark.parametrize("page", ["cp037", "cp284", "cp500"])
def test_number_signs_and_fill_characters_do_not_mislead_in_ebcdic(page):
    lines = ["=008  140317s2007####ne#a#####b####|||#0#eng##", "=245  ##$aPhysics [sic!], pat#169090"]
    result = read(iso(*lines, encoding=page))
    assert (result.lines, result.codes) == ([lines], [])


def test_fields_of_one_record_may_differ():
    result = read(titled("Educación".encode(), "Educación en México".encode("cp1252")))
    assert result.readings[0].encoding == "mixed"
    assert result.lines[0][1:] == ["=245  00$aEducación", "=245  00$aEducación en México"]


@pytest.mark.parametrize(
    ("data", "text"),
    [
        (b"Vi\xf2\xe3et", "Việt"),
        (b"Garc\xe2\xb8a", "García"),
        (b"Sovetski\xe6i \xe9casopis A\xf2hmad", "Sovetskiĭ časopis Aḥmad"),
        (b"\xebt\xecsar \xfan\xfbg", "t\u0361sar n\u0360g"),
        (b"H\x1bb2\x1bsO m\x1bp2\x1bs\x1bga\x1bs", "H₂O m²α"),
        (b"\x1b(NmIR\x1b(B \x1b)Q\xc1\x1b)!E\xe2e", "Мир ђé"),
        (b"\x1b)N\xed\xc9\xd2", "Мир"),
        (b'\x1b(S"a\x1b(B \x1b(2`\x1b(B \x1b,3G\x1b,B', "ά א ا"),
        (b"\x1b$1!04 !0a\x1b(B.", "中 京."),
        (b"&#x4E2D; e&#x0301; &#x1F;", "中 é &#x1F;"),
        (b"\x88El \x89libro\x8d", "\x98El \x9clibro\u200d"),
    ],
)
def test_marc8(data, text):
    result = read(b"".join(books(2, "marc-8")) + titled(data))
    assert (last_title(result), result.readings[-1].encoding, result.codes) == (text, "marc-8", [])


@pytest.mark.parametrize(
    ("encoding", "data", "text", "code"),
    [
        ("marc-8", b"Jos\xe2e \xff", "José \ufffd", "charset.undecodable-byte"),
        ("marc-8", b"Obra\xffs", "Obra\ufffds", "charset.undecodable-byte"),
        ("marc-8", b"Jos\xe2e\x1bZ", "José\ufffdZ", "charset.undecodable-byte"),
        ("marc-8", b"Mu\xe4noz\xe2", "Muñoz\xa0\u0301", "charset.stray-accent"),
        ("utf-8", "José ".encode() + b"\xc3", "José \ufffd", "charset.undecodable-byte"),
        ("cp1252", b"M\xe9xico \x81 regi\xf3n", "México \ufffd región", "charset.undecodable-byte"),
        ("utf-8", "x\x1fx\u0301y".encode(), "x\x1fx\u0301y", "charset.stray-accent"),
        ("marc-8", b"$1!04!0a(B", "$1!04!0a(B", "charset.lost-escapes"),
    ],
)
def test_what_cannot_be_decoded_is_marked_and_reported(encoding, data, text, code):
    result = read(b"".join(books(2, encoding)) + titled(data))
    assert last_title(result) == text
    assert code in result.codes


@pytest.mark.parametrize(
    ("data", "text", "encoding"),
    [
        (
            b"Pr\xc2eface d'H\xc2el\xc1ene, Fran\xd0cois, \xf8\xc2odz",
            "Préface d'Hélène, François, łódz",
            "iso-5426",
        ),
        (b"Dvo\xc9r\xc2ak, Bed\xc9rich, Mu\xc4noz", "Dvořák, Bedřich, Muñoz", "marc-8-shifted"),
    ],
)
def test_relatives_of_marc8(data, text, encoding):
    result = read(titled(data))
    assert (last_title(result), result.layout.encoding) == (text, encoding)


@pytest.mark.parametrize("page", ["cp1251", "koi8-r", "cp866", "cp1253"])
def test_another_script_is_never_garbled_in_silence(page):
    text = "Ιστορία της ελληνικής γλώσσας" if page == "cp1253" else "История русского языка"
    data = titled(text.encode(page))
    assert {"charset.doubtful", "charset.undecodable-byte"} & set(read(data).codes)
    result = read(data, encoding=page)
    assert (last_title(result), result.codes) == (text, [])


def test_the_users_encoding_is_obeyed():
    assert last_title(read(titled("é".encode()), encoding="latin1")) == "Ã©"
    assert "not in EBCDIC" in refusal(titled(b"x"), encoding="cp284")


LOCAL = (
    b"".join(books(2, "cp037")).replace("é".encode("cp037"), b"\x9b").replace("ñ".encode("cp037"), b"\x08")
)


def test_unknown_bytes_are_listed_in_context():
    result = read(LOCAL)
    listed = {entry.byte: entry for entry in unknown_bytes(result.readings, result.layout)}
    assert listed[0x08].occurrences == 6
    assert any("Mu<08>oz" in context for context in listed[0x08].contexts)
    assert any("M<9B>xico" in context or "Jos<9B>" in context for context in listed[0x9B].contexts)


def test_a_byte_table_reads_a_local_set():
    result = read(LOCAL, byte_table="# local\nbase = cp037\n9B = é\n08 = U+006E U+0303  # n, tilde\n")
    assert (result.lines, result.codes) == ([book(0), book(1)], [])


@pytest.mark.parametrize(("data", "order"), [(b"Jos\x90e", ""), (b"Jose\x90", "accents = after")])
def test_accents_of_a_byte_table(data, order):
    assert last_title(read(titled(data), byte_table=f"90 = U+0301\n{order}")) == "José"


@pytest.mark.parametrize(
    "line", ["9B", "9G = x", "7B = y", "1E = x", "9B = U+30", "base = cp9999", "accents = up"]
)
def test_a_mistake_in_a_byte_table_names_its_line(line):
    with pytest.raises(UsageError, match="line 2"):
        read(LOCAL, byte_table=f"7B = Ñ\n{line}")


@pytest.mark.parametrize("wrong", ["latin-1", "cp1252"])
@pytest.mark.parametrize(
    "text", ["México", "Muñoz", "¿Qué?", "Perú", "São João", "AÑO", "à", "l’été", "Мир", "zhiznʹ", "nº 3"]
)
def test_doubly_encoded_utf8_is_mended(text, wrong):
    double = text.encode().decode(wrong)
    assert MAYBE_DOUBLE.search(double)
    assert mend_double_encoding(f"\x1fa{double}\x1fbregión") == f"\x1fa{text}\x1fbregión"
    assert mend_double_encoding(double.encode().decode("latin-1")) == text


def test_cp850_under_two_other_layers_is_mended():
    assert mend_double_encoding("DESAGÂ\x9aES") == "DESAGÜES"


def test_an_endless_run_of_accents_is_broken_up_before_it_is_composed():
    title = last_title(read(titled(("x" + "\u0301\u0323" * 2400).encode())))
    assert (title.count("\u034f"), len(title.replace("\u034f", ""))) == (24, 4801)


@pytest.mark.parametrize(
    ("double", "text"),
    [
        ("Josâe", "José"),
        ("Muänoz", "Muñoz"),
        ("Ibâaänez", "Ibáñez"),
        ("Garcâia", "García"),
        ("Perâu", "Perú"),
        ("Montaäna", "Montaña"),
        ("Martâin", "Martín"),
        ("lingèuâistica", "lingüística"),
        ("ÅQuâe es?", "¿Qué es?"),
        ("Informaðcäao", "Informação"),
    ],
)
def test_marc8_passed_through_latin1_is_mended(double, text):
    assert MAYBE_DOUBLE.search(double)
    assert mend_double_encoding(double) == text


@pytest.mark.parametrize(
    "text",
    [
        "SÃO PAULO, NÃO",
        "«PERÚ» «IRMÃ» “JOSÉ” AQUÍ…",
        "Mãe, câmara, cãibra, Goiânia, Piauí, área, cardeais, Sáenz, Páez, estáis, Hawái, Dubái, Shanghái",
        "« L'été\xa0» théâtre, café\xa0: Âge, «\xa0À\xa0»",
        "Dänemark, Männer, Universität, Häuser, Hänen",
        "pârâu, mâine, pâinea",
        "Châu Âu, câu",
        "Fuß“ groß»",
    ],
)
def test_sound_text_is_not_mended(text):
    for part in (text, *text.split(", ")):
        assert mend_double_encoding(part) is None


@pytest.mark.parametrize("name", ["uva-marc8.mrc", "quirks/brkrtest.mrc"])
def test_real_marc8_is_decoded_as_yaz_decodes_it(name):
    path = shared(f"corpus/{name}")
    command = [program("yaz-marcdump"), "-f", "marc8", "-t", "utf8", "-o", "marc", path]
    theirs = pymarc.MARCReader(
        subprocess.run(command, capture_output=True, check=True).stdout, force_utf8=True
    )
    for reading, record in zip(read(path.read_bytes()).readings, theirs, strict=True):
        expected = [unicodedata.normalize("NFC", x.as_marc("utf-8")[:-1].decode()) for x in record.fields]
        assert [field.indicators + field.data for field in reading.record.fields] == expected


@given(st.text(st.sampled_from("aeAN ?\x1f\x1eáéñç¿Áô\xa0\u0301Ж"), max_size=30))
def test_what_is_unusual_in_a_text_is_unusual_in_its_stretch_beyond_ascii(text):
    assert UNUSUAL.findall(beyond_ascii(text)) == UNUSUAL.findall(text)


@pytest.mark.parametrize(
    ("title", "language", "is_doubtful"),
    [
        (b"\xc5land", b"swe", True),
        (b"The fables of \xc6sop", b"eng", True),
        (b"M\xe2exico, \xc5hacia d\xe2onde?", b"eng", False),
        (b"M\xe2exico, \xc5hacia d\xe2onde", b"spa", False),
    ],
)
def test_an_opening_sign_that_nothing_closes_may_be_a_letter_of_latin_1(title, language, is_doubtful):
    odd = raw_record(("008", b"771205s1977".ljust(35) + language + b" d"), ("245", b"00\x1fa" + title))
    assert read(b"".join(books(3, "marc-8")) + odd).codes == ["charset.doubtful"] * is_doubtful


def test_a_letter_won_back_from_a_control_is_mended_with_the_rest():
    once = mend_double_encoding("aÂƒ±¿QuÃ©")
    assert (once, mend_double_encoding(once)) == ("aⱿQué", None)
