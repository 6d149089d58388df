"""Arguments that several commands share."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from datetime import date
from pathlib import Path

from ....formats.charsets.plain_text import decode_text
from ....formats.source import BLOCKINGS, CONTAINERS, FORMS, LABELS, Overrides
from ....storage.file_systems import Storage
from ...runners.placement import Placement

_SIZE_UNITS = {"": 1, "k": 1 << 10, "m": 1 << 20, "g": 1 << 30}


def count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError(f"{text!r} is not a whole number of 1 or more")
    return int(text)


def byte_size(text: str) -> int:
    match = re.fullmatch(r"([0-9]+) ?([kmg]?)(?:i?b)?", text.lower())
    if not match or not int(match[1]):
        raise ArgumentTypeError(f"{text!r} is not a size such as 500000 or 8M")
    return int(match[1]) * _SIZE_UNITS[match[2]]


def iso_date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not a date written YYYY-MM-DD") from None


def add_inputs(parser: ArgumentParser) -> None:
    parser.add_argument("inputs", nargs="+", metavar="INPUT", help="a file, a folder, a pattern or a URL")
    group = parser.add_argument_group("what the bytes tell, and these override")
    group.add_argument("--encoding", metavar="NAME", help="marc-8, utf-8, cp850, cp284 or another code page")
    group.add_argument("--byte-table", metavar="FILE", help="your own table for a local character set")
    for flag, values in (
        ("--form", FORMS),
        ("--container", CONTAINERS),
        ("--labels", LABELS),
        ("--blocking", BLOCKINGS),
    ):
        group.add_argument(flag, metavar="NAME", help=", ".join(values))


def add_conventions(parser: ArgumentParser) -> None:
    # These import the rules, which the commands that read a run do without.
    from ....mappings.survey.conventions import DIALECTS
    from ....mappings.tables import LANGUAGES

    group = parser.add_argument_group("what the survey decides, and these override")
    group.add_argument("--dialect", choices=DIALECTS, help="whose coding the records follow")
    group.add_argument("--language", choices=LANGUAGES, help="of cataloguing, where 040 $b does not give it")


def overrides(options: Namespace) -> Overrides:
    table = decode_text(Path(options.byte_table).read_bytes()) if options.byte_table else None
    return Overrides(
        options.form, options.container, options.labels, options.blocking, options.encoding, table
    )


def add_placement(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("where it runs (Beam's own options are accepted too)")
    group.add_argument(
        "--workers", type=count, metavar="N", help="local processes (default: as many as gain)"
    )
    group.add_argument(
        "--runner", default="DirectRunner", metavar="NAME", help="DaskRunner, FlinkRunner, SparkRunner, ..."
    )
    group.add_argument(
        "--runner-option",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="an option that only the job server knows, passed on unchecked",
    )


def placement(options: Namespace) -> Placement:
    storage = Storage((*options.beam_options, *(f"--{option}" for option in options.runner_option)))
    return Placement(storage, options.runner, options.workers, show_progress=True)


def add_profile(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--profile", default="default", metavar="NAME|FILE", help="default, rnbp, pjf, or your own TOML file"
    )


def add_run(parser: ArgumentParser) -> None:
    parser.add_argument("folder", metavar="RUN", help="the folder that `marcal migrate` wrote")


def add_reader_language(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--lang", choices=("en", "es"), default="en", help="of the descriptions (default: en)"
    )
