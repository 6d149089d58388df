"""Runs rules over records. The engine, never a rule, makes the edits and writes the audit.

It takes about a hundred records through one rule before the next. That is a quarter faster than taking
one record through every rule, since the processor keeps one rule's code at hand.
"""

from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from functools import partial
from itertools import groupby
from operator import attrgetter

from ...formats.messages.findings import Finding, declare
from ...formats.record import Field
from ..draft import Draft, Holders
from ..rule import Edit, FieldFunction, RecordFunction, Rule

RULE_FAILED = declare(
    "rule.failed",
    "error",
    en="A rule failed on this record",
    es="Una regla falló en este registro",
    do_en="Mend your own rule, or turn the named rule off in a profile and report the record.",
    do_es="Corrija su propia regla, o desactive en un perfil la regla indicada y reporte el registro.",
)

# An edit costs as much as the record has fields, so more than this many are made at one stroke.
_MANY = 64
_Holding = dict[Draft, tuple[Field, ...]]  # the fields of one tag


def run(rules: Iterable[Rule], drafts: Sequence[Draft]) -> None:
    """Apply the rules in order. A rule that refuses a record, or raises on it, rejects that one draft."""
    holders: Holders = defaultdict(dict)
    for draft in drafts:
        draft.join(holders)
    for screen, stage in groupby(rules, attrgetter("screen")):
        if screen is None:
            _run_stage(stage, drafts, holders, holders.__getitem__)
        elif chosen := [draft for draft in drafts if draft.by_tag and screen(draft)]:
            _run_stage(stage, chosen, holders, partial(_holding, chosen))
    for draft in drafts:
        draft.holders = None  # or it would be in a cycle, and outlive its group


def _holding(drafts: Sequence[Draft], tag: str) -> _Holding:
    return {draft: draft.by_tag[tag] for draft in drafts if tag in draft.by_tag}


def _run_stage(
    rules: Iterable[Rule], drafts: Sequence[Draft], tags: Container[str], holding: Callable[[str], _Holding]
) -> None:
    for rule in rules:
        if rule.on_field:
            for tag in rule.tags:
                if tag in tags:
                    _run_on_fields(rule.id, rule.on_field, tag, holding(tag))
        elif rule.on_record:
            having = _having([holding(tag) for tag in rule.tags if tag in tags]) if rule.tags else drafts
            _run_on_records(rule.id, rule.on_record, having)


def _having(holdings: Iterable[_Holding]) -> Iterable[Draft]:
    return {draft: None for holding in holdings for draft, fields in holding.items() if fields}


def _run_on_records(rule_id: str, function: RecordFunction, drafts: Iterable[Draft]) -> None:
    for draft in drafts:
        try:
            if draft.by_tag and (result := function(draft)):
                # Drawn in full first: a rule sees the record as it was when it was called.
                _carry_out(draft, rule_id, tuple(result))
        except Exception as error:
            draft.note(_failure(rule_id, None, error))


def _run_on_fields(rule_id: str, function: FieldFunction, tag: str, holding: _Holding) -> None:
    for draft, fields in holding.items():
        try:
            for field in fields:
                result = function(field, draft)
                if result is None:
                    continue
                if len(fields) > _MANY:
                    _run_at_one_stroke(rule_id, function, fields, draft)
                    break
                if isinstance(result, Field):
                    draft.edit(rule_id, field, result)
                else:
                    _carry_out(draft, rule_id, tuple(_as_edits(field, result)))
        except Exception as error:
            draft.note(_failure(rule_id, tag, error))


def _run_at_one_stroke(rule_id: str, function: FieldFunction, fields: Sequence[Field], draft: Draft) -> None:
    results = [(field, result) for field in fields if (result := function(field, draft)) is not None]
    _carry_out(draft, rule_id, [item for field, result in results for item in _as_edits(field, result)])


def _as_edits(field: Field, result: Field | Sequence[Field | Finding]) -> Iterator[Edit | Finding]:
    before: Field | None = field
    for item in (result,) if isinstance(result, Field) else result:
        if isinstance(item, Field):
            yield Edit(before, item)
            before = None
        else:
            yield item
    if before is not None:
        yield Edit(before, None)


def _carry_out(draft: Draft, rule_id: str, items: Sequence[Edit | Finding]) -> None:
    if len(items) > _MANY:
        draft.edit_all(rule_id, [(item.before, item.after) for item in items if isinstance(item, Edit)])
        items = [item for item in items if not isinstance(item, Edit)]
    for item in items:
        if isinstance(item, Edit):
            draft.edit(rule_id, item.before, item.after)
        else:
            draft.note(item)


def _failure(rule_id: str, tag: str | None, error: Exception) -> Finding:
    return RULE_FAILED.at(tag, f"{rule_id}: {type(error).__name__}: {error}")
