"""The first screen: the verdict, the counts, validity, and what to do next."""

from collections.abc import Mapping

from ..run import Run
from ..writing.tally import Tally
from .charts import bar
from .markup import Content, Html, number, say, tag


def overview(run: Run, tally: Tally, has_matters: bool) -> Content:
    counts, limit = run.manifest["counts"], run.manifest["settings"]["limit"]
    is_partly_read = any(finding.severity == "error" for finding in run.source_findings())
    records = {status: counts[status] for status in ("converted", "review", "rejected")}
    return [
        _verdict(counts, is_partly_read, has_matters),
        tag("p.alert", say("limited", limit)) if limit else None,
        tag(
            "div.cards",
            _card("records", _sum("read", records)),
            _card("copies", _copies(run.manifest.get("copies"))),
            _card("validity", _validity(tally, counts["read"] - counts["rejected"])),
        ),
        _next_steps(run, is_partly_read),
    ]


def _verdict(counts: Mapping[str, int], is_partly_read: bool, has_matters: bool) -> Html:
    written = counts["read"] - counts["rejected"]
    if not written:
        return tag("p.verdict.rejected", say("verdict_none"))
    if is_partly_read:
        return tag("p.verdict.rejected", say("verdict_partial", written))
    if counts["rejected"]:
        return tag("p.verdict.rejected", say("verdict_rejected", written, counts["read"]))
    if counts["review"]:
        return tag("p.verdict.review", say("verdict_review", counts["review"]))
    if has_matters:
        return tag("p.verdict.review", say("verdict_matters"))
    return tag("p.verdict.converted", say("verdict_all"))


def _card(name: str, content: Content) -> Html | None:
    return tag("div.card", tag("h3", say(name)), content, id=name) if content else None


def _sum(total: str, parts: Mapping[str, int]) -> Content:
    figures: list[Html] = [tag("div", tag("b", number(sum(parts.values()))), say(total))]
    for at, (name, count) in enumerate(parts.items()):
        figure = tag(f"div.{name}" if count else "div", tag("b", number(count)), say(name))
        figures += [tag("i", "+" if at else "="), figure]
    shares = [tag(f"i.{name}", style=f"flex:{count}") for name, count in parts.items() if count]
    return [tag("div.sum", figures), tag("div.stack", shares)]


def _copies(copies: Mapping[str, int] | None) -> Content:
    if copies is None:
        return tag("p.note", say("no_copies"))
    repeated = copies["repeated_barcodes"]
    return [
        _sum("read", {status: copies[status] for status in ("written", "reported")}),
        tag(
            "p.note",
            tag("a", say("some_barcodes", repeated), href="#barcodes") if repeated else say("no_barcodes"),
        ),
    ]


def _validity(tally: Tally, written: int) -> Content:
    sampled = tally.validity["sampled"]
    if not sampled:
        return None
    rows = []
    for when in ("before", "after"):
        valid = tally.validity[f"valid_{when}"]
        # Rounded down, so that only all is 100.
        rows.append(
            tag("div.pair", say(when), bar(when, valid / sampled, f"{1000 * valid // sampled / 10:g}%"))
        )
    return [rows, tag("p.note", say("validity_sample" if sampled < written else "validity_all", sampled))]


def _next_steps(run: Run, is_partly_read: bool) -> Html:
    manifest = run.manifest
    counts = manifest["counts"]
    is_written = counts["read"] > counts["rejected"]
    applies = {
        "mend": is_partly_read or not counts["read"],
        "whole": manifest["settings"]["limit"],
        "review": counts["read"] > counts["converted"] or manifest.get("copies", {}).get("repeated_barcodes"),
        "verify": is_written,
        "export": is_written,
    }
    steps = []
    for step in filter(applies.get, applies):
        command = say("command", step) if step in ("review", "verify", "export") else None
        steps.append(tag("li", say(f"next_{step}"), " ", command and tag("code", command)))
    hint = tag("p.note", say("folder")) if counts["read"] else None
    return tag("div.next", tag("h3", say("next")), tag("ol", steps), hint)
