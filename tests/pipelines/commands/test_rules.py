import json

from support.runs import manifest, marcal


def test_every_rule_and_finding_of_a_run_is_listed_in_both_languages(sample_run):
    rules = {rule["id"]: rule["description"] for rule in json.loads(marcal("rules", "--json").out)}
    kinds = {
        kind["code"]: kind["description"] for kind in json.loads(marcal("rules", "--findings", "--json").out)
    }
    assert manifest(sample_run)["rules"].keys() <= rules.keys()
    assert manifest(sample_run)["findings"].keys() <= kinds.keys()
    assert all(
        text["en"] and text["es"] and text["en"] != text["es"] for text in (*rules.values(), *kinds.values())
    )
    assert rules["series.440"]["es"] in marcal("rules", "--lang", "es").out


def test_a_description_ends_without_a_stop_and_advice_with_one():
    rules, kinds = (json.loads(marcal("rules", "--json", *flags).out) for flags in ((), ("--findings",)))
    descriptions = [text for entry in rules + kinds for text in entry["description"].values()]
    assert [text for text in descriptions if text.endswith(".")] == []
    advice = [text for kind in kinds for text in kind["advice"].values()]
    assert [text for text in advice if not text.endswith((".", '."'))] == []


def test_a_profile_says_which_are_on():
    rules = json.loads(marcal("rules", "--json", "--profile", "pjf").out)
    assert {rule["on"] for rule in rules if rule["id"].startswith("rda.")} == {False}
    assert {rule["on"] for rule in rules if rule["id"].startswith("series.")} == {True}


def test_a_rule_says_what_it_drops():
    drops = {rule["id"]: rule["drops"] for rule in json.loads(marcal("rules", "--json").out)}
    assert drops["note.503"] is None
    assert f"Descarta: {drops['fixed.length']['es']}" in marcal("rules", "--lang", "es").out
