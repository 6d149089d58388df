"""The counts and examples behind the report and the closing summary. Their size does not grow with a run."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ...formats.record import Change, Record
from ..tables import CopyRow, RecordRow

EXAMPLES_KEPT = 3
_EXAMPLE_LENGTH = 600

Example = list[str | None]


@dataclass
class Tally:
    statuses: Counter[str] = field(default_factory=Counter)
    changes: Counter[str] = field(default_factory=Counter)  # by rule
    findings: Counter[str] = field(default_factory=Counter)  # by "severity code"
    tags_before: Counter[str] = field(default_factory=Counter)
    tags_after: Counter[str] = field(default_factory=Counter)
    years: Counter[str] = field(default_factory=Counter)
    periods: Counter[str] = field(default_factory=Counter)  # by "start end"
    validity: Counter[str] = field(default_factory=Counter)  # sampled, valid_before, valid_after
    copies: Counter[str] = field(default_factory=Counter)  # by status
    change_examples: dict[str, list[Example]] = field(default_factory=dict)  # key, before, after
    finding_examples: dict[str, list[Example]] = field(default_factory=dict)  # key, tag, value

    def merge(self, later: dict[str, Any]) -> None:
        """Add the tally, as JSON, of the records that follow. The first examples are the ones kept."""
        for name, own in vars(self).items():
            if isinstance(own, Counter):
                own.update(later[name])
            else:
                for key, examples in later[name].items():
                    own[key] = (own.get(key, []) + examples)[:EXAMPLES_KEPT]

    def count_tags(self, sources: Sequence[Record], changes: Sequence[Change]) -> None:
        """The tags of some records as they were read, and so, by their changes, as they were written."""
        before = Counter([field.tag for record in sources for field in record.fields])
        self.tags_before.update(before)
        self.tags_after.update(before)
        self.tags_after.update([change.after.tag for change in changes if change.after])
        self.tags_after.subtract(Counter([change.before.tag for change in changes if change.before]))

    def count_records(self, columns: Sequence[Sequence[Any]]) -> None:
        named = dict(zip(RecordRow._fields, columns, strict=True))
        self.statuses.update(named["status"])
        self.years.update(str(year) for year in named["year"] if year)
        periods = zip(named["period_start"], named["period_end"], strict=True)
        self.periods.update(f"{start or ''} {end}" for start, end in periods if end)

    def count_changes(self, columns: Sequence[Sequence[Any]]) -> None:
        keys, _, rules, _, befores, afters = columns
        _count(self.changes, self.change_examples, rules, (keys, befores, afters))

    def count_copies(self, columns: Sequence[Sequence[Any]]) -> None:
        self.copies.update(columns[CopyRow._fields.index("status")])

    def count_findings(self, columns: Sequence[Sequence[Any]]) -> None:
        keys, sources, codes, severities, tags, _, values, fields = columns
        shown = [value or (field and field[6:]) for value, field in zip(values, fields, strict=True)]
        kinds = [f"{severity} {code}" for severity, code in zip(severities, codes, strict=True)]
        _count(self.findings, self.finding_examples, kinds, (keys if keys[0] else sources, tags, shown))


def _count(
    counts: Counter[str],
    examples: dict[str, list[Example]],
    kinds: Sequence[str],
    example_columns: Sequence[Sequence[str | None]],
) -> None:
    for kind, count in Counter(kinds).items():
        counts[kind] += count
        kept, row = examples.setdefault(kind, []), -1
        for _ in range(min(count, EXAMPLES_KEPT - len(kept))):
            row = kinds.index(kind, row + 1)
            kept.append([_shortened(column[row]) for column in example_columns])


def _shortened(text: str | None) -> str | None:
    return text[:_EXAMPLE_LENGTH] + "…" if text and len(text) > _EXAMPLE_LENGTH else text
