"""Values come from the readers and the validator themselves, so that a change of their wording shows here."""

import gzip
import zlib

import pytest

from marcal.audit.report.values import in_words
from marcal.formats.streams.limits import MAX_BLOCK
from marcal.formats.text.notation import to_line
from marcal.formats.toml_tables import read_table
from marcal.mappings.validation import validate
from marcal.pipelines.finding_catalogue import finding_kinds
from support import bases, tapes
from support.records import record
from support.sources import books, raw_record, read, written

PLAIN = b"".join(books(3))
BLOCKS = tapes.blocked(books(12), "ansi-s", 400, 0)
[REEL] = tapes.reels([BLOCKS], "ansi", "ansi-s", 400, 0)
DAMAGED = {
    "record.wrong-length": (b"00100" + PLAIN[5:], "La cabecera dice 00100, y es"),
    "charset.undecodable-byte": (
        b"".join(books(9)) + raw_record(("245", b"10\x1faA\xc3\xb1o y se\xc3\xb1al \xff")),
        "Bytes FF, en",
    ),
    "text.malformed": (written(read(PLAIN), "xml").replace(b"</subfield>", b"</x>", 1), "En la línea"),
    "source.broken-compression": (gzip.compress(PLAIN)[:-3], "está cortado o dañado"),
    "isis.not-current": (
        bases.base([bases.values(at) for at in range(3)], old={1: bases.values(7)}, deleted=[3]),
        "(borrados: 1, versiones anteriores: 1)",
    ),
    "tape.block-count": (tapes.simh(REEL[:6] + REEL[7:]), "en la etiqueta"),
    "tape.lost-block": (tapes.aws([*REEL[:6], bytes(MAX_BLOCK + 1), *REEL[6:]], zlib), "no se descomprime"),
}


@pytest.mark.parametrize("code", DAMAGED)
def test_what_a_reader_says_of_damage_is_put_in_spanish(code):
    data, spanish = DAMAGED[code]
    result = read(data)
    findings = [*result.ledger.findings, *(each for reading in result.readings for each in reading.findings)]
    value = next(finding.value for finding in findings if finding.kind.code == code)
    assert spanish in in_words(code, value, [])[0].es


FIXED = r"=008  771205s1977\\\\{}\\\\\\\\\\\000\0\{}\d"


@pytest.mark.parametrize(
    ("line", "code", "marked", "spanish"),
    [
        (FIXED.format("eng", "eng"), "code-undefined", [(21, 24), (41, 44)], "a la vez"),
        (FIXED.format("eng", "spa"), "code-undefined", [(21, 24)], "no es un código de país"),
        (FIXED.format("nyu", "esq"), "code-undefined", [(41, 44)], "no es un código de idioma"),
        (FIXED.format("nyu", "eng")[:-1] + "7", "position-invalid", [(45, 46)], "La posición 39 tiene «7»"),
        (r"=100  \\$aPaz, Octavio", "indicator-invalid", [(6, 7)], "Primer indicador: en blanco."),
        (r"=500  \\$aNota$kotra", "subfield-undefined", [(14, 20)], None),
        (r"=039  0\$a2", "tag-obsolete", [(1, 4)], None),
    ],
)
def test_the_fault_is_found_in_its_field(line, code, marked, spanish):
    found = validate(record(line, "=245  00$aObra"))
    [finding] = [each for each in found if each.kind.code == f"marc21.{code}" and each.tag == line[1:4]]
    sentence, marks = in_words(finding.kind.code, finding.value or "", [to_line(finding.field)])
    assert marks == [marked]
    assert spanish in sentence.es if spanish else sentence is None


def test_a_value_is_marked_as_a_whole_word_if_it_is_one():
    assert in_words("rda.abbreviation-left", "l.", [r"=300  \\$al. ;$bil."]) == (None, [[(10, 12)]])


@pytest.mark.parametrize(
    "value", ["", "(", "\\", "<1>", "{0}", "$", "a\nb", "…" * 99 + "x", "05 ([", "a / (?"]
)
def test_no_value_is_taken_for_a_pattern(value):
    line = "=500  \\\\$a" + "…" * 99
    for kind in finding_kinds():
        _, [spans] = in_words(kind.code, value, [line])
        assert spans and all(0 < start < end <= len(line) for start, end in spans)


def test_only_our_own_words_are_translated():
    sentence, _ = in_words("copies.price-unread", "price-list.csv, row 4: price = lost", [])
    assert sentence.es == "Ejemplar price-list.csv, fila 4, precio: «lost»"


def test_the_table_names_findings_that_exist():
    codes = [kind.code for kind in finding_kinds()]
    named = {
        name
        for entry in read_table("marcal.audit.report", "values")["values"]
        for name in entry["codes"].split()
    }
    assert [name for name in named if not any(code.startswith(name) for code in codes)] == [
        "copies.unwritten"
    ]
