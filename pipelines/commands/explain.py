"""Show one record before and after, each change with its rule and reason, and the findings."""

import difflib
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from itertools import groupby, islice

from ...audit.queries.explain import Explanation, explain, find
from ...audit.run import Run
from ...formats.messages.errors import MarcalError
from ...formats.text.notation import to_lines
from .common import arguments
from .common.exit_codes import OK
from .common.run_access import open_run
from .common.terminal import change_lines, show

_RECORDS_SHOWN, _KEYS_LISTED, _RAW_SHOWN = 3, 10, 400


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_run(parser)
    parser.add_argument("id", metavar="ID", help="a control number (001) or a record key")
    arguments.add_reader_language(parser)


def run(options: Namespace) -> int:
    opened = open_run(options.folder, options)
    matches = list(islice(find(opened, options.id.strip()), _KEYS_LISTED + 1))
    if not matches:
        example = next(opened.record_columns("control_number", "record_key"), None)
        hint = f" The first record's are {example[0]} and {example[1]}." if example else ""
        raise MarcalError(
            f"No record in {options.folder} has {options.id!r} as its control number or key.{hint}"
        )
    if len(matches) > 1:
        keys = [f"  {match.key}" for match in matches[:_KEYS_LISTED]]
        more = ["  and more: see the duplicates table"] * (len(matches) > _KEYS_LISTED)
        show(["Several records have this control number. Give a key to see one alone.", *keys, *more, ""])
    for match in matches[:_RECORDS_SHOWN]:
        show(_lines(opened, explain(opened, match), options.lang))
    return OK


def _lines(run: Run, explanation: Explanation, language: str) -> Iterator[str]:
    (row, changes, findings), before, after = explanation
    yield f"{row.control_number or '(no control number)'}  {row.title or '(no title)'}"
    yield f"{row.record_key}: {row.status}, read as {row.encoding}\n"
    if before is None:
        yield f"  {len(row.raw):,} bytes that are no record: {row.raw[:_RAW_SHOWN]!r}"
    else:
        yield from _diff(to_lines(before), to_lines(after or before))
    if changes:
        yield "\nChanges"
    for rule, steps in groupby(changes, key=lambda change: change.rule):
        yield f"  {rule}: {run.describe('rules', rule, language)}"
        yield from (line for change in steps for line in change_lines(change, "    "))
    if findings:
        yield "\nFindings"
    for finding in findings:
        where = f" in {finding.tag}" if finding.tag else ""
        value = f" ({finding.value})" if finding.value else ""
        yield f"  {finding.severity} {finding.code}{where}: {run.describe('findings', finding.code, language)}{value}"
        if finding.severity != "info":
            yield f"    {run.describe('findings', finding.code, language, 'advice')}"
    yield ""


def _diff(before: list[str], after: list[str]) -> Iterator[str]:
    """Within a stretch that differs, a field's old form stands next to its new one."""
    for kind, old_start, old_end, start, end in difflib.SequenceMatcher(
        None, before, after, False
    ).get_opcodes():
        if kind == "equal":
            yield from (f"  {line}" for line in after[start:end])
        else:
            marked = [f"- {line}" for line in before[old_start:old_end]] + [
                f"+ {line}" for line in after[start:end]
            ]
            yield from sorted(marked, key=lambda line: line[3:6].replace("LDR", ""))
