"""Runs a migration's graph on the runner that the user chose."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future, wait
from contextlib import ExitStack
from threading import Thread

import apache_beam as beam
from apache_beam.options.pipeline_options import PipelineOptions
from apache_beam.runners.runner import create_runner

from ...formats.messages.errors import MarcalError, UsageError
from ...transforms.convert_shards import ConvertShards, message_of_worker
from ...transforms.shard_work import Job
from ...transforms.shards import Shard
from .beam_options import is_direct, value_of
from .direct_runner import direct_runner
from .loopback import loopback_only
from .worker_pool import WorkerPool

_TICK_SECONDS = 0.25


class Execution:
    """A runner and its options, checked before any work starts."""

    def __init__(self, runner_name: str, beam_options: Sequence[str], pool: WorkerPool) -> None:
        self._name, self._pool, self._flags = runner_name, pool, list(beam_options)
        if is_direct(runner_name):
            self._runner = direct_runner(pool)
            self._flags += [f"--direct_num_workers={pool.size}", "--direct_running_mode=in_memory"]
        elif runner_name.lower().rpartition(".")[2] in ("dask", "daskrunner"):
            self._runner = self._dask_runner()
        else:
            self._runner = self._named_runner()

    def run(self, job: Job, shards: Sequence[Shard], tick: Callable[[], None]) -> None:
        """Beam blocks, so it gets a thread. This one stays free for `tick`, and for Ctrl-C."""
        outcome: Future[None] = Future()

        def run_and_report() -> None:
            try:
                self._run_pipeline(job, shards)
                outcome.set_result(None)
            except BaseException as error:
                outcome.set_exception(error)

        with loopback_only():
            Thread(target=run_and_report, daemon=True).start()
            while not wait([outcome], _TICK_SECONDS).done:
                self._pool.check_alive()
                tick()
        if error := outcome.exception():
            if message := message_of_worker(error):
                raise MarcalError(message) from error
            self._pool.check_alive()
            last_line = str(error).strip().rpartition("\n")[2] or type(error).__name__
            raise MarcalError(
                f"The {self._name} failed: {last_line}. Check its options and its workers."
            ) from error

    def _run_pipeline(self, job: Job, shards: Sequence[Shard]) -> None:
        pipeline = beam.Pipeline(self._runner, PipelineOptions(self._flags))
        pipeline | ConvertShards(job, shards, self._pool.size)
        with ExitStack() as closing:
            result = pipeline.run()
            if client := getattr(result, "client", None):  # Dask's, which Beam leaves open
                closing.callback(client.close)
            result.wait_until_finish()

    def _has_option(self, *flags: str) -> bool:
        return any(value_of(flag, self._flags) for flag in flags)

    def _dask_runner(self) -> beam.runners.PipelineRunner:
        try:
            from apache_beam.runners.dask.dask_runner import DaskRunner
            from distributed import Client  # noqa: F401
        except ImportError as error:
            raise MarcalError('Dask is not installed. In the checkout, run: pip install ".[dask]"') from error
        if not self._has_option("--dask_client_address", "--dask_scheduler_file"):
            raise UsageError(
                "The DaskRunner needs --dask_client_address tcp://HOST:PORT. "
                "To use this machine's cores, leave --runner out."
            )
        if not self._has_option("--dask_npartitions", "--dask_partition_size"):
            self._flags.append("--dask_partition_size=1")  # or up to 128 shards go to one worker
        return DaskRunner()

    def _named_runner(self) -> beam.runners.PipelineRunner:
        try:
            return create_runner(self._name)
        except (ValueError, AttributeError) as error:
            raise UsageError(
                f"--runner {self._name} is no runner. The usual ones are DirectRunner, DaskRunner, "
                "PortableRunner, FlinkRunner, SparkRunner and DataflowRunner."
            ) from error
        except ImportError as error:
            raise MarcalError(f"--runner {self._name} is not installed: {error}") from error
