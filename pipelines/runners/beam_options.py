"""Tells Beam's own options from misspelt ones."""

import argparse
from collections.abc import Iterable, Sequence
from contextlib import suppress
from importlib import import_module
from itertools import pairwise
from typing import NoReturn

from ...formats.messages.errors import UsageError, nearest_hint


class _Parser(argparse.ArgumentParser):
    def add_value_provider_argument(self, *names: str, **settings: object) -> None:
        self.add_argument(*names, **settings)  # type: ignore[arg-type]

    def error(self, message: str) -> NoReturn:
        raise UsageError(message)


def _beam_parser() -> _Parser:
    from apache_beam.options.pipeline_options import PipelineOptions  # a second, so only when needed

    with suppress(ImportError):
        import_module("apache_beam.runners.dask.dask_runner")  # declares the --dask_ options
    parser = _Parser(allow_abbrev=False, add_help=False, conflict_handler="resolve")
    for group in PipelineOptions.__subclasses__():
        group._add_argparse_args(parser)
    return parser


def separate(arguments: Sequence[str], own_flags: Iterable[str]) -> tuple[list[str], list[str]]:
    """A command's own arguments, and Beam's. A flag that neither knows is a UsageError."""
    known = set(own_flags)
    end = arguments.index("--") if "--" in arguments else len(arguments)
    if all(word.partition("=")[0] in known for word in arguments[:end] if word.startswith("--")):
        return list(arguments), []
    parser = _beam_parser()
    actions = parser._option_string_actions
    own, for_beam, words = [], [], iter(arguments[:end])
    for word in words:
        flag = word.partition("=")[0]
        if flag in known or not word.startswith("--"):
            own.append(word)
        elif flag in actions:
            takes_next = actions[flag].nargs != 0 and flag == word
            for_beam += [word, next(words, "")] if takes_next else [word]
        else:
            hint = nearest_hint(flag, known, cutoff=0.7) or nearest_hint(flag, actions, cutoff=0.8)
            raise UsageError(f"{flag} is no option of this command or of Beam. {hint or 'See --help.'}")
    parser.parse_args(for_beam)
    return [*own, *arguments[end:]], for_beam


def as_pairs(options: Sequence[str]) -> list[tuple[str, str]]:
    """Each flag with its value, which was given as `--flag value` or `--flag=value`; empty if it has none."""
    words = [
        part for option in options for part in (option.split("=", 1) if option[:2] == "--" else [option])
    ]
    pairs = pairwise([*words, ""])
    return [(flag, "" if value[:2] == "--" else value) for flag, value in pairs if flag[:2] == "--"]
