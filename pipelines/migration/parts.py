"""A worker's task: read one shard, convert it and write its part. Records never leave the worker."""

from datetime import date
from typing import Any, NamedTuple

from ...audit.writing.part import PartWriter
from ...formats.source import Ledger
from ...formats.streams.groups import in_groups
from ...mappings.copies.sheet import CopySheet
from ...mappings.corrections.corrector import Corrections
from ...mappings.engine.converter import Converter
from ...mappings.profiles.profile import Profile
from ...mappings.survey.conventions import Conventions
from ...storage.workspace import Workspace
from ..shards import Account, Shard, read_piece
from .outcomes import OutcomeMaker
from .validity import count_validity


class Job(NamedTuple):
    """What every shard of a run shares. It travels to the workers."""

    profile: Profile
    date: date
    output_form: str
    corrections: Corrections
    sheet: CopySheet | None
    sample_one_in: int  # records whose validity is also checked before conversion


def convert_shard(
    job: Job, shard: Shard, conventions: list[Conventions], workspace: Workspace
) -> dict[str, Any]:
    """May be called twice for one shard, even at once: each try writes the same bytes, under its own names."""
    accounts, corrections_used = [], set[int]()
    with workspace.new_results() as batch:
        form = shard.pieces[0].source.layout.form if shard.pieces else ""
        with shard.stamps.unchanged(), PartWriter(batch, shard.name, form, job.output_form) as writer:
            for piece, surveyed in zip(shard.pieces, conventions, strict=True):
                source, ledger, records = piece.source, Ledger(), 0
                converter = Converter(
                    job.profile, surveyed, job.date, job.sheet.rows_of if job.sheet else None
                )
                maker = OutcomeMaker(source.name, converter, job.corrections, job.output_form)
                for group in in_groups(
                    read_piece(piece, workspace, ledger), lambda reading: len(reading.raw)
                ):
                    outcomes = maker.outcomes(group)
                    writer.add(source.name, group, outcomes)
                    count_validity(writer.tally.validity, job.sample_one_in, group, outcomes)
                    records += len(group)
                    outcomes.clear()  # so that the next group takes the same, still cached, memory
                    workspace.check_owner_at_times()
                accounts.append(Account.of(source, ledger, records=records, cut_short=bool(piece.limit)))
                corrections_used |= maker.corrections_used
            writer.flush()
        workspace.check_owner()
        files = batch.commit()
    return {
        "files": files,
        "tally": vars(writer.tally),
        "accounts": accounts,
        "corrections_used": sorted(corrections_used),
    }
