import io
import json
import subprocess

import pymarc
import pytest

from marcal.formats.charsets.plain_text import decode_text
from marcal.formats.streams.limits import MAX_RECORD
from marcal.formats.text.mrk import parse_line
from marcal.formats.text.notation import to_line
from marcal.formats.writing import TooLong, to_iso2709
from support.outside import program
from support.sources import aleph, book, books, iso, raw_record, read, written

BOOKS = [book(number) for number in range(3)]
FORMS = ("xml", "json", "mrk", "aleph")


def text_of(form):
    return aleph(3) if form == "aleph" else written(read(b"".join(books(3))), form).decode()


SAVED = {
    "utf-8": str.encode,
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be without mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "cp1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "double spaced": lambda text: ("\n" + text.replace("\n", "\n \n")).encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "dos end of file": lambda text: text.encode() + b"\x1a",
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("saved", SAVED)
def test_however_it_was_saved(form, saved):
    result = read(SAVED[saved](text_of(form)))
    assert result.lines == BOOKS
    assert set(result.codes) <= {"text.aleph-format-line"}


@pytest.mark.parametrize("saved", list(SAVED)[:8])
def test_a_users_text_file_however_it_was_saved(saved):
    assert decode_text(SAVED[saved]("año = 1\n€\n")) == "año = 1\n€\n"


def test_a_stray_byte_does_not_garble_the_rest_of_a_small_file():
    assert decode_text("México, región, ".encode() + "año".encode("cp1252")) == "México, región, año"
    assert decode_text("«JOSÉ», año".encode("cp1252")) == "«JOSÉ», año"  # É» is sound UTF-8 by chance


@pytest.mark.parametrize("form", ["mrk", "aleph"])
@pytest.mark.parametrize(("old", "new"), [("\n", "  \n"), ("500  ", "500\xa0\xa0")])
def test_blanks_that_an_editor_or_a_web_page_added(form, old, new):
    assert read(text_of(form).replace(old, new).encode()).lines == BOOKS


def test_a_blank_line_parts_marcedit_records_only_where_the_tags_start_again():
    text = "=100  1\\$aAna\n=245  10$aUno\n\n=500  \\\\$aNota\n\n=100  1\\$aEva\n=245  10$aDos\n"
    assert [[line[1:4] for line in lines] for lines in read(text.encode()).lines] == [
        ["100", "245", "500"],
        ["100", "245"],
    ]


def with_second_damaged(form, old, new):
    data = text_of(form).encode()
    at = data.index(old, data.index(b"tomo 0") + 20)
    result = read(data[:at] + new + data[at + len(old) :])
    assert (result.lines[0], result.lines[-1], len(result.readings)) == (BOOKS[0], BOOKS[2], 3)
    return result


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        (b"nam", b"", "leader.wrong-size"),
        (b"245", b"2?5", "field.unreadable-tag"),
        (b"Jos", b"J\xffs", "charset.undecodable-byte"),
    ],
)
def test_a_damaged_record_is_repaired(form, old, new, code):
    result = with_second_damaged(form, old, new)
    assert result.codes == [code]
    assert book(1)[4] in result.lines[1]


@pytest.mark.parametrize(
    ("form", "old", "new"),
    [
        ("xml", b"</leader>", b""),
        ("xml", b"<leader>", b"<!-- <leader>"),
        ("xml", b"<leader>", b"<x>" * 300),
        ("xml", b"1]</subfield>", b"<"),
        ("json", b'"245":{', b'"245":'),
        ("json", b"MX000001", b'MX"'),
        ("json", b'"MX000001"', b"[" * 5000),
    ],
    ids=lambda value: str(value[:12]),
)
def test_a_malformed_record_costs_only_itself(form, old, new):
    assert len(with_second_damaged(form, old, new).rejected) == 1


