import subprocess

import pytest

from marcal.formats.text.notation import from_line
from marcal.mappings.engine.pymarc_bridge import to_pymarc
from marcal.mappings.validation.standard import FIELDS
from support.legacy import changed, coded, reformat
from support.outside import program
from support.records import record

AUTHOR = r"=100  1\$aPaz, Octavio."


@pytest.mark.parametrize(
    ("lines", "indicators"),
    [
        (["=500  12$aNota."], "  "),
        ([r"=700  \\$aPaz, Octavio."], "1 "),
        ([r"=700  \\$aJuana Inés,$csor."], "0 "),
        ([r"=710  \\$aBanco de México."], "2 "),
        ([r"=245  \\$aEl arco.", AUTHOR], "13"),
        ([r"=245  \\$a¿Dónde?"], "00"),
        ([r'=730  \\$a"La Celestina" hoy.'], "4 "),
        ([r"=730  \\$aL'étranger."], "2 "),
        ([r"=730  \\$aLa Paz en fotos."], "0 "),
        ([r"=730  \\$aA mis amigos."], "0 "),
        ([r"=730  \\$aA moreninha.", coded("008", "35 por")], "2 "),
        ([r"=240  \\$aDie Räuber.", r"=041  1\$aspa$hger"], "14"),
        ([r"=246  \\$aOtro título"], "3 "),
        ([r"=490  \\$aJornadas"], "0 "),
        ([r"=490  \\$aJornadas", r"=830  \0$aJornadas."], "1 "),
        ([r"=024  \\$a12345"], "8 "),
        ([r"=024  \\$a10.1/2$2doi"], "7 "),
        ([r"=655  \\$aNovelas.$2lcgft"], " 7"),
        ([r"=511  3\$aLeído por el autor."], "0 "),
    ],
)
def test_an_invalid_indicator(lines, indicators):
    [line] = reformat(*lines).lines(lines[0][1:4])
    assert from_line(line).indicators == indicators


def test_a_system_number_keeps_its_systems_indicators():
    assert reformat(r"=035  9\$aADM1").conversion.changes == []


def test_every_field_has_a_neutral_value_that_it_allows():
    for tag in sorted(FIELDS.keys() - {"035"}):
        result = reformat(f"={tag}  xx$aTexto")
        assert not [code for code in result.codes if "indicator" in code], tag


@pytest.mark.parametrize(
    ("language", "before", "count"),
    [
        ("eng", "0$aThe plain.", "4"),
        ("###", "0$aThe plain.", "4"),
        ("eng", "0$aThe Hague.", "0"),
        ("eng", "0$aA is for apple.", "0"),
        ("spa", "0$aEl llano.", "3"),
        ("spa", "0$a¿La última frontera?", "4"),
        ("spa", "0$aUna historia.", "4"),
        ("spa", "0$aUna de dos.", "0"),
        ("spa", "0$aLa Serena y su valle.", "0"),
        ("spa", "0$aLo que queda.", "0"),
        ("spa", "0$aA orillas del río.", "0"),
        ("eng", "0$aLos gatos.", "0"),
        ("eng", "0$aA history.", "2"),
        ("por", "0$aA cidade.", "2"),
        ("por", "0$aA partir de hoje.", "0"),
        ("fre", "0$aL'été.", "2"),
        ("spa", "2$aEl llano.", "3"),
        ("spa", "4$aEl llano.", "3"),
        ("spa", "3$aCuentos.", "0"),
        ("gre", "4$aHē kainē.", "4"),
        ("ara", "2$aالأيام", "2"),
    ],
)
def test_a_nonfiling_count_is_corrected_only_beyond_doubt(language, before, count):
    result = reformat(coded("008", f"35 {language}"), f"=245  0{before}")
    assert result.lines("245") == [f"=245  0{count}{before[1:]}"]


def test_an_rda_record_gets_only_what_validity_requires():
    lines = [
        r"=040  \\$aX$erda",
        r"=336  \\$atexto",
        coded("008", "15 us#ba"),
        r"=020  \\$a968-16-0123-8 (tela)",
        r"=045  \\$aW2W5",
        "=245  10$aObra.",
        r"=490  0\$aJornadas ; 3",
        r"=650  \4$aArte$xCongresos.",
    ]
    assert changed(*lines, dialect="marcal") == []
    retired = [r"=020  \\$a0306406152$btela", r"=503  \\$aAntes.", "=700  21$aRuiz Pérez, Ana."]
    assert changed(*lines, *retired) == [
        r"=020  \\$a0306406152$qtela",
        r"=500  \\$aAntes.",
        r"=700  1\$aRuiz Pérez, Ana.",
    ]


def test_marclint_accepts_every_neutral_value(tmp_path):
    def faults(records):
        path = tmp_path / "records.mrc"
        path.write_bytes(b"".join(to_pymarc(one).as_marc() for one in records))
        report = subprocess.run([program("marclint"), path], capture_output=True, check=True).stdout
        return [line for line in report.splitlines() if b": Indicator" in line]

    lines = [f"={tag}  99$aTexto" for tag in FIELDS if tag not in ("035", "880")]
    assert len(faults(map(record, lines))) > 100
    assert faults(reformat(line).conversion.record for line in lines) == []


@pytest.mark.parametrize("types", [[], [r"=338  \\$a "]])
def test_without_a_33x_the_rda_of_040_came_with_a_copied_record(types):
    result = reformat(r"=040  \\$aX$erda", r"=650  \4$aArte$xCongresos.", *types)
    assert (result.lines("650"), result.codes) == ([r"=650  \4$aArte$vCongresos."], ["record.rda-copied"])
