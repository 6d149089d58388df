"""Chooses the records that the report shows. The choice is the same however a run is split."""

from bisect import insort
from collections.abc import Sequence
from itertools import groupby, islice
from typing import NamedTuple
from zlib import crc32

import numpy
import pyarrow as pa

from ...formats.messages.findings import Finding
from ...formats.record import Record
from ...formats.text.notation import to_line, to_lines
from ..queries.shapes import common_length

EXAMPLES_KEPT = 3
_RECORDS_SAMPLED = 25
_MOST_FIELDS, _MOST_CHANGES, _LONGEST_TEXT = 3, 12, 1500
# The other fields that a finding rests on.
_WITNESSES = {
    "language.conflict": ("041",),
    "language.undetermined": ("041",),
    "rda.carrier-unknown": ("007", "300"),
    "rda.content-unknown": ("LDR", "300"),
    "witness.dates-disagree": ("260", "264"),
    "witness.materials-disagree": ("LDR", "007", "300"),
}


class Label(NamedTuple):
    """What a cataloguer knows a record by."""

    key: str
    control_number: str | None
    title: str | None


class Example(NamedTuple):
    """Of a finding."""

    label: Label | None  # None if it is about a source or the run
    source: str | None
    tag: str | None
    value: str | None
    fields: list[str]


class Sample(NamedTuple):
    """What one rule did to one record. The records of lowest rank are a random sample."""

    rank: int
    label: Label
    changes: tuple[tuple[str | None, str | None], ...]


def label_of(key: str, control_number: str | None, title: str | None) -> Label:
    return Label(key, control_number and clipped(control_number), title and clipped(title))


def example_of(finding: Finding, label: Label, read: Record | None, written: Record | None) -> Example:
    clue = (finding.value or "").rpartition(": ")[2].rstrip("…")
    lines = [to_line(finding.field)] if finding.field else _likely_fields(finding.tag, clue, read, written)
    witnesses = _WITNESSES.get(finding.kind.code, ())
    others = [line for line in to_lines(written) if line[1:4] in witnesses] if written and witnesses else []
    fields = [clipped(line, line.find(clue)) for line in lines[:_MOST_FIELDS] + others[:_MOST_FIELDS]]
    return Example(label, None, finding.tag, finding.value and clipped(finding.value), fields)


def _likely_fields(tag: str | None, clue: str, *records: Record | None) -> list[str]:
    """For a finding that names no one field: the first that holds its value, or else those of its tag."""
    tag = tag or (clue if len(clue) == 3 and clue.isdecimal() else None)  # as a damaged directory gives it
    versions = [
        [line for line in to_lines(record) if tag in (None, line[1:4])] for record in records if record
    ]
    tagged = next(filter(None, versions), []) if tag else []
    holding = [line for lines in versions for line in lines if len(clue) > 2 and clue in line[6:]]
    return tagged if len(tagged) == 1 else holding[:1] or tagged


def draw_samples(samples: dict[str, list[Sample]], records: pa.RecordBatch, changes: pa.RecordBatch) -> None:
    """From some rows of the records table, and all their changes."""
    keys, numbers, titles = (records[name].to_pylist() for name in ("record_key", "control_number", "title"))
    ranks = [crc32(key.encode()) for key in keys]
    owners = numpy.arange(len(records)).repeat(records["change_count"].to_numpy())
    by_rank = numpy.array(ranks).take(owners).argsort(kind="stable")
    rules, befores, afters = changes["rule"].dictionary_encode(), changes["before"], changes["after"]
    codes = rules.indices.to_numpy().take(by_rank)
    for code, rule in enumerate(rules.dictionary.to_pylist()):
        kept = samples.setdefault(rule, [])
        for at, rows in groupby(by_rank[codes == code], owners.__getitem__):
            if not has_room(kept, ranks[at]):
                break
            pairs = [
                _clipped_pair(befores[row].as_py(), afters[row].as_py())
                for row in islice(rows, _MOST_CHANGES)
            ]
            keep(kept, Sample(ranks[at], label_of(keys[at], numbers[at], titles[at]), tuple(pairs)))


def has_room(kept: Sequence[Sample], rank: int) -> bool:
    return len(kept) < _RECORDS_SAMPLED or rank <= kept[-1].rank


def keep(kept: list[Sample], sample: Sample) -> None:
    insort(kept, sample)
    del kept[_RECORDS_SAMPLED:]


def _clipped_pair(before: str | None, after: str | None) -> tuple[str | None, str | None]:
    if max(len(before or ""), len(after or "")) <= _LONGEST_TEXT:
        return before, after
    first_difference = common_length(before or "", after or "")
    return before and clipped(before, first_difference), after and clipped(after, first_difference)


def clipped(text: str, around: int = 0) -> str:
    """Only a very long text is cut. A field keeps its tag and indicators, and what lies near `around`."""
    if len(text) <= _LONGEST_TEXT:
        return text
    if around > _LONGEST_TEXT // 2:
        text = f"{text[:10]}…{text[around - _LONGEST_TEXT // 4 :]}"
    return text[:_LONGEST_TEXT] + "…" * (len(text) > _LONGEST_TEXT)
