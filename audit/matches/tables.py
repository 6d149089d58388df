"""The files of a matches folder, and a row type for each of its tables."""

from typing import Annotated, NamedTuple

from ...storage.results import MANIFEST, Kind
from ..tables import schema_of

SHEET = "review.xlsx"


class ClusterRow(NamedTuple):
    """A row per written record, in the order of their keys."""

    record_key: Annotated[str, "Joins the run's `records`"]
    control_number: Annotated[str | None, "Its 001"]
    cluster: Annotated[str, "The key of the cluster's kept record"]
    kept: Annotated[bool, "True for one in each cluster: the fullest"]
    source: Annotated[str, "Joins the run's `sources`"]
    fullness: Annotated[int, "Its subfields in 010 to 839"]


class PairRow(NamedTuple):
    """A row per pair that made a merge, and one for each two clusters that may be one."""

    a: Annotated[str, "A record's key"]
    b: Annotated[str, "The other's"]
    verdict: Annotated[str, "`same` or `review`"]
    evidence: Annotated[str, "What agrees and what differs, with the points for each"]
    points: Annotated[int, "Their sum"]
    outcomes: Annotated[list[str], "The same evidence as codes, such as `date.same`"]


class DecisionRow(NamedTuple):
    """A row per pair that a cataloguer has typed on, whether or not the run has its records."""

    key_a: Annotated[str, "A record's key, when it was last found"]
    key_b: Annotated[str, "The other's"]
    fingerprint_a: Annotated[str, "Digests of its source bytes, and of its control number and title"]
    fingerprint_b: Annotated[str, "The other's"]
    decision: Annotated[str, "`same`, `different`, or empty"]
    note: Annotated[str, "As typed"]
    record_a: Annotated[str, "As the sheet shows it"]
    record_b: Annotated[str, "The other"]
    applied: Annotated[bool, "False if the run lacks either record"]


class PassedOverRow(NamedTuple):
    """A row per key that so many records share that not all were compared under it."""

    key: Annotated[str, "The first words of a title, an author and a year, pages, or an identifier"]
    descriptions: Annotated[int, "The distinct descriptions that have it"]
    pairs: Annotated[int, "Their pairs that were not compared under this key"]


ROW_TYPES: dict[str, type] = {
    "clusters": ClusterRow,
    "pairs": PairRow,
    "decisions": DecisionRow,
    "passed_over": PassedOverRow,
}
SCHEMAS = {table: schema_of(row_type) for table, row_type in ROW_TYPES.items()}


def file_of(table: str) -> str:
    return f"{table}/{table}.parquet"


_OWN = {MANIFEST, SHEET, *map(file_of, ROW_TYPES)}
MATCHES_FOLDER = Kind("matches", _OWN.__contains__, tuple(ROW_TYPES))
