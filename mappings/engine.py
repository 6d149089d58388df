"""Runs rules over a record. The engine, never a rule, makes the edits and writes the audit."""

from collections.abc import Iterable

from ..formats.findings import Finding, declare
from ..formats.record import LEADER_TAG, Field, Record
from .draft import Draft
from .rule import FieldFunction, FieldResult, RecordFunction, Rule

RULE_FAILED = declare(
    "rule.failed",
    "error",
    en="A rule failed on this record",
    es="Una regla falló en este registro",
    do_en="Mend your own rule, or turn the named rule off in a profile and report the record.",
    do_es="Corrija su propia regla, o desactive en un perfil la regla indicada y reporte el registro.",
)

# A tag that the record must have, the rule's id, and the one function that the rule has.
Step = tuple[str, str, FieldFunction | None, RecordFunction | None]
Plan = tuple[Step, ...]

# Cataloguers order notes, subjects, series, holdings and local fields by sense, not by tag.
_BLOCKS = (range(500, 600), range(600, 700), range(800, 840), range(841, 880), range(900, 1000))
_FILED_AS = {f"{tag}": f"{block[0]}" for block in _BLOCKS for tag in block} | {LEADER_TAG: ""}


class _Rejected(Exception):
    """Ends the work on a record that has been given an `error` finding."""


def plan(rules: Iterable[Rule]) -> Plan:
    """Flatten rules into steps, so that one look-up skips a rule whose tag is absent."""
    return tuple(
        (tag, rule.id, rule.on_field, rule.on_record) for rule in rules for tag in rule.tags or (LEADER_TAG,)
    )


def run(steps: Plan, draft: Draft) -> bool:
    """Apply the steps in order. Returns False once a rule refuses the record, or raises."""
    by_tag, edit = draft.by_tag, draft.edit
    rule_id = last_record_rule = tag = ""
    try:
        for tag, rule_id, on_field, on_record in steps:
            if tag not in by_tag:
                continue
            if on_field is not None:
                for field in by_tag[tag]:
                    result = on_field(field, draft)
                    if result is not None:
                        _replace(draft, rule_id, field, result)
            elif on_record is not None and rule_id is not last_record_rule:
                last_record_rule = rule_id
                # Drawn in full first: a rule sees the record as it was when it was called.
                for item in tuple(on_record(draft) or ()):
                    if isinstance(item, Finding):
                        _note(draft, item)
                    else:
                        edit(rule_id, *item)
    except _Rejected:
        return False
    except Exception as error:
        where = None if tag == LEADER_TAG else tag
        draft.findings.append(RULE_FAILED.at(where, f"{rule_id}: {type(error).__name__}: {error}"))
        return False
    return True


def _replace(draft: Draft, rule_id: str, field: Field, result: FieldResult) -> None:
    if isinstance(result, Field):
        draft.edit(rule_id, field, result)
        return
    before: Field | None = field
    for item in result or ():
        if isinstance(item, Field):
            draft.edit(rule_id, before, item)
            before = None
        else:
            _note(draft, item)
    if before is not None:
        draft.edit(rule_id, before, None)


def _note(draft: Draft, finding: Finding) -> None:
    draft.findings.append(finding)
    if finding.kind.severity == "error":
        raise _Rejected


def _filing_key(field: Field) -> str:
    tag = field[0]
    return tag + field[1][1:] if tag == "264" else _FILED_AS.get(tag, tag)


def finished(draft: Draft) -> Record:
    """The draft as a record, its fields in order. An unchanged record keeps the order that it had."""
    if not draft.changes:
        return draft.original
    return Record(draft.leader, tuple(sorted(draft.fields, key=_filing_key)[1:]))
