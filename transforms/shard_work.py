"""A worker's job: read one shard, convert it and write its files. Records never leave the worker."""

import time
from dataclasses import dataclass
from datetime import date
from itertools import islice

from ..audit import names
from ..audit.writing import work
from ..audit.writing.files import Batch
from ..audit.writing.part import Outcome, PartWriter, finding_rows
from ..formats.messages.errors import MarcalError
from ..formats.reading import read_source
from ..formats.source import Ledger, Reading
from ..formats.streams.groups import in_groups
from ..mappings.corrections.corrector import Corrections
from ..mappings.engine.converter import Converter
from ..mappings.profiles.profile import Profile
from ..storage.file_systems import Storage
from ..storage.folder import Folder
from .outcomes import OutcomeMaker
from .shards import Shard
from .validity import count_validity

_CHECK_IN_SECONDS = 1.0


@dataclass(frozen=True)
class Job:
    """What every shard of a run shares. It travels to the workers."""

    output: str
    storage: Storage
    token: str  # of the driver that owns the run folder
    profile: Profile
    date: date
    output_form: str
    corrections: Corrections
    sample_one_in: int  # records whose validity is also checked before conversion


def convert_shard(job: Job, shard: Shard) -> None:
    """May be called twice for one shard, even at once: each try writes the same bytes, under its own names."""
    folder = job.storage.folder(job.output)
    _check_owner(job, folder)
    if folder.exists(names.summary(shard.part)):
        return
    converter = Converter(job.profile, shard.conventions, job.date)
    maker, ledger = OutcomeMaker(shard.source.name, converter, job.corrections, job.output_form), Ledger()
    readings = read_source(shard.source, job.storage.open, ledger, shard.start, shard.stop)
    with Batch(folder, names.SCRATCH) as batch:
        writer = PartWriter(batch, shard.part, shard.source, job.output_form)
        check_in_at = time.monotonic() + _CHECK_IN_SECONDS
        for group in in_groups(islice(readings, shard.limit), lambda reading: len(reading.raw)):
            _write(writer, group, maker.outcomes(group), job.sample_one_in)
            if time.monotonic() > check_in_at:
                _check_owner(job, folder)
                work.write_note(folder, names.progress(shard.part), group[-1].offset - shard.start)
                check_in_at = time.monotonic() + _CHECK_IN_SECONDS
        writer.flush()
        _check_owner(job, folder)
        files = batch.commit()
    figures = {name: value for name, value in vars(ledger).items() if isinstance(value, int)}
    noticed = [list(row) for row in finding_rows(None, shard.source.name, ledger.findings)]
    summary = work.Summary(files, vars(writer.tally), figures, noticed, sorted(maker.corrections_used))
    work.write_summary(folder, shard.part, summary)


def _write(writer: PartWriter, group: list[Reading], outcomes: list[Outcome], sample_one_in: int) -> None:
    writer.add(group, outcomes)
    count_validity(writer.tally.validity, sample_one_in, group, outcomes)


def _check_owner(job: Job, folder: Folder) -> None:
    """A worker on a cluster can outlive its driver. It must not write into the next run."""
    if work.owner_token(folder) != job.token:
        raise MarcalError(
            f"A worker does not find this run in {job.output}. Either the run was stopped or replaced, or the "
            "worker cannot see that folder: on a cluster, use a shared disk or an object store."
        )
