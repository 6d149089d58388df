"""Show one record before and after, with each change, its rule and the findings; or why two records match."""

import difflib
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from itertools import groupby, islice

from ...audit.queries.explain import Explanation, Match, explain, find
from ...audit.run import Run
from ...formats.messages.errors import MarcalError, UsageError
from ...formats.text.notation import to_lines
from .common import arguments
from .common.exit_codes import OK
from .common.run_access import open_matches, open_run
from .common.terminal import change_lines, show

_RECORDS_SHOWN, _KEYS_LISTED, _RAW_SHOWN = 3, 10, 400


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_run(parser)
    parser.add_argument("id", metavar="ID", help="a control number (001) or a record key")
    parser.add_argument(
        "other", nargs="?", metavar="OTHER", help="a second record: say why the two do or do not match"
    )
    parser.add_argument("--matches", metavar="MATCHES", help="also say what `marcal match` made of them")
    arguments.add_reader_language(parser)


def run(options: Namespace) -> int:
    opened = open_run(options.folder, options)
    matches = open_matches(options.matches, opened, options) if options.matches else None
    found = _find(opened, options.id)
    if options.other is not None:
        from ..matching.explaining import why_lines  # explaining one record does without the mappings

        show(
            why_lines([explain(opened, each) for each in _two(opened, found, options)], matches, options.lang)
        )
        return OK
    if len(found) > 1:
        show(["Several records have this control number. Give a key to see one alone.", *_keys(found), ""])
    for each in found[:_RECORDS_SHOWN]:
        show(_lines(opened, explain(opened, each), options.lang))
        if matches:
            from ..matching.explaining import cluster_lines

            show(cluster_lines(each.key, matches, options.lang))
    return OK


def _find(opened: Run, identifier: str) -> list[Match]:
    found = list(islice(find(opened, identifier.strip()), _KEYS_LISTED + 1))
    if not found:
        example = next(opened.record_columns("control_number", "record_key"), None)
        hint = f" The first record's are {example[0]} and {example[1]}." if example else ""
        raise MarcalError(
            f"No record in {opened.folder.root} has {identifier!r} as its control number or key.{hint}"
        )
    return found


def _two(opened: Run, ones: list[Match], options: Namespace) -> list[Match]:
    """Two libraries may well have given one number."""
    both = list({each.key: each for each in ones + _find(opened, options.other)}.values())
    if len(both) < 2:
        raise UsageError(f"{options.id} and {options.other} are one record. Give two.")
    if len(both) > 2:
        raise MarcalError(
            "\n".join(["Several records have these control numbers. Give two keys.", *_keys(both)])
        )
    return both


def _keys(found: list[Match]) -> list[str]:
    more = ["  and more: see the duplicates table"] * (len(found) > _KEYS_LISTED)
    return [f"  {each.key}" for each in found[:_KEYS_LISTED]] + more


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