@pytest.mark.parametrize("form", FORMS)
def test_a_record_past_the_limit_costs_only_itself(form):
    result = read(text_of(form).replace("tomo 1", "x" * (MAX_RECORD + 99)).encode())
    assert (result.lines[0], result.lines[-1]) == (BOOKS[0], BOOKS[2])
    assert "record.past-limit" in result.codes


def marcxml(content, prefix=""):
    record = f'<record><leader>00000nam a2200000   4500</leader><datafield tag="245" ind1="0" ind2="0"><subfield code="a">{content}</subfield></datafield></record>'  # noqa: E501
    for name in ("record", "leader", "datafield", "subfield"):
        record = record.replace(f"<{name}", f"<{prefix}{name}").replace(f"</{name}", f"</{prefix}{name}")
    return record


ESCAPED = marcxml("Uno").replace("<", "&lt;").replace(">", "&gt;")


@pytest.mark.parametrize(
    "text",
    [
        marcxml("Uno"),
        f'<m:collection xmlns:m="http://www.loc.gov/MARC21/slim">{marcxml("Uno", "m:")}</m:collection>',
        '<OAI-PMH><ListRecords><record><header status="deleted"><identifier>oai:1</identifier></header></record>'
        f"<record><header/><metadata>{marcxml('Uno', 'marc:')}</metadata></record></ListRecords></OAI-PMH>",
        f"<zs:records><zs:record><zs:recordData>{marcxml('Uno')}</zs:recordData></zs:record></zs:records>",
        f"<zs:records><zs:record><zs:recordData>{ESCAPED}</zs:recordData></zs:record></zs:records>",
        f"<collection><!-- {marcxml('Dos')} -->{marcxml('U<!-- </record> --><![CDATA[n]]>&#111;')}</collection>",
    ],
)
def test_marcxml_in_any_envelope(text):
    result = read(text.encode())
    assert (result.lines, result.codes) == ([["=245  00$aUno"]], [])


def test_no_entity_is_expanded_or_fetched(tmp_path):
    (tmp_path / "secret").write_text("secreto")
    doctype = f'<!DOCTYPE c [<!ENTITY a SYSTEM "{(tmp_path / "secret").as_uri()}"><!ENTITY b "&a;&a;">]>'
    result = read(f"{doctype}<c>{marcxml('&a; &b; A & B &amp; C')}</c>".encode())
    assert result.lines == [["=245  00$a&a; &b; A & B & C"]]
    assert result.codes == ["text.unknown-name", "text.unknown-name", "text.unescaped-ampersand"]


def test_an_xml_declaration_names_a_set_that_the_bytes_cannot():
    data = f'<?xml version="1.0" encoding="ISO-8859-2"?>{marcxml("Łódź")}'.encode("iso8859-2")
    assert read(data).lines == [["=245  00$aŁódź"]]


def test_isis_leader_tags_go_into_the_leader():
    extra = '<controlfield tag="3006">c</controlfield><datafield'
    result = read(marcxml("Uno").replace("<datafield", extra).encode())
    assert (result.readings[0].record.leader[5:8], result.codes) == ("ncm", ["leader.from-isis-field"])


@pytest.mark.parametrize(
    "layout",
    [
        lambda records: json.dumps(records, indent=2),
        lambda records: "\n".join(map(json.dumps, records)),
        lambda records: "".join(json.dumps(record, sort_keys=True) for record in records),
        lambda records: json.dumps(
            {"total": 3, "records": [{"id": 7, **record} for record in records], "next": None}
        ),
    ],
)
def test_json_in_any_layout(layout):
    result = read(layout(json.loads(text_of("json"))).encode())
    assert (result.lines, result.codes) == (BOOKS, [])


