"""Holds the table of fates against the MARCAL manual on one side, and against the rules on the other."""

import re

import pytest

from marcal.formats.text.notation import from_line, to_line
from marcal.mappings.engine.catalogue import RULES
from marcal.mappings.legacy.fates import crosswalk_rows
from marcal.mappings.tables import table
from support.legacy import changed, coded, reformat

FATES = table("marcal-fates")["fields"]
DIGITS, THESAURI = "0123456789", "01234569"
# What the manual defines: first indicators, second indicators and subfields. It only names the UNUSED.
UNUSED = "001 002 025 035 037 042 055 071 072 073 074 242 265 350 503 506"
MANUAL = f"""
010 # # a | 015 # # a | 017 # # a | 020 # # abc | 040 # # abcd | 041 12 # ab | 043 # # a | 045 # # a
050 01 # ab | 051 # # abc | 060 # # ab | 070 # # ab | 080 # # a | 082 # # a | 086 {DIGITS} # a | 090 # # ab
100 0123 01 abcdektlfp | 110 012 01 abektulpfg | 111 012 01 abcdegktflpq | 130 # 01 atpflksgh
240 01 {DIGITS} afghklmnorps | 241 01 {DIGITS} a | 245 01 {DIGITS} abc | 250 # # ab | 260 01 # abcef
300 # # abc | 400 0123 01 abcdektvlfpx | 410 012 01 abektvulpfgx | 411 012 01 abcdegktvflpqx
440 # {DIGITS} avx | 490 01 # ax | 500 # # a | 501 # # a | 502 # # a | 504 # # a | 505 012 # a | 520 # # a
600 0123 {THESAURI} abcdehktlfpxyzgmnors | 610 012 {THESAURI} abehktulpfgxyzmnors
611 012 {THESAURI} abcdehgtflpqxyz | 630 # {THESAURI} athpflksgxyz | 650 # {THESAURI} abxyz
651 # {THESAURI} abxyz | 700 0123 012 abcdehktlfpgmnorsx | 710 0123 012 abehktulpfgmnorsx
711 012 012 abcdehgktflpqx | 730 # 012 atpflksghx | 740 # 012 ah | 800 0123 # abcdehktv
810 012 # abektvulpfg | 811 012 # abcdehgktvflpq | 830 # {DIGITS} atpflksghv | 840 # {DIGITS} ahvgmnorsx
"""
POSITIONS = {
    "LDR": "05 ncda | 06 a | 07 m | 08 # | 09 # | 10 2 | 11 2 | 17 #158 | 18 #ipr",
    "008": "06 scnrmq | 18 #abcdefghijklmn | 22 #j | 23 #abcd | 24 #b | 28 #mcln | 29 01 | 30 01 | 31 01"
    " | 32 01 | 33 01 | 34 #abcd | 38 #xsdr | 39 cx",
}
AS_PRINTED = {"dialect": "marcal", "translation_scheme": "printed"}


def values(elements):
    """Each value of each element, as ("ind1", "0") or ("$", "a")."""
    pairs = (("$", element[1:]) if element.startswith("$") else element.split() for element in elements)
    return [(place, value) for place, listed in pairs for value in listed]


def as_lines(tag, example):
    positions = [item for item in example if not item.startswith("=")]
    return [item for item in example if item.startswith("=")] + (
        [coded(tag, *positions)] if positions else []
    )


def test_every_element_of_the_manual_has_exactly_one_fate():
    defined = {tag: [] for tag in UNUSED.split()} | {tag: row.split(" | ") for tag, row in POSITIONS.items()}
    for tag, first, second, codes in map(str.split, re.split(r"[|\n]", MANUAL.strip())):
        defined[tag] = [f"ind1 {first}", f"ind2 {second}", f"${codes}"]
    stated = {
        tag: [*entry.get("kept", []), *(part["element"] for part in entry.get("changed", []))]
        for tag, entry in FATES.items()
    }
    assert {tag: sorted(values(elements)) for tag, elements in stated.items()} == {
        tag: sorted(values(elements)) for tag, elements in defined.items()
    }


@pytest.mark.parametrize(
    ("tag", "fate"),
    [
        pytest.param(tag, fate, id=f"{tag} {fate.get('element', 'field')}")
        for tag, entry in FATES.items()
        for fate in (entry, *entry.get("changed", []))
        if "given" in fate
    ],
)
def test_an_example_meets_its_fate_by_the_rules_named(tag, fate):
    given = as_lines(tag, fate["given"])
    result = reformat(*given, festschrift_reversed=fate.get("element") == "30 01", **AS_PRINTED)
    made = {change.rule for change in result.conversion.changes if not change.rule.startswith("stamp.")}
    assert made == set(fate.get("rules", []))
    assert set(as_lines(tag, fate.get("gives", fate["given"]))) <= set(result.lines())
    if fate.get("gives") == []:
        assert changed(*given, **AS_PRINTED) == []
        assert result.lines(tag) == []


@pytest.mark.parametrize("tag", [tag for tag, entry in FATES.items() if "kept" in entry])
def test_what_is_said_to_be_kept_comes_through(tag):
    for place, value in values(FATES[tag]["kept"]):
        if place.isdigit():
            line = coded(tag, f"{place} {value}")
            assert reformat(line, **AS_PRINTED).lines(tag) == [line]
            continue
        field = with_element(from_line(FATES[tag]["given"][0]), place, value.replace("#", " "))
        [written] = reformat(to_line(field), **AS_PRINTED).lines(FATES[tag].get("kept_in", tag))
        if place == "$":
            assert from_line(written).has(value), written
        else:
            assert written[5 + int(place[-1])] == value.replace("#", "\\"), written


def with_element(field, place, value):
    if place == "$":
        # A topic after the example's $x keeps that from standing last.
        return (
            field if field.has(value) and value != "x" else field.with_data(f"{field.data}\x1f{value}Texto")
        )
    at = int(place[-1]) - 1
    field = field.with_indicators(field.indicators[:at] + value + field.indicators[at + 1 :])
    if field.tag in ("240", "245", "440", "830", "840") and at == 1:  # something for the count to skip
        return field.with_data(f"\x1fa{'*' * int(value)}{field.data[2:]}")
    return field


def test_the_crosswalk_has_a_row_for_each_field_and_names_real_rules():
    rows = {row.tag: row for row in crosswalk_rows()}
    assert list(rows) == list(FATES)
    assert {rule for row in rows.values() for rule in row.rules} <= set(RULES)
    assert rows["100"].kept == ("ind1 0, 1, 3", "$a $b $c $d $e $k $t $l $f $p")
    assert rows["008"].changed[0] == ("/06 c", "Becomes t: c now means a current serial.")
