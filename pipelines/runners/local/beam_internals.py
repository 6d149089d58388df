"""Gives the DirectRunner our worker processes. Beam has no public way, so `engine.py` can do without this."""

from typing import Any
from weakref import WeakValueDictionary

from apache_beam.runners.portability.fn_api_runner import FnApiRunner
from apache_beam.runners.portability.fn_api_runner.worker_handlers import GrpcWorkerHandler, WorkerHandler
from apache_beam.transforms.environments import Environment

from .pool import WorkerPool

_URN = "beam:env:marcal:worker_pool:v1"
# An environment reaches its handler as bytes, so it holds a key to this table in place of the pool.
_POOLS: WeakValueDictionary[bytes, WorkerPool] = WeakValueDictionary()


def runner_with(pool: WorkerPool) -> FnApiRunner:
    key = str(id(pool)).encode()
    _POOLS[key] = pool
    return FnApiRunner(default_environment=_PoolEnvironment(key))


@Environment.register_urn(_URN, bytes)
class _PoolEnvironment(Environment):  # type: ignore[misc]
    def __init__(self, key: bytes) -> None:
        super().__init__()
        self._key = key

    def to_runner_api_parameter(self, _context: object) -> tuple[str, bytes]:
        return _URN, self._key

    @staticmethod
    def from_runner_api_parameter(key: bytes, *_: object) -> "_PoolEnvironment":
        return _PoolEnvironment(key)


@WorkerHandler.register_environment(_URN, bytes)
class _PoolHandler(GrpcWorkerHandler):  # type: ignore[misc]
    def __init__(self, key: bytes, *services: Any) -> None:
        super().__init__(*services)
        self._pool = _POOLS[key]

    def start_worker(self) -> None:
        self._pool.connect(self.control_address, self.worker_id)
        # Or Beam's threads would wait for ever on the workers of a run that was stopped.
        self._pool.callback(self.control_conn.abort, RuntimeError("the run was stopped"))

    def stop_worker(self) -> None:
        """The pool ends its processes."""
