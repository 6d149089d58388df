import pickle

import pytest

from marcal.formats.messages.errors import UsageError
from marcal.mappings.engine.pymarc_bridge import from_pymarc, to_pymarc
from support.profiles import own_profile
from support.records import convert, record

CALL_NUMBER = r"=090  \\$a972.08$bC834h"


@pytest.mark.parametrize(
    ("steps", "before", "after"),
    [
        (['move = "090$ab"; to = "952$o"'], [CALL_NUMBER], [r"=952  \\$o972.08 C834h"]),
        (['move = "090$b"; to = "952$o"'], [CALL_NUMBER], [r"=090  \\$a972.08", r"=952  \\$oC834h"]),
        (
            ['move = "090$a"; to = "952$o"'],
            [r"=090  \\$a972", r"=952  \\$p1", r"=952  \\$p2"],
            [r"=952  \\$p1$o972", r"=952  \\$p2$o972"],
        ),
        (
            ['copy = "090$a"; to = "952$o"', 'set = "952$a"; value = "SEDE"'],
            [r"=090  \\$a972", r"=090  \\$a973"],
            [r"=090  \\$a972", r"=090  \\$a973", r"=952  \\$o972$aSEDE", r"=952  \\$o973$aSEDE"],
        ),
        (
            ['move = "090$a"; to = "952$o"'],
            [r"=090  \\$a972", r"=952  \\$o1"],
            [r"=952  \\$o1", r"=952  \\$o972"],
        ),
        (
            ['copy = "090"; to = "099"; indicators = "#9"'],
            [CALL_NUMBER],
            [CALL_NUMBER, r"=099  \9$a972.08$bC834h"],
        ),
        (['move = "090"; to = "099"'], [CALL_NUMBER], [r"=099  \\$a972.08$bC834h"]),
        (['copy = "001"; to = "907$a"'], [], [r"=907  \\$aT1"]),
        (['drop = "9xx"'], [CALL_NUMBER, r"=902  \\$aAna", r"=999  \\$c1"], [CALL_NUMBER]),
        (['drop = "090$b"'], [CALL_NUMBER], [r"=090  \\$a972.08"]),
        (['set = "942$c"; value = "LIB"'], [r"=942  \\$cX$n0$cY"], [r"=942  \\$cLIB$n0"]),
    ],
)
def test_field_steps(tmp_path, steps, before, after):
    text = "".join(f"[[fields]]\n{step}\n" for step in steps).replace("; ", "\n")
    assert convert(*before, profile=own_profile(tmp_path, text)).lines("09", "9") == after


def with_function(folder, body, reference="reglas.py:fix"):
    (folder / "reglas.py").write_text(f"import pymarc\ndef fix(record):\n    {body}\n", encoding="utf-8")
    return own_profile(folder, f'function = "{reference}"')


@pytest.mark.parametrize("reference", ["reglas.py:fix", "reglas:fix"])
def test_a_function_travels_and_is_audited(tmp_path, reference):
    profile = with_function(tmp_path, 'record["090"]["a"] = "Me\\u0301xico"', reference)
    (tmp_path / "reglas.py").unlink()
    result = convert(CALL_NUMBER, profile=pickle.loads(pickle.dumps(profile)))
    (change,) = [change for change in result.conversion.changes if change.rule == "local.function"]
    assert (change.before.get("a"), change.after.get("a")) == ("972.08", "México")


def test_a_function_may_change_the_leader_and_remove_fields(tmp_path):
    body = 'record.remove_fields("090"); record.leader[17] = "7"; record.leader[9] = " "; return record'
    result = convert(CALL_NUMBER, profile=with_function(tmp_path, body))
    leader = result.conversion.record.leader
    assert (result.lines("090"), leader[17], leader[9]) == ([], "7", "a")


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ('record["999"]', "reglas.py:fix, line 3: KeyError"),
        ("raise SystemExit(1)", "SystemExit"),
        ("return 5", "not a pymarc Record"),
        ('record.remove_fields("245")', "without a 245"),
        ('record["090"]["a"] = 972', "090 must hold text"),
        ('record["090"]["a"] = "a\\x1eb"', "MARC cannot carry"),
        ('record["090"].indicator1 = "10"', "an indicator must be one ASCII character"),
        ('record["090"].tag = "90"', "is no tag"),
        ('record.leader = "nam"', "24 ASCII characters"),
    ],
)
def test_a_failure_rejects_the_record_and_names_the_function(tmp_path, body, message):
    result = convert(CALL_NUMBER, profile=with_function(tmp_path, body))
    assert result.status == "rejected"
    assert result.conversion.findings[-1].value.startswith("reglas.py:fix")
    assert message in result.conversion.findings[-1].value


@pytest.mark.parametrize(
    ("body", "reference", "message"),
    [
        ("pass", "reglas.py:fixx", "Did you mean 'fix'"),
        ("if", "reglas.py:fix", "does not load: SyntaxError"),
        ("pass\ndef other(): pass", "reglas.py:other", "must take one argument"),
    ],
)
def test_a_function_that_cannot_run_is_refused(tmp_path, body, reference, message):
    with pytest.raises(UsageError, match=message):
        with_function(tmp_path, body, reference)


def test_a_record_comes_back_from_pymarc_as_it_went():
    ours = record(CALL_NUMBER, "=00A  x", r"=CAT  1\$aÑ{dollar}5", r"=LDR  00000nam\\2200000\\\\\\\ "[:30])
    assert to_pymarc(ours)["090"].get_subfields("a", "b") == ["972.08", "C834h"]
    assert from_pymarc(to_pymarc(ours)) == ours


def test_a_record_that_never_had_a_title_is_not_blamed_on_the_function(tmp_path):
    result = convert(CALL_NUMBER, without=["245"], profile=with_function(tmp_path, "pass"))
    assert result.codes == ["title.missing"]
