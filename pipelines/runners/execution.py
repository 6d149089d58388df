"""Runs a Beam pipeline so that it can be watched and stopped, and fails with one message."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future, wait
from contextlib import ExitStack, suppress
from threading import Thread
from typing import Any

import apache_beam as beam
from apache_beam.options.pipeline_options import PipelineOptions

from ...formats.messages.errors import MarcalError
from ...transforms.tasks import message_of_worker
from .loopback import loopback_only

_TICK_SECONDS, _CANCEL_SECONDS = 0.25, 15


class RunnerFailed(MarcalError):
    """The fault is the runner's, and no task's."""


class Engine(ExitStack):
    """A runner and its options. Leaving it ends whatever was started for it."""

    claimers = 1  # the processes of this machine that take tasks as they come free

    def __init__(self, name: str, runner: Any, flags: Sequence[str]) -> None:
        super().__init__()
        self.name, self.runner, self.flags = name, runner, list(flags)

    def start(self) -> None:
        """Starts the processes and servers that its pipelines need."""

    def check_alive(self) -> None:
        """Raises if a process that the pipeline needs has ended."""

    def release(self, result: Any) -> None:
        """Frees what Beam leaves open after a pipeline."""

    def cancel(self, submitted: "Future[Any]") -> None:
        """A cluster would go on with the job. It gets a few seconds to take it, and to drop it."""
        stopping = _in_thread(lambda: submitted.result().cancel())
        with suppress(KeyboardInterrupt):  # a second Ctrl-C does not wait
            wait([stopping], _CANCEL_SECONDS)

    def run(self, build: Callable[[Any], object], tick: Callable[[], None]) -> None:
        """Beam blocks, so it gets a thread. This one stays free for `tick`, and for Ctrl-C."""

        def submit() -> Any:
            pipeline = beam.Pipeline(self.runner, PipelineOptions(self.flags))
            build(pipeline)
            return pipeline.run()

        def finish() -> None:
            result = submitted.result()
            try:
                result.wait_until_finish()
            finally:
                self.release(result)

        with loopback_only():
            submitted = _in_thread(submit)
            finished = _in_thread(finish)
            try:
                while not wait([finished], _TICK_SECONDS).done:
                    self.check_alive()
                    tick()
            except BaseException:
                self.cancel(submitted)
                raise
        if error := finished.exception():
            raise self._explained(error) from error

    def _explained(self, error: BaseException) -> MarcalError:
        if message := message_of_worker(error):
            return MarcalError(message)
        self.check_alive()
        if "No module named 'marcal" in str(error):
            return MarcalError(
                f"A worker of the {self.name} has another version of marcal, or none. "
                "Install this version on every worker, and restart them."
            )
        lines = [line for line in str(error).splitlines() if line.strip() and line[0] not in " \t"]
        cause = lines[-1].rstrip(".") if lines else type(error).__name__
        return RunnerFailed(f"The {self.name} failed: {cause}. Check its options and its workers.")


def _in_thread(function: Callable[[], Any]) -> "Future[Any]":
    """A daemon's, so that a runner that never answers does not keep the process."""
    outcome: Future[Any] = Future()

    def call() -> None:
        try:
            outcome.set_result(function())
        except BaseException as error:
            outcome.set_exception(error)

    Thread(target=call, daemon=True).start()
    return outcome
