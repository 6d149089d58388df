import tomllib
from string import Formatter

import pytest

from marcal.formats.messages.findings import Text
from marcal.formats.messages.phrases import Phrases, joined
from support.outside import ROOT

TABLES = (
    "formats/messages/evidence.toml",
    "formats/survey/refusals.toml",
    "mappings/tables/evidence.toml",
    "pipelines/commands/inspect.toml",
)


def gaps(sentence):
    return {name for _, name, _, _ in Formatter().parse(sentence) if name}


@pytest.mark.parametrize("path", TABLES)
def test_each_phrase_has_the_same_details_in_both_languages(path):
    table = tomllib.loads((ROOT / path).read_text("utf-8"))
    for name, phrase in table.get("messages", table).items():
        assert gaps(phrase["en"]) == gaps(phrase["es"]), name


def test_a_detail_that_is_a_text_takes_the_language_of_its_sentence():
    say = Phrases({"seen": {"en": "{count} of {what}", "es": "{count} de {what}"}})
    what = joined(", ", [Text("labels", "etiquetas"), Text("blocks", "bloques")])
    assert say("seen", count=2, what=what) == Text("2 of labels, blocks", "2 de etiquetas, bloques")
    assert f"{what}" == "labels, blocks"
