"""An example: the record's title and control number, and its whole field with the fault or the change marked."""

import re
from collections.abc import Iterable
from itertools import groupby

from ..queries.shapes import differences
from ..run import Run
from ..writing.examples import Example, Label
from .markup import Content, Html, say, shortened, tag
from .values import Span, explained

_TOKEN = re.compile(r"\$.|[^\W\d]+|.", re.DOTALL)
_LONGEST_TITLE = 140


def finding_example(run: Run, code: str, example: Example) -> Html:
    sentence, faults = explained(run, code, example)
    fields = [_field("fault", line, spans) for line, spans in zip(example.fields, faults, strict=True)]
    wanted = example.tag or ""
    is_absent = example.label and wanted.isdecimal() and all(line[1:4] != wanted for line in example.fields)
    remark = [say("no_field", wanted), " "] if is_absent else []
    return tag(
        "div.example",
        _heading(example.label) if example.label else tag("p.record", tag("cite", example.source)),
        fields,
        tag("p", remark, sentence) if remark or sentence else None,
    )


def change_example(label: Label, before: str | None, after: str | None) -> Html:
    old, new = _differences(before, after) if before and after else ([], [])
    return tag(
        "div.example",
        _heading(label),
        before and _field("old", before, old),
        after and _field("new", after, new),
    )


def _heading(label: Label) -> Html:
    title = shortened(label.title, _LONGEST_TITLE) if label.title else say("no_title")
    number = say("control_number", label.control_number) if label.control_number else say("no_number")
    return tag("p.record", tag("cite", title), " ", tag("span.number", number), tag("small", label.key))


def _field(kind: str, line: str, spans: Iterable[Span]) -> Html:
    """The spans are in order. The = that opens a line is left out."""
    pieces: list[Content] = []
    done = 1
    for start, end in spans:
        if end > (start := max(start, done)):
            pieces += [line[done:start], tag("mark", line[start:end])]
            done = end
    return tag(f"code.field.{kind}", pieces, line[done:])


def _differences(before: str, after: str) -> tuple[list[Span], list[Span]]:
    if before[1:4] in ("LDR", "008") and len(before) == len(after):  # positions, not words
        runs = groupby(range(len(before)), lambda at: before[at] != after[at])
        places = [list(run) for differs, run in runs if differs]
        spans = [(run[0], run[-1] + 1) for run in places]
        return spans, spans
    old, new = _TOKEN.findall(before), _TOKEN.findall(after)
    changed = differences(old, new)
    return [_span(old, tokens) for tokens, _ in changed], [_span(new, tokens) for _, tokens in changed]


def _span(tokens: list[str], stretch: range) -> Span:
    return len("".join(tokens[: stretch.start])), len("".join(tokens[: stretch.stop]))
