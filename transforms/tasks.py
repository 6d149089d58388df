"""The graph of a command whose work divides into tasks, each of which reads and writes its own files.

It has one leaf and no tagged outputs, since Beam's DaskRunner gets those wrong. No record crosses a shuffle.
"""

import hashlib
import pickle
import re
import socket
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path

import apache_beam as beam

from ..formats.messages.errors import MarcalError, describe_os_error
from ..storage.workspace import Task, Workspace

# Runners hand a worker's exception back as text inside a traceback. These marks let it be found there.
_MARKED = re.compile(r"\[\[marcal: ([0-9a-f]+)\]\]")
_PACKAGES = ("pipelines", "transforms", "mappings", "audit", "storage", "formats")


class RunTasks(beam.PTransform):  # type: ignore[misc]
    """Does each task that the workspace has no summary of, and gives its name."""

    def __init__(self, workspace: Workspace, tasks: Sequence[Task], local_workers: int = 1) -> None:
        super().__init__()
        self._workspace, self._local_workers = workspace, local_workers
        # Opened only by a worker of this version. Compressed, since Beam packs its graph again and again.
        self._tasks = [(task.name, zlib.compress(pickle.dumps(task))) for task in tasks]

    def expand(self, begin: beam.pvalue.PBegin) -> beam.PCollection:
        if self._local_workers > 1:
            # The DirectRunner deals its elements out once, which leaves the quicker workers idle at the end.
            workers = begin | beam.Create(range(self._local_workers))
            tasks = workers | beam.ParDo(_ClaimTasks(self._workspace, self._tasks))
        else:
            tasks = begin | beam.Create(self._tasks)
        return tasks | beam.ParDo(_DoTask(self._workspace))


class WorkerFn(beam.DoFn):  # type: ignore[misc]
    """A DoFn of marcal's own pipelines. It does its work inside `working`."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace, self._version = workspace, installed_version()

    @contextmanager
    def working(self) -> Iterator[None]:
        """Refuses a worker of another version, and marks a failure that the user is meant to read."""
        try:
            if installed_version() != self._version:
                raise other_version(socket.gethostname(), installed_version(), self._version)
            yield
        except (MarcalError, OSError) as error:
            message = describe_os_error(error, self.workspace.root) if isinstance(error, OSError) else error
            # In hexadecimal, which no runner quotes, wraps or transcodes.
            raise RuntimeError(f"[[marcal: {str(message).encode(errors='replace').hex()}]]") from None


class _ClaimTasks(WorkerFn):
    """Gives a worker the next task that no other has. Beam does each before it asks for another."""

    def __init__(self, workspace: Workspace, tasks: list[tuple[str, bytes]]) -> None:
        super().__init__(workspace)
        self._tasks = tasks

    def process(self, _worker: int) -> Iterator[tuple[str, bytes]]:
        with self.working():
            yield from (task for task in self._tasks if self.workspace.claim(task[0]))


class _DoTask(WorkerFn):
    def process(self, task: tuple[str, bytes]) -> Iterator[str]:
        with self.working():
            self.workspace.do(pickle.loads(zlib.decompress(task[1])))
        yield task[0]


def message_of_worker(error: BaseException) -> str | None:
    """What a worker meant the user to read, if that is what failed the pipeline."""
    marked = _MARKED.search(str(error))
    return bytes.fromhex(marked[1]).decode() if marked else None


@cache
def installed_version() -> str:
    """With a digest of the code and tables, since two checkouts share a number."""
    digest = hashlib.sha256()
    for package in _PACKAGES:
        for path in sorted(Path(str(files(f"marcal.{package}"))).rglob("*.*"), key=Path.as_posix):
            if path.suffix in (".py", ".toml"):
                digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return f"{version('marcal')} ({digest.hexdigest()[:8]})"


def other_version(worker: str, its: str, ours: str) -> MarcalError:
    return MarcalError(
        f"The worker {worker} has marcal {its}, and this machine has {ours}. "
        "Install the same version on every worker, and restart them."
    )
