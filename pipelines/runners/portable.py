"""Flink, Spark, a job server that is running already, and any other runner that Beam knows by name."""

import re
import shutil
import socket
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from importlib import import_module
from typing import Any

import grpc
from apache_beam.options.pipeline_options import PipelineOptions
from apache_beam.portability.api import beam_fn_api_pb2, beam_fn_api_pb2_grpc
from apache_beam.runners.runner import create_runner

from ...formats.messages.errors import MarcalError, UsageError
from ...storage.scratch import scratch_folder
from .execution import Engine
from .local.pool import WorkerPool
from .placement import Placement, cores
from .process import end_with_parent, is_debugging

# By engine: Beam's class for its job server, the option that names its cluster, and the embedded ones.
_JOB_SERVERS = {
    "flink": ("FlinkJarJobServer", "flink_master", r"\[(local|auto)\]"),
    "spark": ("SparkJarJobServer", "spark_master_url", r"local(\[.+\])?"),
}
_START_SECONDS = 120


class ClusterEngine(Engine):
    def __init__(self, placement: Placement) -> None:
        name = "PortableRunner" if placement.engine == "portable" else placement.runner
        try:
            super().__init__(name, create_runner(name), placement.storage.beam_options)
        except (ValueError, AttributeError) as error:
            raise UsageError(
                f"--runner {name} is no runner. The usual ones are DirectRunner, DaskRunner, "
                "FlinkRunner, SparkRunner, PortableRunner and DataflowRunner."
            ) from error
        except ImportError as error:
            raise MarcalError(f"--runner {name} is not installed: {error}") from error
        self._placement = placement
        self._pool: WorkerPool | None = None
        self._server: subprocess.Popen[bytes] | None = None

    def start(self) -> None:
        placement = self._placement
        options = PipelineOptions(self.flags).get_all_options()
        server, master, embedded = _JOB_SERVERS.get(placement.engine, ("", "", ""))
        is_embedded = bool(server and re.fullmatch(embedded, options[master]))
        if options["environment_type"] == "LOOPBACK" or (is_embedded and not options["environment_type"]):
            self._serve_workers(int(placement.option("--parallelism") or cores()))
        if (
            server
            and not options["job_endpoint"]
            and (is_embedded or not options.get(f"{placement.engine}_submit_uber_jar"))
        ):
            module = import_module(f"apache_beam.runners.portability.{placement.engine}_runner")
            self._start_job_server(getattr(module, server), placement.engine)

    def check_alive(self) -> None:
        if self._pool:
            self._pool.check_alive()
        if self._server and self._server.poll() is not None:
            self._log.seek(0)
            said = [
                line for line in self._log.read().decode(errors="replace").splitlines() if line[:1].strip()
            ]
            raise MarcalError(
                f"The job server of the {self.name} ended: {said[-1] if said else 'it gave no cause'}. "
                "Check the jar, and that your Java is one that it runs on."
            )

    def _serve_workers(self, count: int) -> None:
        """Beam's own LOOPBACK workers are threads of the driver, and so share one core."""
        self._pool = self.enter_context(WorkerPool(count))
        server = grpc.server(ThreadPoolExecutor(2))
        beam_fn_api_pb2_grpc.add_BeamFnExternalWorkerPoolServicer_to_server(_PoolService(self._pool), server)
        port = server.add_insecure_port("127.0.0.1:0")
        server.start()
        self.callback(server.stop, 0)
        self.flags = [f"--sdk_worker_parallelism={count}", *self.flags]
        self.flags += ["--environment_type=EXTERNAL", f"--environment_config=127.0.0.1:{port}"]

    def _start_job_server(self, kind: Any, engine: str) -> None:
        """Beam says how, but does not do it: it would take over Ctrl-C, and leave the server behind."""
        scratch = self.enter_context(scratch_folder())
        options = PipelineOptions([f"--artifacts_dir={scratch}", *self.flags])
        try:
            command, endpoint = kind(options).subprocess_cmd_and_endpoint()
        except Exception as error:  # whatever a download can raise
            raise MarcalError(
                f"The {self.name} has no job server: {error}. Give its jar with --{engine}_job_server_jar."
            ) from error
        if not shutil.which(command[0]):
            raise MarcalError(f"The {self.name} needs Java, and {command[0]} was not found. Install Java 17.")
        self._log = self.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        log = None if is_debugging() else self._log
        self._server = subprocess.Popen(
            [command[0], f"-Djava.io.tmpdir={scratch}", *map(str, command[1:])],
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            start_new_session=True,  # so that it outlives Ctrl-C for long enough to cancel the job
            preexec_fn=end_with_parent(),
        )
        self.callback(self._server.wait)
        self.callback(self._server.kill)
        self.flags.append(f"--job_endpoint={endpoint}")
        self._wait_for(endpoint)

    def _wait_for(self, endpoint: str) -> None:
        host, _, port = endpoint.rpartition(":")
        deadline = time.monotonic() + _START_SECONDS
        while time.monotonic() < deadline:
            self.check_alive()
            with suppress(OSError), socket.create_connection((host, int(port)), timeout=1):
                return
            time.sleep(0.2)
        raise MarcalError(f"The job server of the {self.name} gave no answer in {_START_SECONDS} s.")


class _PoolService(beam_fn_api_pb2_grpc.BeamFnExternalWorkerPoolServicer):  # type: ignore[misc]
    def __init__(self, pool: WorkerPool) -> None:
        self._pool = pool

    def StartWorker(self, request: Any, _context: object) -> Any:
        self._pool.connect(request.control_endpoint.url, request.worker_id)
        return beam_fn_api_pb2.StartWorkerResponse()

    def StopWorker(self, _request: object, _context: object) -> Any:
        return beam_fn_api_pb2.StopWorkerResponse()
