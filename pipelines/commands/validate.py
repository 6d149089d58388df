"""Check MARC 21 files, count what is wrong by code, and exit with 1 if there are errors."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import asdict

from ...mappings.profiles.loading import load_profile
from ...mappings.validation import SYSTEMS
from ..inputs import survey_inputs
from ..validation import Checks, Counted, Validation, validate
from .common import arguments
from .common.exit_codes import FAILED, OK
from .common.terminal import columns, show, show_json

_IN_KOHA = {
    "lost": "that Koha will lose or alter",
    "loads": "that Koha loads anyway: invalid or doubtful MARC 21",
    None: "about the file or the profile's policy",
}


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_profile(parser)
    parser.add_argument(
        "--for", dest="system", choices=SYSTEMS, type=str.lower, help="add that system's needs"
    )
    parser.add_argument("--json", action="store_true", help="print JSON")
    arguments.add_reader_language(parser)
    arguments.add_inputs(parser)
    arguments.add_placement(parser)


def run(options: Namespace) -> int:
    checks, placement = (
        Checks(load_profile(options.profile), options.system, options.lang),
        arguments.placement(options),
    )
    result = validate(
        survey_inputs(options.inputs, placement.storage, arguments.overrides(options)), checks, placement
    )
    if options.json:
        show_json(asdict(result))
    else:
        show(_lines(result, options.system))
    return FAILED if result.errors else OK


def _lines(result: Validation, system: str | None) -> Iterator[str]:
    yield from columns(
        [
            (result.records, "records checked"),
            (result.records_with_errors, "have errors"),
            (result.errors, "errors"),
            (result.warnings, "warnings"),
        ]
    )
    if system != "koha":
        yield from _listed(result.findings)
        return
    groups = {
        heading: [each for each in result.findings if each.loading == key]
        for key, heading in _IN_KOHA.items()
    }
    yield ""
    yield from columns(
        [(sum(each.count for each in group), f"findings {heading}") for heading, group in groups.items()]
    )
    for heading, group in groups.items():
        if group:
            yield f"\n== Findings {heading}"
            yield from _listed(group)


def _listed(findings: list[Counted]) -> Iterator[str]:
    for counted in findings:
        yield f"\n{counted.level} {counted.code} ({counted.count:,}): {counted.message}"
        for example in counted.examples:
            yield "    " + "  ".join(filter(None, example.values()))
