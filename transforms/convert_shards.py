"""The graph of a migration.

It has one leaf, no tagged outputs and no metrics, since Beam's DaskRunner gets those wrong.
"""

import re
from collections.abc import Iterator, Sequence

import apache_beam as beam

from ..formats.errors import MarcalError, describe_os_error
from .shard_work import Job, convert_shard
from .shards import Shard

# Runners hand a worker's exception back as text inside a traceback. These marks let it be found there.
_MARKED = re.compile("«marcal: ([^{}].*?) :marcal»", re.DOTALL)


class ConvertShards(beam.PTransform):  # type: ignore[misc]
    """Writes each shard's files and summary into the run folder, and gives the names of the parts."""

    def __init__(self, job: Job, shards: Sequence[Shard]) -> None:
        super().__init__()
        self._job, self._shards = job, shards

    def expand(self, begin: beam.pvalue.PBegin) -> beam.PCollection:
        return begin | beam.Create(self._shards) | beam.ParDo(_ConvertShard(self._job))


class _ConvertShard(beam.DoFn):  # type: ignore[misc]
    def __init__(self, job: Job) -> None:
        self._job = job

    def process(self, shard: Shard) -> Iterator[str]:
        try:
            convert_shard(self._job, shard)
        except (MarcalError, OSError) as error:
            message = describe_os_error(error, self._job.output) if isinstance(error, OSError) else error
            raise RuntimeError(f"«marcal: {message} :marcal»") from None
        yield shard.part


def message_of_worker(error: BaseException) -> str | None:
    """What a worker meant the user to read, if that is what failed the pipeline."""
    marked = _MARKED.search(str(error))
    return marked[1] if marked else None
