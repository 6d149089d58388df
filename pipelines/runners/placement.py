"""Where the user asked for a pipeline to run."""

import os
from contextlib import AbstractContextManager
from dataclasses import dataclass

from ...formats.messages.errors import UsageError
from ...storage.file_systems import Storage
from ...storage.workspace import Workspace, temporary_workspace
from .beam_options import as_pairs

# A worker process takes a second or two to start, which less input than this does not win back.
_BYTES_WORTH_A_WORKER = 6 << 20


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Placement:
    storage: Storage
    runner: str = "DirectRunner"
    workers: int | None = None
    show_progress: bool = False

    def __post_init__(self) -> None:
        if self.workers is not None and (self.workers < 1 or not self.is_direct):
            raise UsageError(
                "--workers is 1 or more, and for the DirectRunner only: a cluster has its own workers."
            )

    @property
    def engine(self) -> str:
        """The runner's name however it was written: `direct`, `dask`, `flink`."""
        name = self.runner.lower().rpartition(".")[2].removesuffix("runner")
        if name == "direct" and self.option("--job_endpoint"):
            return "portable"
        return "direct" if name == "fnapi" else name

    @property
    def is_direct(self) -> bool:
        return self.engine == "direct"

    def option(self, flag: str) -> str | None:
        return dict(as_pairs(self.storage.beam_options)).get(flag)

    def local_workers(self, work_bytes: int) -> int:
        asked = self.workers or int(self.option("--direct_num_workers") or 0)
        return asked or max(1, min(cores(), work_bytes // _BYTES_WORTH_A_WORKER))

    def temporary_workspace(self, seen_by_workers: str) -> AbstractContextManager[Workspace]:
        """For a command that keeps nothing. A cluster's is in --temp_location, or in a folder that it reads."""
        parent = None if self.is_direct else self.option("--temp_location") or seen_by_workers
        return temporary_workspace(self.storage, parent)