@pytest.mark.parametrize(
    ("typed", "meant", "codes"),
    [
        ("Mu{tilde}noz, Jos{acute}e {iquest}{eacute}{U+4E2D}{E2}a", "Muñoz, José ¿é中á", []),
        ("{dollar}5 {lcub}x{rcub} C:\\a", "{dollar}5 {lcub}x{rcub} C:{bsol}a", []),
        ("{esc}(NmIR{esc}(B", "Мир", []),
        ("{nada}", "{lcub}nada{rcub}", ["text.unknown-name"]),
        ("dos\nlíneas", "dos líneas", ["text.line-joined"]),
    ],
)
def test_marcedit_mnemonics(typed, meant, codes):
    result = read(f"=LDR  00000nam  2200000   4500\n=245  00$a{typed}\n".encode())
    assert (result.lines, result.codes) == ([[f"=245  00$a{meant}"]], codes)


@pytest.mark.parametrize(
    ("typed", "line"),
    [
        ("=245  10$aJos{acute}e$c{dollar}5", "=245  10$aJosé$c{dollar}5"),
        (" 650 \\4$aArte\n", "=650  \\4$aArte"),
        ("=650   4$aArte", "=650  \\4$aArte"),
        ("=007  ta \\", "=007  ta\\\\"),
    ],
)
def test_a_typed_line(typed, line):
    assert to_line(parse_line(typed)) == line


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("Título", "starts with"),
        ("=245  $aTítulo", "two indicators"),
        ("=245  10$aCuesta $ 5", "not a subfield code"),
        ("=245  10$a$bx", "is empty"),
        ("=245  10$a{x1}", "not a known character"),
        ("=245  10$aUno\nDos", "one line"),
        ("=LDR  nam", "24"),
        ("=008  10$ax", "plain text"),
    ],
)
def test_a_mistyped_line_gives_the_cause(typed, cause):
    with pytest.raises(ValueError, match=cause):
        parse_line(typed)


AWKWARD = iso(
    *book(1), '=500  \\\\$a<b> & "c" {dollar}5 {bsol} {lcub}acute{rcub} 中𝄞 $b  x $cy', "=CAT  \\\\$ax"
)


@pytest.mark.parametrize("form", ["marc", "xml", "json", "mrk"])
def test_our_reader_reads_each_output_back(form):
    source = read(AWKWARD * 2)
    assert [x.record for x in read(written(source, form)).readings] == [x.record for x in source.readings]


def test_pymarc_reads_the_output_back():
    source = read(AWKWARD[:9] + b"a" + AWKWARD[10:])
    expected = source.readings[0].raw
    assert written(source, "marc") == expected
    assert [
        x.as_marc() for x in pymarc.parse_xml_to_array(io.BytesIO(written(source, "xml")), strict=True)
    ] == [expected]
    assert [x.as_marc() for x in pymarc.JSONReader(written(source, "json").decode())] == [expected]
    plain = read(b"".join(books(2)))
    made = pymarc.MARCMakerReader(written(plain, "mrk").decode())
    assert [record["245"]["a"] for record in made] == [x.record.first("245").get("a") for x in plain.readings]


def test_yaz_reads_the_xml_back(tmp_path):
    source = read(AWKWARD)
    (tmp_path / "x.xml").write_bytes(written(source, "xml"))
    command = [program("yaz-marcdump"), "-i", "marcxml", "-o", "marc", tmp_path / "x.xml"]
    assert subprocess.run(command, capture_output=True, check=True).stdout == AWKWARD


@pytest.mark.parametrize(
    ("sizes", "fits"), [([9994], True), ([9995], False), ([9000] * 11, True), ([9000] * 12, False)]
)
def test_only_iso2709_has_a_size_limit(sizes, fits):
    raw = raw_record(("001", b"1"), *(("500", b"  \x1fa" + b"x" * size) for size in sizes))
    source = read(raw)
    if fits:
        assert to_iso2709(source.readings[0].record) == raw
    else:
        with pytest.raises(TooLong):
            to_iso2709(source.readings[0].record)
    for form in ("xml", "json", "mrk"):
        assert read(written(source, form)).lines == source.lines
