"""The worker processes of a local run.

Beam would start them through a shell, late, noisily, and leave them running if the driver were killed.
"""

import json
import subprocess
import sys
from contextlib import suppress
from typing import Self

from ..formats.errors import MarcalError
from .process import is_debugging


class WorkerPool:
    def __init__(self, size: int) -> None:
        """One worker needs no process: the DirectRunner then works in the driver."""
        command = [sys.executable, "-P", "-m", f"{__package__}.local_worker"]
        self.size = size
        noise = None if is_debugging() else subprocess.DEVNULL  # Beam prints each failure, and reports it too
        self._processes = [
            subprocess.Popen(command, stdin=subprocess.PIPE, stderr=noise)
            for _ in range(size if size > 1 else 0)
        ]
        self._idle = list(self._processes)

    def connect(self, control_address: str, worker_id: str) -> "subprocess.Popen[bytes]":
        """Tell an idle worker where the runner is."""
        process = self._idle.pop()
        assert process.stdin
        process.stdin.write(json.dumps({"control_address": control_address, "worker_id": worker_id}).encode())
        process.stdin.write(b"\n")
        process.stdin.flush()
        return process

    def check_alive(self) -> None:
        for process in self._processes:
            if process.poll():
                raise MarcalError(
                    f"A worker process ended with code {process.returncode}, perhaps for want of memory. "
                    "Try fewer --workers."
                )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for process in self._processes:
            process.kill()
        for process in self._processes:
            process.wait()
            assert process.stdin
            with suppress(OSError):
                process.stdin.close()
