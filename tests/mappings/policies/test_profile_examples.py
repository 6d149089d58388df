"""The examples of docs/profiles.md do what the page says."""

import re

import pytest

from marcal.mappings.profiles.keys import KEYS
from support.outside import ROOT
from support.profiles import own_profile
from support.records import convert

PAGE = (ROOT / "docs" / "profiles.md").read_text(encoding="utf-8")
PROFILES = re.findall(r"```toml\n(.*?)```", PAGE, re.DOTALL)
RESULTS = [
    (
        [r"=020  \\$a9681601238 (tela)", r"=250  \\$a2a ed.", r"=650  \9$aAmparo."],
        [
            r"=020  \\$a9681601238 (tela)",
            r"=250  \\$aSegunda edición",
            r"=336  \\$atexto$btxt$2rdacontent/spa",
            r"=650  \7$aAmparo.$2lemb",
        ],
    ),
    (
        [r"=300  \\$a9 p. :$b1 xilogr. ;$c20 cm. apais."],
        [r"=300  \\$a9 páginas :$b1 xilografía ;$c20 cm apaisado"],
    ),
    (
        ["=082  04$a972", r"=090  \\$a972$bC8", r"=590  \\$aDonativo."],
        [r"=092  0\$a972", r"=099  \\$a972 C8", r"=942  \\$2ddc"],
    ),
    ([r"=502  \\$aTesis."], [r"=980  \\$aTESIS"]),
]


@pytest.mark.parametrize(("text", "result"), list(zip(PROFILES, RESULTS, strict=True)), ids=range(4))
def test_an_example(tmp_path, text, result):
    (tmp_path / "rules.py").write_text(
        re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1], encoding="utf-8"
    )
    before, after = result
    converted = convert(*before, profile=own_profile(tmp_path, text))
    assert converted.lines("090", "590", *(line[1:4] for line in after)) == after


@pytest.mark.parametrize("key", [key for key in KEYS if key != "copies"])  # it has a page of its own
def test_every_key_has_an_example(key):
    assert re.search(rf"^\[*{key}\b", "".join(PROFILES), re.MULTILINE)
