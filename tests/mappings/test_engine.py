import pytest

from marcal.formats.messages.findings import FindingKind, Text
from marcal.formats.text.notation import from_line, to_line, to_lines
from marcal.mappings.draft import Draft
from marcal.mappings.engine import dispatch
from marcal.mappings.engine.filing import finished
from marcal.mappings.profiles.profile import Profile
from marcal.mappings.rule import Edit, field_rule, record_rule, screened
from marcal.mappings.survey.conventions import Conventions
from support.records import RUN_DATE, convert, record

WORDS = {"en": "A rule of this test", "es": "Una regla de esta prueba"}
NOTICED = FindingKind("test.noticed", "info", Text("", ""), Text("", ""))


def applied(rules, *lines):
    draft = Draft(record(*lines), Profile(), Conventions(), RUN_DATE)
    dispatch.run(rules, [draft])
    return draft


def audit(draft):
    return [(c.rule, c.before and to_line(c.before), c.after and to_line(c.after)) for c in draft.changes]


def test_the_engine_records_what_each_rule_returns_and_later_rules_see_it():
    @field_rule("test.split", "503", **WORDS)
    def split(field, _):
        return [field.with_tag("500"), NOTICED.on(field), from_line(r"=246  3\$aOtro")]

    @field_rule("test.drop", "246", **WORDS)
    def drop(*_):
        return []

    draft = applied([split, drop], r"=503  \\$aNota")
    assert audit(draft) == [
        ("test.split", r"=503  \\$aNota", r"=500  \\$aNota"),
        ("test.split", None, r"=246  3\$aOtro"),
        ("test.drop", r"=246  3\$aOtro", None),
    ]
    assert [finding.kind for finding in draft.findings] == [NOTICED]


def test_a_field_returned_as_it_was_is_no_change():
    draft = applied([field_rule("test.same", "245", **WORDS)(lambda field, _: field)])
    assert (draft.changes, finished(draft)) == ([], draft.original)


def test_a_record_rule_runs_once_and_what_it_adds_is_filed_in_order():
    add = record_rule("test.add", "100 245", **WORDS)(lambda _: [Edit(None, from_line(r"=020  \\$c5 pesos"))])
    draft = applied([add], r"=100  1\$aNadie")
    assert [line[1:4] for line in to_lines(finished(draft))] == [
        "LDR",
        "001",
        "008",
        "020",
        "100",
        "245",
    ]


def test_a_rule_that_raises_rejects_that_one_record_and_is_named():
    faulty = field_rule("test.faulty", "001", **WORDS)(
        lambda field, _: field.with_data(str(1 / int(field.data)))
    )
    later = field_rule("test.later", "245", **WORDS)(lambda *_: [])
    bad, good = (Draft(record(f"=001  {n}"), Profile(), Conventions(), RUN_DATE) for n in (0, 1))
    dispatch.run([faulty, later], [bad, good])
    assert (bad.rejection.kind.code, bad.rejection.tag, bad.changes) == ("rule.failed", "001", [])
    assert bad.rejection.value.startswith("test.faulty: ZeroDivisionError")
    assert (good.rejection, [change.rule for change in good.changes]) == (None, ["test.faulty", "test.later"])


def test_a_crowded_record_is_edited_at_one_stroke_to_the_same_result(monkeypatch):
    lines = [
        line
        for n in range(70)
        for line in (rf"=440  \0$aSerie {n % 60} ; 2", rf"=400  10$aPaz {n}", r"=650  \9$aMar")
    ]
    monkeypatch.setattr(Draft, "_index", lambda *_: pytest.fail("edited a field at a time"))
    at_one_stroke = convert(*lines).conversion
    monkeypatch.undo()
    monkeypatch.setattr(dispatch, "_MANY", 10_000)
    assert at_one_stroke == convert(*lines).conversion
    assert sum(field.tag == "830" for field in at_one_stroke.record.fields) == 60


@pytest.mark.parametrize("notes", [2, 100], ids=["a field at a time", "at one stroke"])
@pytest.mark.parametrize("screen", [None, lambda draft: draft.first("001").data != "other"])
def test_each_rule_gets_the_fields_that_those_before_it_left(notes, screen):
    seen = []
    retag = field_rule("test.retag", "503", **WORDS)(lambda field, _: field.with_tag("500"))
    refuse = field_rule("test.refuse", "001", **WORDS)(lambda field, _: 1 / (field.data != "bad") and None)
    look = field_rule("test.look", "500 503", **WORDS)(
        lambda field, draft: seen.append((draft.first("001").data, field.tag, field.get("a")))
    )
    lines = [rf"=503  \\$a{number}" for number in range(notes)]
    drafts = [
        Draft(record(f"=001  {name}", *lines), Profile(), Conventions(), RUN_DATE)
        for name in ("good", "bad", "other")
    ]
    dispatch.run([*screened(screen, [retag, refuse]), look], drafts)
    due = [("good", "500"), ("other", "503" if screen else "500")]
    assert seen == [(name, tag, str(number)) for name, tag in due for number in range(notes)]
