"""Runs one pipeline after another on the same workers. Beam is imported only when the first one needs it."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ...storage.folder import is_url
from ...storage.workspace import Task, Workspace
from .placement import Placement
from .process import hide_unused_libraries
from .progress import Progress

if TYPE_CHECKING:
    from .execution import Engine


class Session(ExitStack):
    def __init__(
        self,
        placement: Placement,
        workspace: Workspace,
        work_bytes: int,
        *,
        runs_users_code: bool = False,
        may_skip_beam: bool = False,
    ) -> None:
        """A user's code, which may exit or hang, stays out of the driver. A small job `may_skip_beam`."""
        super().__init__()
        self.workspace, self._placement = workspace, placement
        self.local_workers = placement.local_workers(work_bytes) if placement.is_direct else 1
        self._runs_users_code = runs_users_code
        self._skips_beam = may_skip_beam and placement.is_direct and self.local_workers == 1

    def run_tasks(self, label: str, tasks: Sequence[Task]) -> None:
        """Afterwards the workspace has a summary of each. Those that it has already are not done again."""
        finished = self.workspace.finished()
        to_do = [task for task in tasks if task.name not in finished]

        def build(pipeline: Any) -> None:
            from ...transforms.tasks import RunTasks

            claimers = 1 if is_url(self.workspace.root) else self.engine.claimers
            pipeline | RunTasks(self.workspace, to_do, claimers)

        if to_do and self._skips_beam:
            with self._progress(label, tasks) as progress:
                for task in to_do:
                    self.workspace.do(task)
                    progress.tick()
        elif to_do:
            self.run(label, build, tasks)

    def run(self, label: str, build: Callable[[Any], object], tasks: Sequence[Task] = ()) -> None:
        """`build` adds a graph to a Beam pipeline. The bar shows how many of `tasks` have a summary."""
        engine = self.engine
        with self._progress(label, tasks) as progress:
            engine.run(build, progress.tick)

    @cached_property
    def engine(self) -> "Engine":
        engine = self.enter_context(self._new_engine())
        engine.start()
        return engine

    def _new_engine(self) -> "Engine":
        if self._placement.is_direct:
            if not self._runs_users_code:
                hide_unused_libraries()
            from .local.engine import LocalEngine

            return LocalEngine(self._placement, self.local_workers, self._runs_users_code)
        if self._placement.engine == "dask":
            from .dask import DaskEngine

            return DaskEngine(self._placement)
        from .portable import ClusterEngine

        return ClusterEngine(self._placement)

    def _progress(self, label: str, tasks: Sequence[Task]) -> Progress:
        return Progress(label, self.workspace, tasks, self._placement.show_progress)
