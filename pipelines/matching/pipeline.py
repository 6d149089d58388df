"""A whole match: read the decisions, find the pairs on the workers, make the clusters, write the folder."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib.metadata import version
from sqlite3 import Connection
from typing import Any

from ...audit import names
from ...audit.matches.folder import FORMAT_VERSION, KIND, Matches, run_digest
from ...audit.matches.tables import MATCHES_FOLDER
from ...audit.outputs import file_of
from ...audit.run import Run
from ...formats.messages.errors import MarcalError
from ...storage.guard import Guard
from ...storage.results import MANIFEST, Results, writing_results
from ...storage.scratch import scratch_database
from ...storage.workspace import Task, Workspace, absolute
from ..runners.placement import Placement
from ..runners.session import Session
from .clusters import SCHEMA, make_clusters
from .decisions import Decisions
from .summary import summarise
from .writing import write_matches

_RECORDS_TO_A_BUCKET, _FEWEST_BUCKETS = 4000, 4


@dataclass(frozen=True)
class Request:
    output: str
    placement: Placement
    decisions: Sequence[str] = ()  # sheets, or other matches folders
    language: str = "en"
    overwrite: bool = False


def run_match(run: Run, request: Request, guard: Guard) -> tuple[dict[str, Any], list[str]]:
    """Gives the manifest, and where the sheets that were typed in have been set aside."""
    storage = request.placement.storage
    plan = {"kind": KIND, "format_version": FORMAT_VERSION, "marcal_version": version("marcal")}
    with (
        writing_results(storage, request.output, MATCHES_FOLDER, guard) as results,
        scratch_database() as database,
    ):
        decisions = _begin(results, plan, request)
        _find_pairs(run, request.placement, results.workspace, database)
        decisions.find_records(database)
        make_clusters(database, decisions.verdicts())
        decisions.check_obeyed(database)
        manifest = plan | {"run": run_digest(run)} | summarise(database, decisions)
        with results.workspace.new_results() as batch:
            write_matches(batch, run, database, decisions, request.language)
            decisions.check_unchanged()
            manifest["files"] = batch.commit()
        results.complete(manifest)
        return manifest, results.set_aside


def _begin(results: Results, plan: dict[str, Any], request: Request) -> Decisions:
    """A match that was stopped is begun again: it has nothing worth resuming."""
    is_finished = results.folder.exists(MANIFEST)
    if is_finished and not request.overwrite:
        raise MarcalError(
            f"{request.output} holds matches already. Add --overwrite, which keeps what cataloguers decided, "
            "or choose another folder."
        )
    decisions = Decisions(request.placement.storage)
    decisions.read(results.folder, Matches(results.folder) if is_finished else None, request.decisions)
    results.begin(plan, overwrite=True)
    return decisions


def _manifest_of(run: Run, number: int) -> dict[str, Any]:
    """As much of it as one part needs."""
    part = run.parts[number]
    own = (names.table("records", part.name), file_of(run, part, False), file_of(run, part, True))
    files = {name: run.files[name] for name in own if name in run.files}
    return {"parts": [run.manifest["parts"][number]], "settings": {"to": run.output_form}, "files": files}


def _find_pairs(run: Run, placement: Placement, workspace: Workspace, database: Connection) -> None:
    from ...transforms.match_records import Compared, Described, MatchRecords, bucket_name, read_spool

    parts = [(part.name, _manifest_of(run, number)) for number, part in enumerate(run.parts)]
    buckets = max(_FEWEST_BUCKETS, run.manifest["counts"]["read"] // _RECORDS_TO_A_BUCKET)
    # For the progress bar alone, on which describing is two thirds.
    sizes = {name: 2 * buckets for name, _ in parts} | dict.fromkeys(
        map(bucket_name, range(buckets)), len(parts)
    )
    steps = [Task(name, size, lambda _: {}) for name, size in sizes.items()]
    with Session(
        placement, workspace, sum(source.bytes_in_records for source in run.sources.values())
    ) as session:
        graph = MatchRecords(workspace, absolute(run.folder.root), parts, buckets)
        session.run("Matching", lambda pipeline: pipeline | graph, steps)
    database.executescript(SCHEMA)
    senders: dict[str, list[str]] = {}
    for name, _ in parts:
        for number in workspace.summary(name)["partners"]:
            senders.setdefault(bucket_name(number), []).append(name)
        described = Described(*read_spool(workspace, name))
        database.executemany("INSERT INTO records VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?1)", described.records)
        database.executemany(
            "INSERT OR IGNORE INTO descriptions VALUES (?, ?)", described.descriptions.items()
        )
    for name, due in senders.items():
        if workspace.summary(name)["partners"] != sorted(due):
            raise MarcalError(
                f"The runner did not bring all the records of {name} together. Check its workers."
            )
        compared = Compared(*read_spool(workspace, name))
        database.executemany("INSERT OR IGNORE INTO links VALUES (?, ?, ?, ?, ?)", compared.links)
        database.executemany("INSERT INTO crowds VALUES (?, ?, ?)", compared.crowds)
