"""The short cut through MARCXML gives what lxml gives, or declines."""

import re

import pymarc
import pytest

from marcal.formats.source import Layout
from marcal.formats.text.decoding import decode
from marcal.formats.text.trees.marcxml import parse, parse_tree
from marcal.formats.text.trees.usual_marcxml import read_if_usual
from support.fuzzing import damaged, fuzz
from support.sources import book, iso, read, written

RAW = iso(*book(1), '=520  \\\\$a<b> &lt; "c"$b$cx')
OURS = read(written(read(RAW), "xml")).readings[0].raw
USUAL = [
    OURS,
    re.sub(rb"<(/?)", rb"<\1marc:", OURS).replace(b"><", b">\r\n  <").replace(b'"b">\r\n  <', b'"b"><'),
    pymarc.record_to_xml(pymarc.Record(iso("=001  1", "=245  10$aUno"), force_utf8=True), namespace=True),
]


def check(raw):
    layout = Layout(form="marcxml", encoding="utf-8")
    assert parse(raw, layout) == parse_tree(decode(raw, layout))


@pytest.mark.parametrize("raw", USUAL, ids=["ours", "prefixed", "pymarc"])
def test_what_programs_write_takes_the_short_cut(raw):
    assert read_if_usual(raw.decode())
    check(raw)


@pytest.mark.parametrize("text", ['">', "]]>", "&#233;", "a\r\nb", "\x1f", "<i>x</i>", "\uffff", "&x;", "\n"])
@pytest.mark.parametrize("place", [b"MX000001", b"tomo", b"nam"])
def test_odd_text_gives_the_same(text, place):
    check(OURS.replace(place, text.encode()))


def test_damaged_records_give_the_same():
    fuzz(check, damaged(USUAL, most=2))
