"""What a driver and its workers tell each other, through a hidden folder that all of them see."""

import os
import re
import tempfile
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from ..formats.messages.errors import MarcalError
from .file_systems import Storage
from .folder import Folder, LocalFolder, is_url, side_by_side
from .ownership import WORK, owner_token, owning
from .pending import Batch, write_json

# Where results wait while the earlier ones are still in their place.
STAGE = f"{WORK}/new"
_DONE, _CLAIM = ".done", ".claim"
_LOCAL_LOOK_SECONDS, _REMOTE_LOOK_SECONDS = 1, 10
_WORK_FILE = re.compile(rf"{re.escape(WORK)}/[\w-]+\.(done|claim|progress|tmp|spool|sqlite)")


def is_work_file(name: str) -> bool:
    return bool(_WORK_FILE.fullmatch(name))


def work_folder(storage: Storage, root: str) -> Folder:
    """A folder whose half-written files lie in its workspace."""
    return storage.folder(root, f"{root.rstrip('/')}/{WORK}/")


class Task(NamedTuple):
    """`work` travels to a worker, writes the task's files, and returns its summary, which goes back as JSON.

    The summary vouches for its `files` among the results and its `work_files`, each with its SHA-256.
    """

    name: str
    size: int  # its share of the progress bar
    work: Callable[["Workspace"], dict[str, Any]]


@dataclass
class Workspace:
    """It travels to the workers. Work is done in named tasks, each of which ends by leaving a summary."""

    storage: Storage
    root: str  # absolute
    token: str  # of the driver that owns the folder
    is_staged: bool = False

    def __post_init__(self) -> None:
        self._owner_seen = time.monotonic()

    @cached_property
    def folder(self) -> Folder:
        return work_folder(self.storage, self.root)

    @property
    def results(self) -> Folder:
        return self.folder.within(STAGE) if self.is_staged else self.folder

    @property
    def work(self) -> Folder:
        return self.folder.within(WORK)

    def __reduce__(self) -> tuple[Any, ...]:
        return Workspace, (self.storage, self.root, self.token, self.is_staged)

    def new_results(self) -> Batch:
        return Batch(self.results)

    def new_work_files(self) -> Batch:
        """For files that end in .spool or .sqlite, and go when the work is finished."""
        return Batch(self.work, durable=False)

    def check_owner(self) -> None:
        """A worker on a cluster can outlive its driver. It must not write into the next run."""
        if owner_token(self.folder) != self.token:
            raise MarcalError(
                f"A worker does not find this run in {self.root}. Either the run was stopped or replaced, or "
                "the worker cannot see that folder: on a cluster, use a shared disk or an object store."
            )

    def check_owner_at_times(self) -> None:
        """To be called often, in a long task."""
        interval = _REMOTE_LOOK_SECONDS if is_url(self.root) else _LOCAL_LOOK_SECONDS
        if time.monotonic() > self._owner_seen + interval:
            self.check_owner()
            self._owner_seen = time.monotonic()

    def claim(self, task: str) -> bool:
        """Of the processes of one machine that ask, one alone gets the task."""
        return LocalFolder(self.work.root).claim(task + _CLAIM)

    def do(self, task: Task) -> None:
        self.check_owner()
        if not self.work.exists(task.name + _DONE):
            write_json(self.work, task.name + _DONE, task.work(self), durable=False)

    def finished(self) -> set[str]:
        return {name.removesuffix(_DONE) for name in self.work.names(deep=False) if name.endswith(_DONE)}

    def summary(self, task: str) -> dict[str, Any]:
        summary = self.work.read_json(task + _DONE)
        if not isinstance(summary, dict):
            raise MarcalError(f"The runner ended without finishing {task} in {self.root}. Check its workers.")
        return summary

    def keep_intact_tasks(self) -> None:
        """After a stop. A task whose files are not as it wrote them is forgotten, and so is done again."""

        def intact_files(task: str) -> list[str]:
            summary = self.work.read_json(task + _DONE)
            if not isinstance(summary, dict):
                return []
            places = {"files": self.results, "work_files": self.work}
            files = [(places[key], name, due) for key in places for name, due in summary.get(key, {}).items()]
            is_intact = all(folder.has_checksum(name, due) for folder, name, due in files)
            return [task + _DONE, *summary.get("work_files", ())] if is_intact else []

        kept = {f"{WORK}/{name}" for names in side_by_side(intact_files, self.finished()) for name in names}
        self.folder.delete(
            name for name in self.folder.names(WORK) if is_work_file(name) and name not in kept
        )

    def clear(self) -> None:
        self.folder.delete(filter(is_work_file, self.folder.names(WORK)))


def absolute(root: str) -> str:
    return root.rstrip("/") if is_url(root) else os.path.abspath(root)


@contextmanager
def temporary_workspace(storage: Storage, parent: str | None = None) -> Iterator[Workspace]:
    """For a command that keeps nothing. With no `parent`, only this machine's workers see it."""
    root = f"{absolute(parent or tempfile.gettempdir())}/.marcal-{uuid.uuid4().hex}"
    with owning(work_folder(storage, root)) as token:
        workspace = Workspace(storage, root, token)
        try:
            yield workspace
        finally:
            with suppress(OSError):
                workspace.clear()
