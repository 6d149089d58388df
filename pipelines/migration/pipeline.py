"""A whole migration: survey, plan, run the pipeline, finish the run folder."""

import datetime
import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from importlib.metadata import version
from typing import Any

from ...audit import names
from ...audit.run import FORMAT_VERSION
from ...formats.messages.errors import MarcalError, UsageError
from ...formats.reading import survey_sources
from ...formats.source import InputFile, Source
from ...mappings.engine.run_date import default_date
from ...storage.file_systems import Storage
from ...storage.folder import Folder, checksum, is_url
from ...transforms import shards as sharding
from ...transforms.inputs import find_inputs, is_run_file
from ...transforms.shard_work import Job
from ...transforms.validity import sampling_interval
from ..runners.beam_options import is_direct, value_of
from ..runners.progress import Progress
from ..runners.worker_pool import WorkerPool, usual_workers
from . import run_folder
from .finish import finish
from .ownership import owning
from .settings import Settings


@dataclass(frozen=True)
class Request:
    """Where a run reads, works and writes."""

    inputs: Sequence[str]
    output: str
    storage: Storage
    runner: str = "DirectRunner"
    workers: int | None = None
    resume: bool = False
    overwrite: bool = False
    show_progress: bool = False


def run_migration(request: Request, settings: Settings) -> dict[str, Any]:
    """Returns the manifest. Nothing in the folder is touched until every check has passed."""
    _check(request)
    storage, folder = request.storage, _output_folder(request)
    files = find_inputs(request.inputs, storage, request.output)
    for file in files:
        if is_run_file(file.path, request.output):
            raise MarcalError(
                f"{file.path} is an input, and this run would replace it. Choose another folder."
            )
    sources = survey_sources(files, storage.open, settings.overrides)
    if all(source.refusal for source in sources):
        raise MarcalError("\n".join(f"{source.name}: {source.refusal}" for source in sources))
    with owning(folder) as token:
        earlier = run_folder.earlier_plan(folder) if request.resume else None
        if earlier is None:
            run_folder.check_replaceable(folder, request.overwrite)
        settings = _with_defaults(settings, sources, earlier)
        plan = _plan(files, sources, storage, settings)
        if earlier is not None:
            run_folder.check_same(folder, earlier, plan)
        if earlier is not None and folder.exists(names.MANIFEST):
            manifest = earlier  # it had finished already
        else:
            shards = _shards(sources, storage, settings)
            job = _job(folder, storage, token, settings, shards)
            with _noting_resume(folder):
                _convert(request, job, shards, None if earlier else plan)
                manifest = finish(folder, plan, sources, shards, settings.corrections)
        run_folder.clear_work(folder)
        return manifest


@contextmanager
def _noting_resume(folder: Folder) -> Iterator[None]:
    try:
        yield
    except BaseException as error:
        if folder.exists(names.PLAN) and not isinstance(error, UsageError):
            error.add_note("Finished parts are kept: repeat the command with --resume.")
        raise


def _check(request: Request) -> None:
    if request.resume and request.overwrite:
        raise UsageError("--resume keeps what was written, and --overwrite deletes it. Give one of them.")
    if request.workers is not None and (request.workers < 1 or not is_direct(request.runner)):
        raise UsageError(
            "--workers is 1 or more, and for the DirectRunner only: a cluster has its own workers."
        )
    if not request.inputs or not request.output:
        raise UsageError("Give at least one input, and a folder for the run.")


def _output_folder(request: Request) -> Folder:
    if is_url(request.output):
        store = request.storage.store(request.output)
        store.check_reachable()
        return store
    if os.path.isfile(request.output):
        raise MarcalError(
            f"{request.output} is a file, and -o names the folder of the run. Choose another name."
        )
    return request.storage.folder(request.output)


def _with_defaults(
    settings: Settings, sources: Sequence[Source], earlier: run_folder.Plan | None
) -> Settings:
    """A resumed run keeps the first one's date and shard size."""
    if earlier:
        first = earlier["settings"]
        date, shard_size = datetime.date.fromisoformat(first["date"]), first["shard_size"]
    else:
        date, shard_size = settings.date or default_date(), sharding.usual_shard_size(sources)
    return replace(settings, date=settings.date or date, shard_size=settings.shard_size or shard_size)


def _plan(
    files: Sequence[InputFile], sources: Sequence[Source], storage: Storage, settings: Settings
) -> run_folder.Plan:
    needed = {file.path for source in sources if not source.refusal for file in source.files}

    def sha256(file: InputFile) -> str:
        try:
            return checksum(storage.open(file.path))
        except OSError:
            if file.path in needed:
                raise
            return ""  # refused already, as unreadable

    return {
        "format_version": FORMAT_VERSION,
        "marcal_version": version("marcal"),
        "settings": settings.as_json(),
        "inputs": [{"name": file.name, "size": file.size, "sha256": sha256(file)} for file in files],
    }


def _shards(sources: Sequence[Source], storage: Storage, settings: Settings) -> list[sharding.Shard]:
    conventions = sharding.survey_conventions(
        sources, storage.open, settings.profile, settings.dialect, settings.language
    )
    if settings.limit:
        return sharding.first_records(sources, conventions, storage.open, settings.limit)
    assert settings.shard_size
    return sharding.split(sources, conventions, settings.shard_size)


def _job(
    folder: Folder, storage: Storage, token: str, settings: Settings, shards: list[sharding.Shard]
) -> Job:
    assert settings.date
    return Job(
        output=folder.root if is_url(folder.root) else os.path.abspath(folder.root),
        storage=storage,
        token=token,
        profile=settings.profile,
        date=settings.date,
        output_form=settings.to,
        corrections=settings.corrections,
        sample_one_in=sampling_interval(_work_bytes(shards)),
    )


def _work_bytes(shards: Sequence[sharding.Shard]) -> int:
    return sum(shard.size for shard in shards if not shard.limit)


def _convert(
    request: Request, job: Job, shards: list[sharding.Shard], new_plan: run_folder.Plan | None
) -> None:
    """With no new plan, the folder's finished shards are kept."""
    folder = request.storage.folder(request.output)
    to_do = shards if new_plan else run_folder.remaining(folder, shards)
    asked = request.workers or int(value_of("--direct_num_workers", request.storage.beam_options) or 0)
    workers = (asked or usual_workers(_work_bytes(to_do))) if is_direct(request.runner) else 1
    with ExitStack() as closing:
        pool = closing.enter_context(WorkerPool(max(1, min(workers, len(to_do)))))
        from ..runners.execution import Execution  # imports Beam, so only now

        execution = Execution(request.runner, request.storage.beam_options, pool)
        if new_plan:
            run_folder.start(folder, new_plan)
        progress = closing.enter_context(Progress(folder, shards)) if request.show_progress else None
        if to_do:
            execution.run(job, to_do, progress.tick if progress else lambda: None)
