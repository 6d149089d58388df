"""Says why two records did or did not match."""

from collections.abc import Iterator

from ...audit.matches.folder import Matches
from ...audit.queries.explain import Explanation
from ...mappings.matching.brief import in_brief
from ...mappings.matching.candidates import keys_of
from ...mappings.matching.decision import POINTS_NEEDED, SAME, bars, in_words, judge, objections
from ...mappings.matching.description import Description, describe
from ...mappings.tables import table


def why_lines(pair: list[Explanation], matches: Matches | None, language: str) -> Iterator[str]:
    said = table("matching/explained")[language]
    for (row, _, _), _, record in pair:
        yield f"{row.control_number or '(no control number)'}  {row.record_key}"
        yield from (f"  {line}" for line in (in_brief(record).split("\n") if record else ()))
    rows, records = [each.entry.row for each in pair], [each.after for each in pair if each.after]
    if len(records) < len(pair) or any(row.deleted for row in rows):
        yield f"\n{said['unmatchable']}"
        return
    one, other = map(describe, records)
    verdict, points, outcomes = judge(one, other)
    yield ""
    for outcome, text in zip(outcomes, in_words(outcomes, language), strict=True):
        effect = "bars" if bars(outcome) else "doubts" if outcome in objections(outcomes) else ""
        yield f"  {text}: {said[effect]}" if effect else f"  {text}"
    yield f"\n{said[verdict]} {said['points'].format(points=points, **POINTS_NEEDED)}"
    if verdict != SAME and rows[0].control_number and rows[0].raw == rows[1].raw:
        yield said["identical"]
        verdict = SAME
    if matches:
        yield said[_fate(matches, {row.record_key for row in rows}, one, other, verdict)]


def _fate(matches: Matches, keys: set[str], one: Description, other: Description, verdict: str) -> str:
    """Their own likeness is not all: a cataloguer, or a third record, may have decided."""
    for decided in matches.rows("decisions"):
        if decided.applied and decided.decision and {decided.key_a, decided.key_b} == keys:
            return f"decided-{decided.decision}"
    if len({row.cluster for row in matches.rows("clusters") if row.record_key in keys}) == 1:
        return "merged" if verdict == SAME else "merged-through"
    if any({pair.a, pair.b} == keys for pair in matches.rows("pairs")):
        return "torn" if verdict == SAME else "asked"
    if verdict != SAME:
        return "apart"
    shared = set(keys_of(one)) & set(keys_of(other))
    if shared <= {row.key for row in matches.rows("passed_over")}:
        return "passed-over" if shared else "no-key"
    return "torn"


def cluster_lines(key: str, matches: Matches, language: str) -> Iterator[str]:
    """The pairs that one record is in."""
    said = table("matching/explained")[language]
    for row in matches.rows("clusters"):
        if row.record_key == key:
            yield said["cluster"].format(kept=row.cluster)
    for pair in matches.rows("pairs"):
        if key in (pair.a, pair.b):
            yield f"  {pair.b if key == pair.a else pair.a}  {said[pair.verdict]}"
            yield f"    {'; '.join(in_words(pair.outcomes, language))}"
