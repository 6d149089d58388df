"""Show what a change of profile, corrections or version did: two runs of the same sources, by rule."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from typing import Any

from ...audit.queries.diff import Difference, compare
from ...audit.run import Run
from .common import arguments
from .common.exit_codes import OK
from .common.run_access import open_run
from .common.terminal import change_lines, columns, show


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("a", metavar="RUN_A", help="the earlier run")
    parser.add_argument("b", metavar="RUN_B", help="the later run")
    parser.add_argument(
        "--examples", type=arguments.count, default=1, metavar="N", help="for each rule (default: 1)"
    )
    arguments.add_reader_language(parser)


def run(options: Namespace) -> int:
    a, b = open_run(options.a, options), open_run(options.b, options)
    difference = compare(a, b, options.examples)
    show(
        [f"A is {options.a}, B is {options.b}.", *_settings(a, b), "", *_totals(difference), *_findings(a, b)]
    )
    show(_rules(difference, a, b, options.lang))
    return OK


def _settings(a: Run, b: Run) -> Iterator[str]:
    in_a, in_b = (
        {"version": run.manifest.get("marcal_version"), **run.manifest["settings"]} for run in (a, b)
    )
    for key in in_a | in_b:
        if in_a.get(key) != in_b.get(key):
            yield f"  {key}: {_brief(in_a.get(key))} in A, {_brief(in_b.get(key))} in B"


def _brief(setting: Any) -> str:
    if isinstance(setting, dict):
        return str(setting.get("name") or f"{setting.get('rows')} rows")
    return "none" if setting is None else str(setting).partition("\n")[0]


def _totals(difference: Difference) -> list[str]:
    rows = [
        (difference.same, "records are the same"),
        (difference.different, "differ"),
        (difference.other_source_bytes, "of them because the input differs"),
        (difference.other_decoding, "of them were decoded in another character set"),
        *(
            (count, f"were {old} in A, and are {new} in B")
            for (old, new), count in difference.statuses.most_common()
        ),
        (difference.only_in_a, "are in A only"),
        (difference.only_in_b, "are in B only"),
    ]
    return columns(rows[:2] + [row for row in rows[2:] if row[0]])


def _findings(a: Run, b: Run) -> list[str]:
    in_a, in_b = a.manifest["findings_by_code"], b.manifest["findings_by_code"]
    rows = [
        (in_a.get(key, 0), in_b.get(key, 0), key)
        for key in sorted(in_a | in_b)
        if in_a.get(key) != in_b.get(key)
    ]
    return ["\nFindings, in A and in B", *columns(rows)] if rows else []


def _rules(difference: Difference, a: Run, b: Run, language: str) -> Iterator[str]:
    for rule, count in difference.records_by_rule.most_common():
        description = b.describe("rules", rule, language) or a.describe("rules", rule, language)
        yield f"\n{rule}, in {count:,} records: {description}"
        for example in difference.examples[rule]:
            yield f"  {example.record_key}"
            for label, changes in (("A", example.in_a), ("B", example.in_b)):
                lines = [line for change in changes for line in change_lines(change, f"    {label} ")]
                yield from lines or [f"    {label}   (no such change)"]
