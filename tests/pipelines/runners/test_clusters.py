import os
import signal
from contextlib import ExitStack

import grpc
import psutil
import pytest
from apache_beam.portability.api import beam_job_api_pb2, beam_job_api_pb2_grpc

from support.network import match_tables, migrate_network
from support.runs import DATE, all_files, finish, marcal, start_marcal, wait_for
from support.servers import free_port, python_process

pytestmark = pytest.mark.cluster

NO_DASHBOARD = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
# Beam's job service and worker pool would listen on every interface.
ON_LOOPBACK = """
import importlib, sys
from marcal.pipelines.runners.loopback import loopback_only
with loopback_only():
    module, function, *arguments = sys.argv[1:]
    getattr(importlib.import_module(module), function)(arguments)
"""


@pytest.fixture
def dask_cluster(tmp_path_factory):
    """A scheduler and two workers, which do not share the driver's current folder."""
    distributed = pytest.importorskip("distributed")
    port, elsewhere = free_port(), tmp_path_factory.mktemp("dask")
    address = f"tcp://127.0.0.1:{port}"
    with ExitStack() as running:
        running.enter_context(
            python_process("-m", "dask", "scheduler", "--port", port, *NO_DASHBOARD, port=port)
        )
        for _ in range(2):
            worker = ("-m", "dask", "worker", address, "--nthreads", 1, "--no-nanny", *NO_DASHBOARD)
            running.enter_context(python_process(*worker, cwd=elsewhere))
        client = running.enter_context(distributed.Client(address, set_as_default=False))
        client.wait_for_workers(2, timeout=120)
        yield address, client


def test_dask_spreads_shards_shows_progress_and_survives_a_killed_worker(gated_tape, dask_cluster, tmp_path):
    pty, termios = pytest.importorskip("pty"), pytest.importorskip("termios")
    address, client = dask_cluster

    def has_had_work(dask_worker):
        return dask_worker.state.executed_count + dask_worker.state.executing_count

    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 100))
    on_dask = ("--runner", "DaskRunner", "--dask_client_address", address)
    command = (
        "migrate",
        os.path.relpath(gated_tape.source, tmp_path),
        "-o",
        "run",
        *DATE,
        *gated_tape.options,
        *on_dask,
    )
    driver = start_marcal(*command, cwd=tmp_path, stderr=terminal)
    try:
        (waiting,) = wait_for(gated_tape.waiting_pids, "a worker at the gate")
        wait_for(lambda: list(tmp_path.glob("run/.unfinished/part-*.done")), "a finished shard")
        wait_for(lambda: all(client.run(has_had_work).values()), "work on both workers")
        wait_for(lambda: b"%|" in (bar := os.read(screen, 4096)) and b" 0%|" not in bar, "the bar to move")
        psutil.Process(waiting).kill()
        gated_tape.gate.unlink()
        assert finish(driver).code == 3
    finally:
        driver.kill()
        os.close(screen)
        os.close(terminal)
    assert all_files(tmp_path / "run") == all_files(gated_tape.unbroken)


def test_dask_a_job_server_and_two_workers_give_the_same_matches_in_any_order(dask_cluster, tmp_path):
    run = migrate_network(tmp_path / "run")
    turned = migrate_network(tmp_path / "turned", "--shard-size", 1500, step=-1)
    assert marcal("match", run, "-o", tmp_path / "alone", "--workers", 1).code == 0
    jobs, workers = free_port(), free_port()
    job_service = ("apache_beam.runners.portability.local_job_service_main", "run", "--port", jobs)
    worker_pool = ("apache_beam.runners.worker.worker_pool_main", "main", "--service_port", workers)
    placements = {
        "two": ("--workers", 2),
        "dask": ("--runner", "DaskRunner", "--dask_client_address", dask_cluster[0]),
        "portable": (
            *("--job_endpoint", f"127.0.0.1:{jobs}"),
            *("--environment_type", "EXTERNAL", "--environment_config", f"127.0.0.1:{workers}"),
        ),
    }
    with (
        python_process("-c", ON_LOOPBACK, *job_service, port=jobs),
        python_process("-c", ON_LOOPBACK, *worker_pool, port=workers),
    ):
        for name, placement in placements.items():
            done = finish(start_marcal("match", turned, "-o", tmp_path / name, *placement))
            assert (done.code, done.err) == (0, "")
            assert match_tables(tmp_path / name) == match_tables(tmp_path / "alone")


def test_a_job_server_is_told_of_ctrl_c_and_gives_the_same_bytes(gated_tape, tmp_path):
    jobs, workers = free_port(), free_port()
    job_service = ("apache_beam.runners.portability.local_job_service_main", "run", "--port", jobs)
    worker_pool = ("apache_beam.runners.worker.worker_pool_main", "main", "--service_port", workers)
    command = (
        *("migrate", gated_tape.source, "-o", tmp_path / "run", *DATE, *gated_tape.options),
        *("--job_endpoint", f"127.0.0.1:{jobs}", "--runner-option", "parallelism=2"),
        *("--environment_type", "EXTERNAL", "--environment_config", f"127.0.0.1:{workers}"),
    )
    with (
        python_process("-c", ON_LOOPBACK, *job_service, port=jobs),
        python_process("-c", ON_LOOPBACK, *worker_pool, port=workers),
        grpc.insecure_channel(f"127.0.0.1:{jobs}") as channel,
    ):
        driver = start_marcal(*command)
        wait_for(gated_tape.waiting_pids, "a worker at the gate")
        driver.send_signal(signal.SIGINT)
        assert finish(driver).code == 1
        known = beam_job_api_pb2_grpc.JobServiceStub(channel).GetJobs(beam_job_api_pb2.GetJobsRequest())
        assert beam_job_api_pb2.JobState.CANCELLED in [job.state for job in known.job_info]
        gated_tape.gate.unlink()
        done = finish(start_marcal(*command, "--resume", "--runner", "PortableRunner"))
    assert (done.code, done.err) == (3, "")
    assert all_files(tmp_path / "run") == all_files(gated_tape.unbroken)
