"""Say what each input is, layer by layer, and on what evidence. Nothing is written."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from textwrap import wrap
from typing import Any

from ...formats.reading import survey_sources
from ...transforms.inputs import find_inputs
from ...transforms.storage import Storage
from .. import arguments
from ..exit_codes import OK
from ..inspection import inspect_source
from ..terminal import columns, show

_WIDTH = 100


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON")
    parser.add_argument(
        "--limit", type=arguments.count, metavar="N", help="read only N records of each source"
    )
    arguments.add_inputs(parser)
    arguments.add_conventions(parser)


def run(options: Namespace) -> int:
    storage = Storage(tuple(options.beam_options))
    sources = survey_sources(find_inputs(options.inputs, storage), storage.open, arguments.overrides(options))
    facts = (
        inspect_source(source, storage.open, options.dialect, options.language, options.limit)
        for source in sources
    )
    if options.json:
        print(json.dumps(list(facts), indent=1, ensure_ascii=False))
    else:
        show(line for source in facts for line in _lines(source))
    return OK


def _lines(facts: dict[str, Any]) -> Iterator[str]:
    yield f"{facts['source']} ({facts['size']:,} bytes)"
    if len(facts["files"]) > 1:
        yield f"  reels, in order: {', '.join(facts['files'])}"
    evidence = facts["evidence"]
    yield from columns(
        [
            (name.replace("_", " "), str(facts[name]).lower(), evidence[name])
            for name in facts
            if name in evidence
        ]
    )
    if facts["label_text"]:
        yield "\n  Labels"
        yield from (f"    {label.rstrip()}" for label in facts["label_text"])
    if facts["refusal"]:
        yield f"\n  Cannot be converted: {facts['refusal']}\n"
        return
    unreadable = f", and {facts['unreadable']:,} stretches of bytes that are no record" * bool(
        facts["unreadable"]
    )
    yield f"\n  {facts['records']:,} records{unreadable}{'' if facts['read_to_end'] else ' (as far as --limit)'}"
    yield "  " + ", ".join(f"{count:,} in {name}" for name, count in facts["encodings"].items())
    yield "\n  Tags"
    cells = " ".join(f"{tag}_{count:_>7,}___" for tag, count in facts["tags"].items())
    yield from (f"    {line.replace('_', ' ').rstrip()}" for line in wrap(cells, _WIDTH))
    yield "\n  Titles"
    yield from (f"    {title}" for title in facts["titles"])
    if facts["findings"]:
        yield "\n  Noticed in reading"
        yield from columns([tuple(finding.values()) for finding in facts["findings"]], "    ")
    yield ""
