"""The changes by topic, and each rule's commonest shapes in a sample of the records that it changed."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache
from typing import Any

from ...formats.messages.findings import Text
from ...formats.toml_tables import read_table
from ..queries.shapes import Shape, shapes
from ..run import Run
from ..writing.examples import Label, Sample
from ..writing.tally import Tally
from .examples import change_example
from .markup import Content, Html, folded, number, say, shortened, tag

_SHAPES_SHOWN, _LONGEST_SHAPE = 3, 160


def changes(run: Run, tally: Tally) -> Content:
    if not tally.changes:
        return tag("p", say("no_changes"))
    by_topic = defaultdict[str, list[str]](list)
    for rule in sorted(tally.changes, key=lambda rule: (-tally.changes[rule], rule)):
        by_topic[topic_of(rule)].append(rule)
    topics = [
        folded(
            [Text(topic["en"], topic["es"]), " ", tag("small", say("rules", len(rules)))],
            [_rule(run, rule, tally.changes[rule], tally.samples[rule]) for rule in rules],
            count=sum(tally.changes[rule] for rule in rules),
            kind="group",
        )
        for name, topic in _topics().items()
        if (rules := by_topic[name])
    ]
    return [tag("p.note", say("changes_note", tally.changes.total())), topics]


def topic_of(rule: str) -> str:
    """The topic that names the rule, or else its family."""
    for wanted in (rule, rule.partition(".")[0]):
        for name, topic in _topics().items():
            if wanted in topic["rules"].split():
                return name
    return "other"


@cache
def _topics() -> dict[str, Any]:
    return read_table(__package__, "topics")


def _rule(run: Run, rule: str, count: int, samples: Sequence[Sample]) -> Html:
    counts, first = Counter[Shape](), dict[Shape, tuple[Label, str | None, str | None]]()
    shaped = cache(shapes)  # many records get the very same fields
    for sample in samples:
        for shape, (before, after) in zip(shaped(sample.changes), sample.changes, strict=True):
            counts[shape] += 1
            first.setdefault(shape, (sample.label, before, after))
    is_whole = counts.total() == count
    shown = []
    for shape, times in counts.most_common(_SHAPES_SHOWN):
        share = f"{number(times)}×" if is_whole else f"≈\u202f{max(1, round(100 * times / counts.total()))}%"
        before, after = (tag("code", shortened(side, _LONGEST_SHAPE)) if side else None for side in shape)
        line = tag("p.shape", tag("b", share), " ", before or say("no_side"), " → ", after or say("no_side"))
        shown += [line, change_example(*first[shape])]
    return folded(
        Text(**run.manifest["rules"][rule]["description"]),
        shown,
        tag(
            "p.note",
            say("shapes_all", len(counts)) if is_whole else say("shapes_sample", len(samples)),
            " ",
            tag("code", say("command", "patterns"), " --rule ", tag("span.id", rule)),
        ),
        count=count,
    )
