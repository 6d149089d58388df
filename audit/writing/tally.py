"""The counts and examples behind the report and the closing summary. Their size does not grow with a run."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from ...formats.messages.findings import Finding
from ...formats.record import Record
from ..tables import FindingRow
from .examples import (
    EXAMPLES_KEPT,
    Example,
    Label,
    Sample,
    draw_samples,
    example_of,
    has_room,
    keep,
    label_of,
)

KnownBy = tuple[str, str | None, str | None]  # a record's key, control number and title, whole


def _counts(column: pa.Array) -> dict[Any, int]:
    values, counts = column.drop_null().value_counts().flatten()
    return dict(zip(values.to_pylist(), counts.to_pylist(), strict=True))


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
    samples: dict[str, list[Sample]] = field(default_factory=dict)  # by rule
    examples: dict[str, list[Example]] = field(default_factory=dict)  # by "severity code"

    def merge(self, later: dict[str, Any]) -> None:
        """Add the tally, as JSON, of the records that follow."""
        for name, own in vars(self).items():
            if isinstance(own, Counter):
                own.update(later[name])
        for kind, examples in later["examples"].items():
            added = [Example(Label(*label), *rest) for label, *rest in examples]
            self.examples[kind] = (self.examples.get(kind, []) + added)[:EXAMPLES_KEPT]
        for rule, samples in later["samples"].items():
            kept = self.samples.setdefault(rule, [])
            for rank, label, changes in samples:
                if not has_room(kept, rank):
                    break
                keep(kept, Sample(rank, Label(*label), tuple(map(tuple, changes))))

    def count_tags(self, sources: Sequence[Record]) -> None:
        """Of some records as they were read. Their changes then make `tags_after` what was written."""
        tags = _counts(pa.array([field.tag for record in sources for field in record.fields], pa.string()))
        self.tags_before.update(tags)
        self.tags_after.update(tags)

    def count_records(self, records: pa.RecordBatch) -> None:
        self.statuses.update(_counts(records["status"]))
        self.years.update(_counts(records["year"].cast(pa.string())))
        dated = records.select(["period_start", "period_end"]).filter(records["period_end"].is_valid())
        periods = zip(*dated.to_pydict().values(), strict=True)
        self.periods.update(f"{start or ''} {end}" for start, end in periods if end)

    def count_copies(self, copies: pa.RecordBatch) -> None:
        self.copies.update(_counts(copies["status"]))

    def count_changes(self, changes: pa.RecordBatch, records: pa.RecordBatch) -> None:
        """All the changes to these records."""
        self.changes.update(_counts(changes["rule"]))
        self.tags_after.update(_counts(pc.utf8_slice_codeunits(changes["after"], 1, 4)))
        self.tags_after.subtract(_counts(changes["tag"].filter(changes["before"].is_valid())))
        draw_samples(self.samples, records, changes)

    def count_finding(
        self, finding: Finding, known_by: KnownBy, read: Record | None, written: Record | None
    ) -> None:
        """The examples of a kind are its first, each of another record."""
        kept = self._counted(finding.kind.severity, finding.kind.code)
        if len(kept) < EXAMPLES_KEPT and not (kept and kept[-1].label == label_of(*known_by)):
            kept.append(example_of(finding, label_of(*known_by), read, written))

    def count_source_finding(self, row: FindingRow) -> None:
        kept = self._counted(row.severity, row.code)
        if len(kept) < EXAMPLES_KEPT:
            kept.append(Example(None, row.source, row.tag, row.value, []))

    def _counted(self, severity: str, code: str) -> list[Example]:
        kind = f"{severity} {code}"
        self.findings[kind] += 1
        return self.examples.setdefault(kind, [])
