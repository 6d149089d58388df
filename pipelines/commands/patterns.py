"""List the distinct shapes of each rule's changes, with a count and an example. Read the rare ones."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from itertools import chain, groupby

from ...audit.queries.patterns import Pattern, patterns
from ...audit.run import Run
from ...formats.messages.errors import UsageError, nearest_hint
from .common import arguments
from .common.exit_codes import OK
from .common.run_access import open_run, write_sheet
from .common.terminal import show

_HEADERS = {
    "en": ("rule", "count", "shape before", "shape after", "example before", "example after", "record key"),
    "es": (
        "regla",
        "cantidad",
        "forma anterior",
        "forma nueva",
        "ejemplo anterior",
        "ejemplo nuevo",
        "clave",
    ),
}
_WIDTHS = (26, 10, 40, 40, 50, 50, 26)
_NO_FIELD = {"en": "(no field)", "es": "(sin campo)"}
_NO_CHANGE = {"en": "No change to list.", "es": "No hay cambios que listar."}


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_run(parser)
    parser.add_argument(
        "--rule", action="append", default=[], metavar="ID", help="only this rule or family (rda); repeatable"
    )
    parser.add_argument("-o", "--output", metavar="FILE", help="write .xlsx or .csv, not to the terminal")
    parser.add_argument("--overwrite", action="store_true", help="replace FILE")
    arguments.add_reader_language(parser)


def run(options: Namespace) -> int:
    opened = open_run(options.folder, options)
    rules = {rule for wanted in options.rule for rule in _rules_named(wanted, opened)}
    found = patterns(opened, rules)
    if options.output:
        _write_sheet(found, opened, options)
    else:
        show(_lines(found, opened, options.lang))
    return OK


def _rules_named(wanted: str, opened: Run) -> list[str]:
    if used := _in_family(wanted, opened.manifest["rules"]):
        return used
    from ...mappings.engine.catalogue import RULES  # slow to import

    if idle := _in_family(wanted, RULES):
        return idle
    hint = nearest_hint(wanted, [*opened.manifest["rules"], *RULES], 0.6) or "`marcal rules` lists them."
    raise UsageError(f"{wanted!r} is no rule. {hint}")


def _in_family(wanted: str, rules: Iterable[str]) -> list[str]:
    return [rule for rule in rules if f"{rule}.".startswith(f"{wanted.rstrip('.')}.")]


def _lines(found: Iterable[Pattern], opened: Run, language: str) -> Iterator[str]:
    rule, absent = None, _NO_FIELD[language]
    for rule, of_rule in groupby(found, lambda pattern: pattern.rule):
        yield f"{rule}: {opened.describe('rules', rule, language)}"
        for pattern in of_rule:
            yield f"{pattern.changes:8,}  {pattern.shape_before or absent}  →  {pattern.shape_after or absent}"
            example = (("-", pattern.before), ("+", pattern.after), (" ", pattern.record_key))
            yield from (f"{mark:>13} {text}" for mark, text in example if text)
        yield ""
    if rule is None:
        yield _NO_CHANGE[language]


def _write_sheet(found: Iterable[Pattern], opened: Run, options: Namespace) -> None:
    # A field loses the = that would make it a formula.
    cells = ([str(cell).removeprefix("=") for cell in pattern] for pattern in found)
    write_sheet(opened, options.output, chain([list(_HEADERS[options.lang])], cells), _WIDTHS, options)
    show([f"{options.output}: a row per shape."])
