"""Runs a migration from Python."""

import datetime
import os
from collections.abc import Sequence
from dataclasses import dataclass

from ..formats.messages.errors import MarcalError, describe_os_error
from ..formats.source import Overrides
from ..mappings.profiles.loading import load_profile
from ..mappings.survey.conventions import Dialect
from ..storage.file_systems import Storage
from .migration.pipeline import Request, run_migration
from .migration.settings import Settings, load_corrections
from .runners.placement import Placement

PathName = str | os.PathLike[str]


@dataclass(frozen=True)
class Migration:
    """A finished run. `read` is the sum of the other three counts."""

    folder: str
    read: int
    converted: int
    review: int
    rejected: int


def migrate(
    inputs: PathName | Sequence[PathName],
    output: PathName,
    *,
    profile: PathName = "default",
    to: str = "marc",
    encoding: str | None = None,
    dialect: Dialect | None = None,
    language: str | None = None,
    date: datetime.date | None = None,
    limit: int | None = None,
    corrections: PathName | Sequence[PathName] = (),
    resume: bool = False,
    overwrite: bool = False,
    workers: int | None = None,
    shard_size: int | None = None,
    runner: str = "DirectRunner",
    beam_options: Sequence[str] = (),
) -> Migration:
    """What `marcal migrate` does, with the same options. It prints nothing, and raises MarcalError."""
    folder = os.fspath(output)
    placement = Placement(Storage(tuple(beam_options)), runner, workers)
    request, sheets = Request(_paths(inputs), folder, placement, resume, overwrite), _paths(corrections)
    try:
        chosen, given = load_profile(os.fspath(profile)), load_corrections(sheets)
        overrides = Overrides(encoding=encoding)
        settings = Settings(chosen, to, overrides, dialect, language, limit, shard_size, date, given, sheets)
        return Migration(folder, **run_migration(request, settings).manifest["counts"])
    except OSError as error:
        raise MarcalError(describe_os_error(error, folder)) from error


def _paths(given: PathName | Sequence[PathName]) -> list[str]:
    return [os.fspath(given)] if isinstance(given, str | os.PathLike) else [os.fspath(path) for path in given]
