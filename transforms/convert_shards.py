"""The graph of a migration.

It has one leaf, no tagged outputs and no metrics, since Beam's DaskRunner gets those wrong.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import apache_beam as beam

from ..audit import names
from ..formats.messages.errors import MarcalError, describe_os_error
from ..storage.folder import LocalFolder, is_url
from .shard_work import Job, convert_shard
from .shards import Shard

# Runners hand a worker's exception back as text inside a traceback. These marks let it be found there.
_MARKED = re.compile("«marcal: ([^{}].*?) :marcal»", re.DOTALL)


class ConvertShards(beam.PTransform):  # type: ignore[misc]
    """Writes each shard's files and summary into the run folder, and gives the names of the parts."""

    def __init__(self, job: Job, shards: Sequence[Shard], local_workers: int) -> None:
        super().__init__()
        self._job, self._shards, self._local_workers = job, shards, local_workers

    def expand(self, begin: beam.pvalue.PBegin) -> beam.PCollection:
        if self._local_workers > 1 and not is_url(self._job.output):
            # The DirectRunner deals its elements out once, which leaves the quicker workers idle at the end.
            workers = begin | beam.Create(range(self._local_workers))
            shards = workers | beam.ParDo(_ClaimShards(self._job.output, self._shards))
        else:
            shards = begin | beam.Create(self._shards)
        return shards | beam.ParDo(_ConvertShard(self._job))


class _ClaimShards(beam.DoFn):  # type: ignore[misc]
    """Gives a worker the next shard that no other has. Beam converts each before it asks for another."""

    def __init__(self, output: str, shards: Sequence[Shard]) -> None:
        self._output = output
        # A whole tape must not be the last to start.
        self._shards = sorted(shards, key=lambda shard: 0 if shard.source.splittable else -shard.size)

    def process(self, _worker: int) -> Iterator[Shard]:
        folder = LocalFolder(self._output)
        with _marking_failures(self._output):
            yield from (shard for shard in self._shards if folder.claim(names.progress(shard.part)))


class _ConvertShard(beam.DoFn):  # type: ignore[misc]
    def __init__(self, job: Job) -> None:
        self._job = job

    def process(self, shard: Shard) -> Iterator[str]:
        with _marking_failures(self._job.output):
            convert_shard(self._job, shard)
        yield shard.part


@contextmanager
def _marking_failures(output: str) -> Iterator[None]:
    try:
        yield
    except (MarcalError, OSError) as error:
        message = describe_os_error(error, output) if isinstance(error, OSError) else error
        raise RuntimeError(f"«marcal: {message} :marcal»") from None


def message_of_worker(error: BaseException) -> str | None:
    """What a worker meant the user to read, if that is what failed the pipeline."""
    marked = _MARKED.search(str(error))
    return marked[1] if marked else None
