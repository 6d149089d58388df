"""What needs a person, and the notes that need nobody."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, islice
from typing import NamedTuple

from ...formats.charsets.plain_text import folded as without_accents
from ...formats.messages.findings import Text
from .. import names
from ..queries.labels import labels
from ..run import Run
from ..tables import DuplicateRow
from ..writing.examples import EXAMPLES_KEPT, Example, clipped
from ..writing.tally import Tally
from .examples import finding_example
from .markup import Content, Html, folded, say, shortened, tag

_OPENED = 3
_REPEATS_SHOWN, _BARCODES_LISTED = 6, 300
_REPEATED_BARCODE = "copies.repeated-barcode"


class Matter(NamedTuple):
    """A kind of finding, or something that only the whole run shows."""

    severity: str
    count_: int
    description: Text
    advice: Text
    details: Content
    anchor: str


def matters(run: Run, tally: Tally) -> list[Matter]:
    """The gravest first."""
    of_the_whole = [*_unwritten_copies(run), *_barcodes(run)]
    return [*_found(run, tally, "error"), *of_the_whole, *_found(run, tally, "review"), *_duplicates(run)]


def needs_a_person(listed: Sequence[Matter]) -> Content:
    if not listed:
        return tag("p", say("no_matters"))
    return [
        tag("p.note", say("matters_note")),
        [_shown(matter, is_open=at < _OPENED) for at, matter in enumerate(listed)],
    ]


def notes(run: Run, tally: Tally) -> Content:
    listed = list(_found(run, tally, "info"))
    if not listed:
        return None
    count = sum(matter.count_ for matter in listed)
    return folded(say("notes_note"), [_shown(matter) for matter in listed], count=count, kind="group")


def _shown(matter: Matter, is_open: bool = False) -> Html:
    badge = [tag("em", say("not_migrated")), " "] if matter.severity == "error" else None
    return folded(
        [badge, matter.description],
        tag("p", tag("b", say("what_to_do")), " ", matter.advice, id=matter.anchor),
        matter.details,
        count=matter.count_,
        kind=f"row.{matter.severity}",
        is_open=is_open,
    )


def _found(run: Run, tally: Tally, wanted: str) -> Iterator[Matter]:
    for severity, code, count in run.findings_by_weight():
        if severity == wanted:
            examples = [finding_example(run, code, each) for each in tally.examples[f"{severity} {code}"]]
            yield Matter(severity, count, *_meaning(run, code), [examples, tag("code.id", code)], "")


def _meaning(run: Run, code: str) -> tuple[Text, Text]:
    meaning = run.manifest["findings"][code]
    return Text(**meaning["description"]), Text(**meaning["advice"])


def _examples(run: Run, code: str, rows: Iterable[tuple[str, str | None, str | None]]) -> list[Html]:
    """Of rows that have a record's key, a value and a field."""
    shown = list(rows)
    named = labels(run, {key for key, _, _ in shown})
    return [
        finding_example(run, code, Example(named[key], None, None, value, [clipped(field)] if field else []))
        for key, value, field in shown
    ]


def _unwritten_copies(run: Run) -> Iterator[Matter]:
    """Those with no record are findings already, and have their examples there."""
    if count := run.manifest.get("copies", {}).get("reported"):
        copies = run.copy_columns("status", "record_key", "barcode")
        rows = ((key, barcode, None) for status, key, barcode in copies if status == "reported" and key)
        examples = _examples(run, "copies.unwritten", islice(rows, EXAMPLES_KEPT))
        yield Matter("review", count, say("unwritten"), say("unwritten_advice"), examples, "unwritten")


def _barcodes(run: Run) -> Iterator[Matter]:
    if count := run.manifest.get("copies", {}).get("repeated_barcodes"):
        first = islice(run.repeated_barcodes(), _REPEATS_SHOWN)
        examples = _examples(run, _REPEATED_BARCODE, ((x.record_key, x.barcode, x.field) for x in first))
        groups = groupby(run.repeated_barcodes(), lambda copy: without_accents(copy.barcode))
        listed = [
            [tag("code", shortened(copy.barcode, 40)), f"\u00a0×{copy.copies} "]
            for copy in (next(group) for _, group in islice(groups, _BARCODES_LISTED))
        ]
        more = say("more_barcodes", count - len(listed)) if count > len(listed) else None
        details = [examples, tag("p.listed", say("all_barcodes"), " ", listed, more)]
        yield Matter("review", count, *_meaning(run, _REPEATED_BARCODE), details, "barcodes")


def _duplicates(run: Run) -> Iterator[Matter]:
    counts = run.manifest["duplicates"]
    if counts["control_numbers"]:
        first = map(DuplicateRow._make, islice(run.rows(names.DUPLICATES, "duplicates"), _REPEATS_SHOWN))
        rows = ((row.record_key, row.control_number, f"=001  {row.control_number}") for row in first)
        description, advice = say("duplicates", counts["records"]), say("duplicates_advice")
        examples = _examples(run, "file.repeated-001", rows)
        yield Matter("review", counts["control_numbers"], description, advice, examples, "duplicates")
