"""Beam's DirectRunner, as its embedded engine: by name, it first tries to download another, with no time-out."""

import sys
from collections.abc import Callable
from typing import Any

from apache_beam.runners.portability.fn_api_runner import FnApiRunner

from ..execution import Engine, RunnerFailed
from ..placement import Placement
from .pool import WorkerPool


class LocalEngine(Engine):
    def __init__(self, placement: Placement, workers: int, needs_processes: bool) -> None:
        super().__init__(placement.runner, FnApiRunner(), placement.storage.beam_options)
        self._workers, self._needs_processes = workers, needs_processes or workers > 1
        self._pool: WorkerPool | None = None
        self._use(1)

    def start(self) -> None:
        if not self._needs_processes:
            return
        try:
            from .beam_internals import runner_with

            self._pool = self.enter_context(WorkerPool(self._workers))
            self.runner = runner_with(self._pool)
            self._use(self._workers)
        except (ImportError, AttributeError, TypeError) as error:
            self._do_without_pool(error)

    def run(self, build: Callable[[Any], object], tick: Callable[[], None]) -> None:
        try:
            super().run(build, tick)
        except RunnerFailed as failure:
            if self._pool is None:
                raise
            self._do_without_pool(failure.__cause__ or failure)
            super().run(build, tick)

    def check_alive(self) -> None:
        if self._pool:
            self._pool.check_alive()

    def cancel(self, submitted: Any) -> None:
        """Its workers end with the pool, and stop at their next look at the workspace if there is none."""

    def _use(self, workers: int) -> None:
        self.claimers = workers
        self.flags += [f"--direct_num_workers={workers}", "--direct_running_mode=in_memory"]

    def _do_without_pool(self, cause: BaseException) -> None:
        self.close()
        self._pool, self.runner = None, FnApiRunner()
        self._use(1)
        reason = str(cause).strip().rpartition("\n")[2]
        print(
            f"marcal: its worker processes do not work with this version of Beam ({reason!a}). "
            "The run goes on with Beam's public means, in one process.",
            file=sys.stderr,
        )
