"""Writes the tables of a matches folder, and its sheet."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice
from sqlite3 import Connection
from typing import Any

from ...audit.matches.tables import SCHEMAS, SHEET, DecisionRow, file_of
from ...audit.outputs import parse_output, written_outputs
from ...audit.run import Run
from ...audit.writing.files import TableWriter
from ...formats.sheets.pair_sheet import HEADERS, WIDTHS, PairSheetRow
from ...formats.sheets.spreadsheet import write_xlsx
from ...mappings.matching.brief import in_brief
from ...mappings.matching.decision import in_words
from ...mappings.matching.typed_decisions import decision_in_words
from ...storage.pending import Batch
from .decisions import Decisions

MOST_ASKED = 10_000  # weeks of work. The next match asks about the next ones
_GROUP_ROWS = 20_000
_DOUBTFUL = """
    SELECT a, b, x.fingerprint, y.fingerprint, x.number, y.number, outcomes
    FROM pairs JOIN records x ON x.key = a JOIN records y ON y.key = b
    WHERE verdict = 'review' ORDER BY points DESC, a, b LIMIT ?
"""


def write_matches(batch: Batch, run: Run, database: Connection, decisions: Decisions, language: str) -> None:
    clusters = database.execute("SELECT key, number, cluster, source, fullness FROM records ORDER BY key")
    pairs = database.execute("SELECT * FROM pairs ORDER BY a, b")
    tables: dict[str, Iterable[Sequence[Any]]] = {
        "clusters": ((key, number, kept, key == kept, *rest) for key, number, kept, *rest in clusters),
        "pairs": (
            (a, b, verdict, _evidence(why, "en", "; "), points, why.split())
            for a, b, verdict, points, why in pairs
        ),
        "decisions": decisions.rows(),
        "passed_over": database.execute("SELECT * FROM crowds ORDER BY descriptions DESC, key"),
    }
    for table, rows in tables.items():
        with TableWriter(batch.file(file_of(table)), SCHEMAS[table]) as writer:
            rest = iter(rows)
            while group := list(islice(rest, _GROUP_ROWS)):
                writer.add_rows(group)
    sheet = _sheet_rows(run, database, list(decisions.rows()), language)
    write_xlsx(batch.stream(SHEET), chain([HEADERS[language]], sheet), WIDTHS)


def _sheet_rows(
    run: Run, database: Connection, decided: list[DecisionRow], language: str
) -> Iterator[PairSheetRow]:
    """The doubtful pairs, the likeliest first. Then those decided, so that a decision can be changed."""
    doubtful = database.execute(_DOUBTFUL, [MOST_ASKED]).fetchall()
    briefs = _briefs(run, {key for row in [*doubtful, *decided] for key in row[:2]})
    notes = {frozenset(row[:2]): row.note for row in decided if row.applied}
    for a, b, mark_a, mark_b, number_a, number_b, outcomes in doubtful:
        said = (_evidence(outcomes, language, "\n"), notes.get(frozenset((a, b)), ""))
        yield PairSheetRow(
            "", briefs[a], briefs[b], *said, number_a or "", number_b or "", a, b, mark_a, mark_b
        )
    for row in decided:
        if row.decision:
            shown = (briefs[row.key_a], briefs[row.key_b]) if row.applied else (row.record_a, row.record_b)
            evidence = _evidence("pair.decided" if row.applied else "pair.absent", language, "")
            numbers = [_number(database, key) if row.applied else "" for key in row[:2]]
            word = decision_in_words(row.decision, language)
            yield PairSheetRow._make([word, *shown, evidence, row.note, *numbers, *row[:4]])


def _briefs(run: Run, keys: set[str]) -> dict[str, str]:
    sources = {key.rpartition(":")[0] for key in keys}
    return {
        row.record_key: in_brief(parse_output(run, row, output))
        for part in run.parts
        if not sources.isdisjoint(part.sources)
        for row, output in written_outputs(run, part)
        if row.record_key in keys
    }


def _number(database: Connection, key: str) -> str:
    return database.execute("SELECT number FROM records WHERE key = ?", [key]).fetchone()[0] or ""


@lru_cache(1 << 12)
def _evidence(outcomes: str, language: str, separator: str) -> str:
    return separator.join(in_words(outcomes.split(), language))
