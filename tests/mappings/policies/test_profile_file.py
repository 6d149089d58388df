import json
import pickle

import pytest

from marcal.formats.messages.errors import UsageError
from marcal.mappings.profiles.loading import BUILT_IN, load_profile
from marcal.mappings.profiles.profile import Profile
from support.profiles import own_profile
from support.records import convert

TEXT = """# Biblioteca Pública de Mérida
extends = "rnbp"
agency = "MX-MeBP"
disable = ["rnbp.author"]

[abbreviations.spa]
"viñ." = ["viñeta", "viñetas"]

[[fields]]
set = "952$a"
value = "Mérida"
"""


def test_the_built_in_profiles():
    assert BUILT_IN == ("catalis", "default", "pjf", "rnbp")
    assert load_profile("default") == Profile()
    assert load_profile("RNBP") == load_profile("rnbp")


def test_a_profile_extends_another(tmp_path):
    own_profile(tmp_path, TEXT)
    (tmp_path / "sede").mkdir()
    profile = own_profile(tmp_path / "sede", 'extends = "../biblioteca.toml"\nenable = "rnbp.author"')
    assert (profile.agency, profile.type_sources[0]) == ("MX-MeBP", "rdacontenido")
    assert (profile.enabled, profile.disabled) == (load_profile("rnbp").enabled, {"rda.distributor"})
    assert len(profile.field_steps) == len(profile.abbreviations) == 1


def test_a_named_rule_prevails_over_a_pattern(tmp_path):
    profile = own_profile(tmp_path, 'disable = ["rda.*"]\nenable = ["rda.types"]')
    assert convert(r"=300  \\$a9 p.", profile=profile).lines("300", "338") == [
        r"=300  \\$a9 p.",
        r"=338  \\$avolumen$bnc$2rdacarrier",
    ]


def test_own_abbreviations_agree_like_the_others(tmp_path):
    result = convert(r"=300  \\$a9 p. :$b1 viñ., viñ. pleg.", profile=own_profile(tmp_path, TEXT))
    assert result.lines("300") == [r"=300  \\$a9 páginas :$b1 viñeta, viñetas plegadas"]


def test_an_own_qualifier_leaves_the_noun_that_is_spelt_like_it(tmp_path):
    profile = own_profile(tmp_path, '[abbreviations.spa]\n"col." = "en colores"')
    result = convert(r"=300  \\$a840 col. :$bil. col.", profile=profile)
    assert result.lines("300") == [r"=300  \\$a840 columnas :$bilustraciones en colores"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_a_profile_saved_by_notepad(tmp_path, encoding, line_end):
    expected = own_profile(tmp_path, TEXT)
    path = tmp_path / "biblioteca.toml"
    path.write_bytes(TEXT.replace("\n", line_end).rstrip().encode(encoding))
    assert load_profile(str(path)) == expected


def test_a_profile_travels_and_its_settings_are_json(tmp_path):
    profile = own_profile(tmp_path, TEXT)
    assert pickle.loads(pickle.dumps(profile)) == profile
    assert json.loads(json.dumps(profile.settings())) == profile.settings()
    assert profile.settings() != own_profile(tmp_path, TEXT.replace("viñetas", "viñetones")).settings()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# vacío", "has no keys"),
        ('agensy = "X"', "no key 'agensy'. Did you mean 'agency'?"),
        ('subject_source = "lemb"', "Did you mean 'subject-source'?"),
        ('disable = ["rda.gdm"]', "Did you mean 'rda.gmd'?"),
        ('enable = "rda.gmd"\ndisable = "rda.gmd"', "in both enable and disable"),
        ('language = "span"', "Did you mean 'spa'?"),
        ('isbn-qualifier = "parenthesis"', "Did you mean 'parentheses'?"),
        ('chronology-dates = "yes"', "must be true or false"),
        ("chronology-dates = True", "true or false in lower case"),
        ('agency =\xa0"X"', "has a no-break space"),
        ('agency = "A"\nagency = "B"\n', "may stand only once"),
        ('[profile]\nagency = "X"', "no section [profile]. Remove that line"),
        ('disable = ["rda"]', "Did you mean 'rda.*'?"),
        ('[abbreviations]\n"a." = "b"', "like [abbreviations.spa]"),
        ('[[fields]]\nfrom = "090"\nto = "092"', "Write move ="),
        ('[[fields]]\nset = "952$a"\nto = "X"', "which takes value and indicators"),
        ('[[fields]]\ndrop = ["590", "591"]', "Give each a [[fields]] of its own"),
        ('[[fields]]\ndrop = "2XX"', "without a title"),
        ('[[fields]]\nset = "008"\nvalue = "d"', "overwrite all of 008"),
        ("agency = 5", "agency must be some text"),
        ('type-sources = ["a"]', "lists the $2 of 336, 337 and 338"),
        ('extends = "rnpb"', "Did you mean 'rnbp'?"),
        ('extends = "biblioteca.toml"', "extends itself"),
        ("agency = MX", 'between "straight quotes": agency = MX'),
        (r'function = "C:\reglas\mi.py:f"', "write / for \\"),
        ('[abbreviations.esp]\n"a." = "b"', "one of eng, por, spa"),
        ('[abbreviations.spa]\nx.y = "b"', "in quotes"),
        ('[abbreviations.spa]\nagency = "X"', "Move it above"),
        ('[fields]\ndrop = "902"', "two pairs of brackets"),
        ('[[fields]]\nmov = "090"', "Did you mean 'move'?"),
        ('[[fields]]\nmove = "090"', "move needs a line to"),
        ('[[fields]]\ndrop = "90"', 'like "090"'),
        ('[[fields]]\ndrop = "001$a"', "001 has no subfields"),
        ('[[fields]]\ndrop = "902"\nagency = "X"', "agency is out of place"),
        ('[[fields]]\nmove = "090"\nto = "952$o"', "a whole field cannot go to 952$o"),
        ('[[fields]]\nmove = "090$a"\nto = "952"', "name one subfield"),
        ('[[fields]]\ncopy = "090"\nto = "9XX"', "stands for several tags"),
        ('[[fields]]\ncopy = "090"\nto = "099"\nindicators = "1"', "two characters"),
        ('[[fields]]\ndrop = "9XX"\n[[fields]]\nset = "942$c"\nvalue = "BK"', "on a second run"),
        ('function = "reglas.py"', "FILE.py:NAME"),
        ('function = "reglas.py:f"', "cannot be read"),
        ('function = "no_existe.reglas:f"', "has no module"),
    ],
)
def test_a_mistake_is_refused_with_the_way_out(tmp_path, text, message):
    with pytest.raises(UsageError) as refusal:
        own_profile(tmp_path, text)
    assert message in str(refusal.value)


def test_a_missing_profile_or_a_folder(tmp_path):
    with pytest.raises(UsageError, match="Did you mean 'pjf'"):
        load_profile("pfj")
    with pytest.raises(UsageError, match="cannot be read"):
        load_profile(str(tmp_path))
