"""Compares two runs of the same sources, record by record, in flat memory."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ..run import Entry, Part, Run
from ..tables import ChangeRow


class RuleExample(NamedTuple):
    record_key: str
    in_a: list[ChangeRow]  # what the rule did in one run and not in the other
    in_b: list[ChangeRow]


@dataclass
class Difference:
    same: int = 0
    different: int = 0
    only_in_a: int = 0
    only_in_b: int = 0
    other_source_bytes: int = 0  # of the different ones: the input itself was not the same
    other_decoding: int = 0  # of the different ones: the same bytes were read in another character set
    statuses: Counter[tuple[str, str]] = field(default_factory=Counter)
    records_by_rule: Counter[str] = field(default_factory=Counter)
    examples: dict[str, list[RuleExample]] = field(default_factory=lambda: defaultdict(list))


def compare(run_a: Run, run_b: Run, examples: int) -> Difference:
    difference = Difference()
    dates = [run.manifest["settings"]["date"].replace("-", "") for run in (run_a, run_b)]
    in_a, in_b = _BySource(run_a), _BySource(run_b)
    for source_a, source_b in _paired_sources(run_a, run_b):
        for a, b in _paired_entries(in_a.entries(source_a), in_b.entries(source_b)):
            if a and b:
                _compare_entries(difference, a, b, dates, examples)
            else:
                difference.only_in_a += a is not None
                difference.only_in_b += b is not None
    return difference


def _paired_sources(run_a: Run, run_b: Run) -> Iterator[tuple[str | None, str | None]]:
    """By name, or else by checksum, for a file that was renamed."""
    left = [name for name in run_b.sources if name not in run_a.sources]
    for name, source in run_a.sources.items():
        twins = (other for other in left if run_b.sources[other].sha256 == source.sha256)
        twin = name if name in run_b.sources else next(twins, None)
        left = [other for other in left if other != twin]
        yield name, twin
    yield from ((None, name) for name in left)


class _BySource:
    """A run's entries, a source at a time. A part that many sources share is read once, if they come in order."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._parts: dict[str | None, list[Part]] = defaultdict(list)
        for part in run.parts:
            for source in part.sources:
                self._parts[source].append(part)
        self._part: Part | None = None
        self._rest: Iterator[Entry] = iter(())
        self._next: Entry | None = None
        self._passed: set[str | None] = set()

    def entries(self, source: str | None) -> Iterator[Entry]:
        for part in self._parts.get(source, ()):
            if part is not self._part or source in self._passed:
                self._part, self._rest, self._passed = part, self._run.entries(part), set()
                self._next = next(self._rest, None)
            is_reached = False
            while self._next and (self._next.row.source == source or not is_reached):
                self._passed.add(self._next.row.source)
                if is_reached := self._next.row.source == source:
                    yield self._next
                self._next = next(self._rest, None)


def _paired_entries(
    in_a: Iterator[Entry], in_b: Iterator[Entry]
) -> Iterator[tuple[Entry | None, Entry | None]]:
    a, b = next(in_a, None), next(in_b, None)
    while a or b:
        first = min(entry.row.offset for entry in (a, b) if entry)
        has_a, has_b = (entry is not None and entry.row.offset == first for entry in (a, b))
        yield a if has_a else None, b if has_b else None
        a, b = next(in_a, None) if has_a else a, next(in_b, None) if has_b else b


def _compare_entries(difference: Difference, a: Entry, b: Entry, dates: list[str], examples: int) -> None:
    edits_a, edits_b = _edits(a, dates[0]), _edits(b, dates[1])
    only_a, only_b = _beyond(edits_a, edits_b), _beyond(edits_b, edits_a)
    is_other_source, is_other_decoding = a.row.raw != b.row.raw, a.row.encoding != b.row.encoding
    if not (only_a or only_b or is_other_source or is_other_decoding or a.row.status != b.row.status):
        difference.same += 1
        return
    difference.different += 1
    if a.row.status != b.row.status:
        difference.statuses[a.row.status, b.row.status] += 1
    if is_other_source:
        difference.other_source_bytes += 1
        return
    difference.other_decoding += is_other_decoding
    for rule in dict.fromkeys(change.rule for change in only_a + only_b):
        difference.records_by_rule[rule] += 1
        if len(difference.examples[rule]) < examples:
            in_a, in_b = ([change for change in only if change.rule == rule] for only in (only_a, only_b))
            difference.examples[rule].append(RuleExample(b.row.record_key, in_a, in_b))


_Edit = tuple[str, str | None, str | None]


def _edits(entry: Entry, date: str) -> list[tuple[_Edit, ChangeRow]]:
    """That two runs stamp different days into 005 and 884 is no difference."""
    return [
        (
            (
                row.rule,
                row.before,
                row.after.replace(date, "") if row.after and row.tag in ("005", "884") else row.after,
            ),
            row,
        )
        for row in entry.changes
    ]


def _beyond(edits: list[tuple[_Edit, ChangeRow]], others: list[tuple[_Edit, ChangeRow]]) -> list[ChangeRow]:
    unused, rows = Counter(edit for edit, _ in others), []
    for edit, row in edits:
        unused[edit] -= 1
        if unused[edit] < 0:
            rows.append(row)
    return rows
