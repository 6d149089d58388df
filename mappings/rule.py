"""How a rule is declared."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from types import ModuleType

from msgspec import Struct

from ..formats.messages.findings import Finding, Text
from ..formats.record import Field
from .draft import Draft


class Edit(Struct, frozen=True, gc=False):
    """What a record rule asks for: add a field (no `before`), remove it (no `after`) or replace it."""

    before: Field | None
    after: Field | None


# None leaves the field alone. A field replaces it. In a list, the first field replaces it, the
# others are added and findings are recorded; a list with no field removes it.
FieldResult = Field | Sequence[Field | Finding] | None
RecordResult = Iterable[Edit | Finding] | None
FieldFunction = Callable[[Field, Draft], FieldResult]
RecordFunction = Callable[[Draft], RecordResult]


@dataclass(frozen=True)
class Rule:
    id: str
    tags: tuple[str, ...]  # the rule is skipped unless the record has one; none means every record
    description: Text
    on_field: FieldFunction | None = None
    on_record: RecordFunction | None = None
    marcal_only: bool = False
    for_rda_records: bool = False  # also runs on a record with 040 $e rda
    optional: bool = False  # off unless a profile turns it on
    drops: Text | None = None  # the information that it takes out of a record, if any
    screen: Callable[[Draft], bool] | None = None  # see `screened`

    def __post_init__(self) -> None:
        if not re.fullmatch(r"[a-z0-9-]+(\.[a-z0-9-]+)+", self.id):
            raise ValueError(f"{self.id!r} is no rule id: write it like series.440")
        if any(len(tag) != 3 for tag in self.tags) or (self.on_field and not self.tags):
            raise ValueError(f"rule {self.id} must name tags of three characters")


def field_rule(
    rule_id: str, tags: str, *, en: str, es: str, drops: Text | None = None, **scope: bool
) -> Callable[[FieldFunction], Rule]:
    """Declare a pure function that is called for each field of these tags, such as "100 700"."""
    return lambda function: Rule(
        rule_id, tuple(tags.split()), Text(en, es), function, None, drops=drops, screen=None, **scope
    )


def record_rule(
    rule_id: str, tags: str = "", *, en: str, es: str, drops: Text | None = None, **scope: bool
) -> Callable[[RecordFunction], Rule]:
    """Declare a pure function that is called once for a record, and may edit any of its fields."""
    return lambda function: Rule(
        rule_id, tuple(tags.split()), Text(en, es), None, function, drops=drops, screen=None, **scope
    )


def rules_of(*modules: ModuleType) -> tuple[Rule, ...]:
    """The rules of these modules, in the order in which they are written."""
    return tuple(value for module in modules for value in vars(module).values() if isinstance(value, Rule))


def screened(screen: Callable[[Draft], bool], rules: Iterable[Rule]) -> tuple[Rule, ...]:
    """Rules that seldom have work, behind one quick test. It may pass a record that needs none of them,
    and must pass every record that needs one."""
    return tuple(replace(rule, screen=screen) for rule in rules)
