"""Check MARC 21 files, count what is wrong by code, and exit with 1 if there are errors."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import asdict

from ...formats.reading import survey_sources
from ...mappings.profiles.loading import load_profile
from ...mappings.validation import SYSTEMS
from ...storage.file_systems import Storage
from ...transforms.inputs import find_inputs
from ..validation import Validation, validate_sources
from .common import arguments
from .common.exit_codes import FAILED, OK
from .common.terminal import columns, show


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_profile(parser)
    parser.add_argument(
        "--for", dest="system", choices=SYSTEMS, type=str.lower, help="add that system's needs"
    )
    parser.add_argument("--json", action="store_true", help="print JSON")
    arguments.add_reader_language(parser)
    arguments.add_inputs(parser)


def run(options: Namespace) -> int:
    profile, storage = load_profile(options.profile), Storage(tuple(options.beam_options))
    sources = survey_sources(find_inputs(options.inputs, storage), storage.open, arguments.overrides(options))
    result = validate_sources(sources, storage.open, profile, options.system, options.lang)
    if options.json:
        print(json.dumps(asdict(result), indent=1, ensure_ascii=False))
    else:
        show(_lines(result))
    return FAILED if result.errors else OK


def _lines(result: Validation) -> Iterator[str]:
    yield from columns(
        [
            (result.records, "records checked"),
            (result.records_with_errors, "have errors"),
            (result.errors, "errors"),
            (result.warnings, "warnings"),
        ]
    )
    for counted in result.findings:
        yield f"\n{counted.level} {counted.code} ({counted.count:,}): {counted.message}"
        for example in counted.examples:
            yield "    " + "  ".join(filter(None, example.values()))
