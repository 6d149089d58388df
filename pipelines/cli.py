"""The `marcal` command. Only the module of the chosen command is imported."""

import argparse
import io
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from itertools import pairwise
from typing import NoReturn

from ..formats.messages.errors import MarcalError, UsageError, describe_os_error, nearest_hint
from .commands.common.exit_codes import FAILED, OK, WRONG_USAGE
from .commands.common.terminal import harmless
from .runners import beam_options, process
from .runners.process import DEBUG_VARIABLE, is_debugging, quieten_libraries, settle_heap, tune_libraries

COMMANDS = {
    "inspect": "say what a file is, and on what evidence; writes nothing",
    "migrate": "convert legacy records to MARC 21, with an audit of every change",
    "verify": "prove a run: checksums, counts, and a replay of every record",
    "explain": "show one record before and after, rule by rule",
    "review": "write the records that need a person as a spreadsheet",
    "diff": "show how two runs differ, by rule",
    "patterns": "list the distinct shapes of each rule's changes, with an example",
    "match": "find the records that describe the same edition",
    "export": "write the files to load into a library system",
    "validate": "check MARC 21 files, optionally for Koha, FOLIO or Alma",
    "rules": "list the rules, or the findings",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message}. See `{self.prog} --help`.")


def overview() -> str:
    commands = "\n".join(f"  {name:<9} {summary}" for name, summary in COMMANDS.items())
    return (
        "usage: marcal COMMAND ...\n\n"
        "Migrates MARCAL and other legacy catalogues to RDA-era MARC 21.\n\n"
        f"{commands}\n\n"
        "To start:  marcal migrate old.mrc -o run\n"
        "Also:      marcal COMMAND --help, marcal --version"
    )


def command_parser(name: str) -> argparse.ArgumentParser:
    command = import_module(f".commands.{name}", __package__)
    parser = _Parser(prog=f"marcal {name}", description=command.__doc__, allow_abbrev=False)
    command.add_arguments(parser)
    parser.set_defaults(run=command.run)
    return parser


def _dispatch(arguments: Sequence[str]) -> int:
    if not arguments:
        print(overview(), file=sys.stderr)
        return WRONG_USAGE
    name, *rest = arguments
    if name in ("-h", "--help", "help"):
        print(overview())
        return OK
    if name == "--version":
        from importlib.metadata import version  # slow to import

        print(f"marcal {version('marcal')}")
        return OK
    if name not in COMMANDS:
        raise UsageError(
            f"{name!r} is no command. {nearest_hint(name, COMMANDS, 0.5) or 'See `marcal --help`.'}"
        )
    parser = command_parser(name)
    own, for_beam = beam_options.separate(rest, parser._option_string_actions)
    options = parser.parse_intermixed_args(own)
    options.beam_options = for_beam
    code: int = options.run(options)
    return code


def run(arguments: Sequence[str]) -> int:
    """Returns the exit code. Every failure becomes one message, unless MARCAL_DEBUG asks for the traceback."""
    try:
        code = _dispatch(arguments)
        sys.stdout.flush()
        return code
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return OK
    except (Exception, KeyboardInterrupt) as error:
        if is_debugging():
            raise
        print(
            harmless(" ".join(["marcal:", _message(error, arguments), *getattr(error, "__notes__", ())])),
            file=sys.stderr,
        )
        return WRONG_USAGE if isinstance(error, UsageError) else FAILED


def _message(error: BaseException, arguments: Sequence[str]) -> str:
    if isinstance(error, MarcalError):
        return str(error)
    if isinstance(error, OSError):
        output = [name for flag, name in pairwise(arguments) if flag in ("-o", "--output")]
        return describe_os_error(error, output[-1] if output else "the output")
    if isinstance(error, KeyboardInterrupt):
        return "Stopped."
    return (
        f"Unexpected failure ({type(error).__name__}: {error}). No input was changed. "
        f"Please report it, with what the same command prints when {DEBUG_VARIABLE}=1 is set."
    )


def main() -> NoReturn:
    process.is_command = True
    quieten_libraries()
    tune_libraries()
    settle_heap()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A terminal keeps its own encoding. A file or a pipe gets UTF-8 in any locale.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
    code = run(sys.argv[1:])
    if "apache_beam" in sys.modules:
        # Taking Beam's modules apart takes half a second, and a stopped pipeline's threads may never end.
        with suppress(OSError):
            sys.stdout.flush()
            sys.stderr.flush()
        os._exit(code)
    sys.exit(code)
