"""A worker's job: read one shard, convert it and write its files. Records never leave the worker."""

import time
import zlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import islice

from ..audit import names, work
from ..audit.folder import Folder
from ..audit.part_writer import Outcome, PartWriter, finding_rows
from ..audit.pending import Batch
from ..audit.tables import record_key
from ..formats.errors import MarcalError
from ..formats.findings import Finding, declare
from ..formats.reading import read_source
from ..formats.record import Record
from ..formats.source import Ledger, Reading
from ..formats.writing import OUTPUT_FORMS, TooLong
from ..mappings.converter import Converter
from ..mappings.corrections import Corrections
from ..mappings.legacy.chronology import period_years
from ..mappings.profile import Profile
from ..mappings.validation import is_error, validate
from .shards import Shard
from .storage import Storage

OVERSIZE = declare(
    "output.oversize",
    "review",
    en="Too long for ISO 2709, so written whole as MARCXML beside its part",
    es="Demasiado largo para ISO 2709; se escribió completo como MARCXML junto a su parte",
    do_en="Load the .oversize.xml file as MARCXML, or migrate with --to xml.",
    do_es="Cargue el archivo .oversize.xml como MARCXML, o migre con --to xml.",
)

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
    ledger, corrections_used = Ledger(), set[int]()
    readings = read_source(shard.source, job.storage.open, ledger, shard.start, shard.stop)
    with Batch(folder, names.SCRATCH) as batch:
        writer = PartWriter(batch, shard.part, shard.source, job.output_form)
        check_in_at = time.monotonic() + _CHECK_IN_SECONDS
        for reading in islice(readings, shard.limit):
            outcome = _outcome(job, converter, shard, reading, corrections_used)
            writer.add(reading, outcome)
            if reading.record and zlib.crc32(reading.raw) % job.sample_one_in == 0:
                _count_validity(writer.tally.validity, reading.record, outcome.record)
            if time.monotonic() > check_in_at:
                _check_owner(job, folder)
                work.write_note(folder, names.progress(shard.part), reading.offset - shard.start)
                check_in_at = time.monotonic() + _CHECK_IN_SECONDS
        writer.flush()
        _check_owner(job, folder)
        files = batch.commit()
    figures = {name: value for name, value in vars(ledger).items() if isinstance(value, int)}
    noticed = [list(row) for row in finding_rows(None, shard.source.name, ledger.findings)]
    summary = work.Summary(files, vars(writer.tally), figures, noticed, sorted(corrections_used))
    work.write_summary(folder, shard.part, summary)


def _check_owner(job: Job, folder: Folder) -> None:
    """A worker on a cluster can outlive its driver. It must not write into the next run."""
    if work.owner_token(folder) != job.token:
        raise MarcalError(
            f"A worker does not find this run in {job.output}. Either the run was stopped or replaced, or the "
            "worker cannot see that folder: on a cluster, use a shared disk or an object store."
        )


def _outcome(job: Job, converter: Converter, shard: Shard, reading: Reading, used: set[int]) -> Outcome:
    if reading.record is None:
        return Outcome(None, (), reading.findings)
    corrector = None
    if job.corrections.rows:
        corrector = job.corrections.corrector(record_key(shard.source.name, reading.offset), reading, used)
    record, changes, findings, language = converter.convert(reading.record, reading.findings, corrector)
    if record is None:
        return Outcome(None, (), findings, language)
    try:
        output, oversize = OUTPUT_FORMS[job.output_form].encode(record), False
    except TooLong:
        output, oversize = OUTPUT_FORMS["xml"].encode(record), True
        findings.append(OVERSIZE.at())
    if corrector:
        findings = corrector.settle(findings)
    chronology = record.first("045")
    period = period_years(chronology) if chronology else (None, None)
    return Outcome(record, changes, findings, language, period, output, oversize)


def _count_validity(counts: Counter[str], before: Record, after: Record | None) -> None:
    counts["sampled"] += 1
    counts["valid_before"] += _is_valid(validate(before))
    counts["valid_after"] += after is not None and _is_valid(validate(after))


def _is_valid(findings: Sequence[Finding]) -> bool:
    return not any(map(is_error, findings))
