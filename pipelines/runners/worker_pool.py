"""The worker processes of a local run.

Beam would start them through a shell, late, noisily, and leave them running if the driver were killed.
"""

import json
import os
import subprocess
import sys
import threading
from contextlib import ExitStack, suppress
from typing import IO, NamedTuple

import psutil

from ...formats.messages.errors import MarcalError
from . import local_worker
from .process import is_debugging

_INHERITED_FILES = range(3, 1024)
# A worker process takes a second or two to start, which less input than this does not win back.
_BYTES_WORTH_A_WORKER = 6 << 20


def usual_workers(input_bytes: int) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(1, min(cores, input_bytes // _BYTES_WORTH_A_WORKER))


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
        """One worker needs no process: the DirectRunner then works in the driver."""
        super().__init__()
        self.size = size
        start = _copied if _is_safe_to_copy() else _started_afresh
        self._workers = [start() for _ in range(size if size > 1 else 0)]
        self._idle = list(self._workers)
        for worker in self._workers:
            self.callback(worker.end)

    def connect(self, control_address: str, worker_id: str) -> None:
        """Tell an idle worker where the runner is."""
        orders = self._idle.pop().orders
        orders.write(
            json.dumps({"control_address": control_address, "worker_id": worker_id}).encode() + b"\n"
        )
        orders.flush()

    def check_alive(self) -> None:
        for worker in self._workers:
            with suppress(psutil.TimeoutExpired):
                if code := worker.process.wait(0):
                    raise MarcalError(
                        f"A worker process ended with code {int(code)}, perhaps for want of memory. "
                        "Try fewer --workers."
                    )


def _started_afresh() -> _Worker:
    noise = None if is_debugging() else subprocess.DEVNULL  # Beam prints each failure, and reports it too
    process = psutil.Popen(
        [sys.executable, "-P", "-m", local_worker.__name__], stdin=subprocess.PIPE, stderr=noise
    )
    return _Worker(process, process.stdin)


def _is_safe_to_copy() -> bool:
    """Only on Linux, and only before this process has threads or gRPC, which a copy could not use."""
    is_fresh = threading.active_count() == 1 and "grpc" not in sys.modules
    return sys.platform == "linux" and hasattr(os, "fork") and is_fresh


def _copied() -> _Worker:
    """A copy of the driver, which spares each worker the import of Beam."""
    local_worker.load_harness()
    reading, writing = os.pipe()
    if pid := os.fork():
        os.close(reading)
        return _Worker(psutil.Process(pid), os.fdopen(writing, "wb"))
    try:
        os.dup2(reading, 0)
        if not is_debugging():
            os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
        os.closerange(_INHERITED_FILES.start, _INHERITED_FILES.stop)  # the folder's lock, and the pipes
        local_worker.serve()
    finally:
        os._exit(1)
