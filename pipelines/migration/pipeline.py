"""A whole migration: survey, plan, run the pipeline, finish the run folder."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

from ...audit import names
from ...audit.run import read_manifest
from ...formats.messages.errors import MarcalError, UsageError
from ...formats.source import InputFile
from ...formats.splitting import unpacked_size
from ...mappings.survey.sources import survey_conventions
from ...storage.guard import Guard
from ...storage.results import writing_results
from ...storage.workspace import Task, Workspace
from ..inputs import Inputs, survey_inputs
from ..runners.placement import Placement
from ..runners.session import Session
from ..shards import first_records, share_out
from .checksums import checksum_tasks, known_checksums
from .copies import join_sheet
from .finish import finish
from .parts import Job, convert_shard
from .plan import Plan, check_same, plan_of, with_defaults
from .settings import Settings
from .totals import Totals
from .validity import sampling_interval


@dataclass(frozen=True)
class Request:
    """Where a run reads, works and writes."""

    inputs: Sequence[str]
    output: str
    placement: Placement
    resume: bool = False
    overwrite: bool = False

    def __post_init__(self) -> None:
        if self.resume and self.overwrite:
            raise UsageError(
                "--resume keeps what was written, and --overwrite replaces it. Give one of them."
            )
        if not self.inputs or not self.output:
            raise UsageError("Give at least one input, and a folder for the run.")


class Finished(NamedTuple):
    manifest: dict[str, Any]
    set_aside: list[str]  # files of the earlier run that someone had altered, and where they are now


def run_migration(request: Request, settings: Settings) -> Finished:
    """Nothing in the folder is touched until every check has passed."""
    storage, settings = request.placement.storage, settings.with_sheet()
    inputs = survey_inputs(request.inputs, storage, settings.overrides, request.output)
    if all(source.refusal for source in inputs.sources):
        raise MarcalError("\n".join(f"{source.name}: {source.refusal}" for source in inputs.sources))
    guard = Guard([*(file.path for file in inputs.files), *settings.own_files])
    with writing_results(storage, request.output, names.RUN_FOLDER, guard) as results:
        earlier = results.plan if request.resume else None
        is_finished = request.resume and not earlier and results.folder.exists(names.MANIFEST)
        earlier = read_manifest(results.folder) if is_finished else earlier
        settings = with_defaults(settings, inputs.sources, earlier)
        plan = plan_of(settings, inputs.files, inputs.stamps)
        if earlier:
            checksums = known_checksums(results.workspace)
            check_same(request.output, earlier, plan, inputs.files, inputs.stamps, checksums)
            if is_finished:
                return Finished(earlier, results.set_aside)
            results.resume()
        else:
            results.begin(plan, request.overwrite)
        manifest = _convert(request.placement, results.workspace, inputs, settings, plan)
        inputs.stamps.check()
        results.complete(manifest)
        return Finished(manifest, results.set_aside)


def _convert(
    placement: Placement, workspace: Workspace, inputs: Inputs, settings: Settings, plan: Plan
) -> dict[str, Any]:
    """Writes all of the run but its manifest, which it returns."""
    sources, stamps, opener = inputs.sources, inputs.stamps, placement.storage.open
    assert settings.date and settings.shard_size
    conventions = survey_conventions(sources, opener, settings.profile, settings.dialect, settings.language)
    hashing = checksum_tasks(inputs.files, stamps)
    shards = first_records(sources, stamps, opener, settings.limit) if settings.limit else []
    work_bytes = sum(shard.size for shard in shards) or sum(
        unpacked_size(each) for each in sources if not each.refusal
    )
    corrections = settings.corrections.shared(workspace)
    with Session(
        placement, workspace, work_bytes, runs_users_code=bool(settings.profile.function)
    ) as session:
        shards, spooled = (
            (shards, [])
            if settings.limit
            else share_out(session, sources, stamps, settings.shard_size, hashing)
        )
        sheet = settings.sheet and join_sheet(session, shards, settings.sheet)
        job = Job(
            settings.profile, settings.date, settings.to, corrections, sheet, sampling_interval(work_bytes)
        )
        surveyed = [[conventions[piece.source.name] for piece in shard.pieces] for shard in shards]
        converting = [
            Task(shard.name, shard.size, partial(convert_shard, job, shard, own))
            for shard, own in zip(shards, surveyed, strict=True)
        ]
        session.run_tasks("Converting", hashing + converting)
    plan = plan | {
        "inputs": _with_checksums(inputs.files, workspace),
        "own_files": settings.own_files_as_json(),
    }
    totals = Totals(workspace, shards, spooled)
    return finish(workspace, plan, sources, conventions, shards, totals, replace(settings, sheet=sheet))


def _with_checksums(files: Sequence[InputFile], workspace: Workspace) -> list[dict[str, Any]]:
    checksums = known_checksums(workspace)
    if missing := [file.name for file in files if file.name not in checksums]:
        raise MarcalError(f"The runner ended without reading {missing[0]}. Check its workers.")
    return [{"name": file.name, "size": file.size, "sha256": checksums[file.name]} for file in files]
