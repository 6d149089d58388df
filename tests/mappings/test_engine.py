from marcal.formats.findings import FindingKind, Text
from marcal.formats.notation import from_line, to_line, to_lines
from marcal.mappings import engine
from marcal.mappings.conventions import Conventions
from marcal.mappings.draft import Draft
from marcal.mappings.profile import Profile
from marcal.mappings.rule import Edit, field_rule, record_rule
from support.records import RUN_DATE, record

WORDS = {"en": "A rule of this test", "es": "Una regla de esta prueba"}
NOTICED = FindingKind("test.noticed", "info", Text("", ""), Text("", ""))


def applied(rules, *lines):
    draft = Draft(record(*lines), Profile(), Conventions(), "spa", RUN_DATE)
    return engine.run(engine.plan(rules), draft), draft


def audit(draft):
    return [(rule, *(field and to_line(field) for field in pair)) for rule, *pair in draft.changes]


def test_the_engine_records_what_each_rule_returns_and_later_rules_see_it():
    @field_rule("test.split", "503", **WORDS)
    def split(field, _):
        return [field.with_tag("500"), NOTICED.on(field), from_line(r"=246  3\$aOtro")]

    @field_rule("test.drop", "246", **WORDS)
    def drop(*_):
        return []

    is_written, draft = applied([split, drop], r"=503  \\$aNota")
    assert is_written
    assert audit(draft) == [
        ("test.split", r"=503  \\$aNota", r"=500  \\$aNota"),
        ("test.split", None, r"=246  3\$aOtro"),
        ("test.drop", r"=246  3\$aOtro", None),
    ]
    assert [finding.kind for finding in draft.findings] == [NOTICED]


def test_a_field_returned_as_it_was_is_no_change():
    _, draft = applied([field_rule("test.same", "245", **WORDS)(lambda field, _: field)])
    assert (draft.changes, engine.finished(draft)) == ([], draft.original)


def test_a_record_rule_runs_once_and_what_it_adds_is_filed_in_order():
    add = record_rule("test.add", "100 245", **WORDS)(lambda _: [Edit(None, from_line(r"=020  \\$c5 pesos"))])
    _, draft = applied([add], r"=100  1\$aNadie")
    assert [line[1:4] for line in to_lines(engine.finished(draft))] == [
        "LDR",
        "001",
        "008",
        "020",
        "100",
        "245",
    ]


def test_a_rule_that_raises_rejects_the_record_and_is_named():
    is_written, draft = applied([field_rule("test.faulty", "245", **WORDS)(lambda *_: 1 / 0)])
    (finding,) = draft.findings
    assert not is_written
    assert (finding.kind.code, finding.tag) == ("rule.failed", "245")
    assert finding.value.startswith("test.faulty: ZeroDivisionError")
