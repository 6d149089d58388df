"""Say what each input is, layer by layer, and on what evidence. Nothing is written."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from textwrap import wrap
from typing import Any

from ...formats.messages.phrases import Phrases
from ...formats.toml_tables import read_table
from ...mappings.profiles.profile import Profile
from ...mappings.survey.sources import survey_conventions
from ...storage.file_systems import Storage
from ..inputs import survey_inputs
from ..inspection import inspect_source
from .common import arguments
from .common.exit_codes import OK
from .common.terminal import columns, show, show_json

_WIDTH = 100
_WORDS = Phrases(read_table(__package__, "inspect"))
# Gives a phrase of inspect.toml in the reader's language.
Say = Callable[..., str]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON, which is always in English")
    parser.add_argument(
        "--limit", type=arguments.count, metavar="N", help="read only N records of each source"
    )
    arguments.add_reader_language(parser)
    arguments.add_inputs(parser)
    arguments.add_conventions(parser)


def run(options: Namespace) -> int:
    storage = Storage(tuple(options.beam_options))
    sources = survey_inputs(options.inputs, storage, arguments.overrides(options)).sources
    conventions = survey_conventions(sources, storage.open, Profile(), options.dialect, options.language)
    lang = "en" if options.json else options.lang
    facts = (
        inspect_source(source, conventions.get(source.name), storage.open, options.limit, lang)
        for source in sources
    )

    def say(phrase: str, /, **details: object) -> str:
        return _WORDS(phrase, **details).said_in(lang)

    if options.json:
        show_json(list(facts))
    else:
        show(line for source in facts for line in _lines(source, say))
    return OK


def _lines(facts: dict[str, Any], say: Say) -> Iterator[str]:
    yield say("size", **facts)
    if len(facts["files"]) > 1 and not facts["xrf"]:
        yield "  " + say("reels", reels=", ".join(facts["files"]))
    evidence = facts["evidence"]
    yield from columns(
        [(say(name), _decision(facts[name], say), evidence[name]) for name in facts if name in evidence]
    )
    yield from _section(say("label-text"), [label.rstrip() for label in facts["label_text"]])
    if facts["refusal"]:
        yield "\n  " + say("refused", **facts)
    if "records" in facts:
        yield from _contents(facts, say)
    yield ""


def _decision(value: str | bool, say: Say) -> str:
    return value if isinstance(value, str) else say("yes" if value else "no")


def _contents(facts: dict[str, Any], say: Say) -> Iterator[str]:
    unreadable = say("unreadable", **facts) if facts["unreadable"] else ""
    limited = "" if facts["read_to_end"] else " " + say("limited")
    yield f"\n  {say('records', **facts)}{unreadable}{limited}"
    yield "  " + ", ".join(say("in-encoding", count=n, name=name) for name, n in facts["encodings"].items())
    if facts["refusal"]:
        tags = [(tag, count, facts["examples"].get(tag, "")) for tag, count in facts["tags"].items()]
        yield from _section(say("tags-and-examples"), columns(tags, ""))
        return
    cells = " ".join(f"{tag}_{count:_>7,}___" for tag, count in facts["tags"].items())
    yield from _section(say("tags"), [line.replace("_", " ").rstrip() for line in wrap(cells, _WIDTH)])
    yield from _section(say("titles"), facts["titles"])
    yield from _section(say("findings"), columns([tuple(found.values()) for found in facts["findings"]], ""))
    if unknown := facts["unknown_bytes"]:
        rows = [(entry["byte"], entry["count"], " | ".join(entry["contexts"])) for entry in unknown]
        yield from _section(say("unknown-bytes", byte=unknown[0]["byte"]), columns(rows, ""))


def _section(heading: str, lines: list[str]) -> list[str]:
    return [f"\n  {heading}", *(f"    {line}" for line in lines)] if lines else []
