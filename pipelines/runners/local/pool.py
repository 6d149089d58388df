"""The worker processes of a local run.

Beam would start them through a shell, late, noisily, and leave them running if the driver were killed.
"""

import json
import os
import subprocess
import sys
import threading
from contextlib import ExitStack, suppress
from itertools import cycle
from typing import IO, NamedTuple

import psutil

from ....formats.messages.errors import MarcalError
from .. import process
from ..execution import RunnerFailed
from ..process import end_with_parent, is_debugging
from . import worker as local_worker

_INHERITED_FILES = range(3, 1024)


class _Worker(NamedTuple):
    process: psutil.Process
    orders: IO[bytes]

    def end(self) -> None:
        with suppress(psutil.NoSuchProcess):
            self.process.kill()
        self.process.wait()
        with suppress(OSError):
            self.orders.close()


class WorkerPool(ExitStack):
    def __init__(self, size: int) -> None:
        super().__init__()
        start = _copied if _is_safe_to_copy() else _started_afresh
        self._workers = [start() for _ in range(size)]
        self._in_turn = cycle(self._workers)
        for worker in self._workers:
            self.callback(worker.end)

    def connect(self, control_address: str, worker_id: str) -> None:
        """Tell the next worker where the runner is."""
        control_address = control_address.replace("localhost", "127.0.0.1")
        orders = next(self._in_turn).orders
        orders.write(
            json.dumps({"control_address": control_address, "worker_id": worker_id}).encode() + b"\n"
        )
        orders.flush()

    def check_alive(self) -> None:
        for worker in self._workers:
            with suppress(psutil.TimeoutExpired):
                code = int(worker.process.wait(0) or 0)
                if code == local_worker.HARNESS_FAILED:
                    raise RunnerFailed("a worker could not start Beam's harness")
                raise MarcalError(
                    f"A worker process ended with code {code}, "
                    + (
                        "perhaps for want of memory. Try fewer --workers."
                        if code < 0
                        else "before its work was done. If the profile has a function, see that it does not exit."
                    )
                )


def _started_afresh() -> _Worker:
    noise = None if is_debugging() else subprocess.DEVNULL  # Beam prints each failure, and reports it too
    started = psutil.Popen(
        [sys.executable, "-P", "-m", local_worker.__name__],
        stdin=subprocess.PIPE,
        stderr=noise,
        preexec_fn=end_with_parent(),
    )
    return _Worker(started, started.stdin)


def _is_safe_to_copy() -> bool:
    """Only on Linux, and only in the command, which has used neither gRPC nor threads by now. A copy could not."""
    return sys.platform == "linux" and process.is_command and threading.active_count() == 1


def _copied() -> _Worker:
    """A copy of the driver, which spares each worker the import of Beam."""
    local_worker.load_harness()
    reading, writing = os.pipe()
    if pid := os.fork():
        os.close(reading)
        return _Worker(psutil.Process(pid), os.fdopen(writing, "wb"))
    try:
        os.dup2(reading, 0)
        if tie := end_with_parent():
            tie()
        if not is_debugging():
            os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
        os.closerange(_INHERITED_FILES.start, _INHERITED_FILES.stop)  # the folder's lock, and the pipes
        local_worker.serve()
    finally:
        os._exit(1)
