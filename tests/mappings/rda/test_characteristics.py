import pytest

from support.profiles import catalogued_in, fixed_data, leader
from support.records import convert


@pytest.mark.parametrize(
    ("language", "kind", "lines", "expected"),
    [
        (
            "eng",
            "j",
            [r"=007  sd\fsngnnmmned"],
            "344 $adigital$2rdatr|344 $boptical$2rdarm|344 $c1.4 m/s|344 $gstereo$2rdacpc"
            "|347 $aaudio file$2rdaft|347 $bCD audio",
        ),
        (
            "spa",
            "j",
            [r"=007  sd\bsmennmslue", r"=300  \\$a1 disco sonoro :$b45 rpm, mono."],
            "340 $agoma laca$2rdamat|344 $aanáloga$2rdatr|344 $c45 rpm|344 $dmicrosurco$2rdagw|344 $gmono$2rdacpc",
        ),
        ("por", "i", [r"=300  \\$a1 cassete sonoro :$banalógico"], "344 $aanalógico$2rdatr"),
        ("spa", "g", [r"=300  \\$a1 videocasete (VHS) :$bNTSC"], "346 $aVHS$2rdavf|346 $bNTSC$2rdabs"),
        ("eng", "g", [r"=007  vd\cvaizu"], "347 $avideo file$2rdaft|347 $bDVD video"),
        ("eng", "g", [r"=300  \\$a1 film reel :$bsi., 18 fps"], "345 $b18 fps"),
        ("spa", "a", [r"=007  he\bmb024bacp"], "340 $apoliéster$2rdamat|340 $onegativa$2rdapo"),
        ("eng", "a", [fixed_data(23, "d"), r"=300  \\$a90 p."], "340 $nlarge print$2rdafs"),
        ("spa", "a", [r"=300  \\$a1 recurso en línea :$bPDF"], "347 $bPDF"),
        # A 007 of accompanying material, one that is at odds with the 300, a field that is there, no tables.
        ("spa", "a", [r"=007  sd\fsngnnmmned", r"=300  \\$a90 p. +$e1 disco sonoro : digital"], ""),
        ("spa", "g", [r"=007  vd\cvaizu", r"=300  \\$a1 videocasete"], ""),
        ("spa", "g", [r"=007  vf\cbahou", r"=346  \\$aBeta"], "346 $aBeta"),
        ("fre", "g", [r"=007  vf\cbahou"], ""),
    ],
)
def test_what_007_and_the_300_state(language, kind, lines, expected):
    written = convert(catalogued_in(language), leader(kind), *lines).lines("34")
    assert "|".join(f"{line[1:4]} {line[8:]}" for line in written) == expected
