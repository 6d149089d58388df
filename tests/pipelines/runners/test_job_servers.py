"""--runner FlinkRunner and SparkRunner, on a host that has only loopback.

Beam's Python job service stands in for a jar too. That tries marcal's side, and nothing of Flink or Spark.
"""

import os
import signal
import sys
from importlib.metadata import version

import psutil
import pytest

from support.hosts import Network
from support.outside import ROOT, program
from support.runs import DATE, SAMPLE, all_files, finish, has_ended, marcal, wait_for

JARS = ROOT / "build" / "job-servers"  # `make job-servers` fetches them
STAND_IN = f"""#!{sys.executable}
import sys
from apache_beam.runners.portability import local_job_service_main
local_job_service_main.run(["--port", sys.argv[sys.argv.index("--job-port") + 1]])
"""


def stand_in(engine):
    return pytest.param((engine, False), id=f"{engine}'s stand-in", marks=pytest.mark.cluster)


@pytest.fixture(
    params=[pytest.param((engine, True), id=engine) for engine in ("flink", "spark")]
    + [stand_in("flink"), stand_in("spark")]
)
def start_on_engine(request, tmp_path):
    engine, is_real = request.param
    environment, parallelism = {}, ("--runner-option", "parallelism=2")
    if is_real:
        program("java")
        jar = next(JARS.glob(f"beam-runners-{engine}-*-job-server-{version('apache-beam')}.jar"), None)
        if not jar:
            pytest.skip(f"the job server of {engine} is not in {JARS.relative_to(ROOT)}")
    else:
        (jar := tmp_path / "empty.jar").touch()
        (tmp_path / "java").write_text(STAND_IN)
        (tmp_path / "java").chmod(0o755)
        environment["PATH"] = f"{tmp_path}{os.pathsep}{os.environ['PATH']}"
    options = ("--runner", f"{engine.title()}Runner", f"--{engine}_job_server_jar", jar, *parallelism)
    with Network(tmp_path) as network:
        host = network.lone_host()
        yield lambda *words: network.run(host, "-m", "marcal.pipelines", *words, *options, **environment)


def test_ctrl_c_leaves_no_server_and_the_run_resumes_to_the_same_bytes(start_on_engine, gated_tape, tmp_path):
    command = ("migrate", gated_tape.source, "-o", tmp_path / "run", *DATE, *gated_tape.options)
    driver = start_on_engine(*command)
    wait_for(lambda: gated_tape.waiting_pids() or driver.poll() is not None, "a worker at the gate")
    assert driver.poll() is None, finish(driver)
    started = psutil.Process(driver.pid).children(recursive=True)
    driver.send_signal(signal.SIGINT)
    done = finish(driver)
    assert (done.code, done.err.splitlines()[-1][:16]) == (1, "marcal: Stopped.")
    wait_for(lambda: all(map(has_ended, started)), "the server and the workers to end")
    gated_tape.gate.unlink()
    done = finish(start_on_engine(*command, "--resume"))
    assert done.code == 3, done.err
    assert all_files(tmp_path / "run") == all_files(gated_tape.unbroken)


@pytest.mark.parametrize("engine", ["flink", "spark"])
def test_a_jar_that_is_not_there_gets_one_message(engine, tmp_path):
    jar = (f"--{engine}_job_server_jar", tmp_path / "absent.jar")
    done = marcal("migrate", SAMPLE, "-o", tmp_path / "run", "--runner", f"{engine.title()}Runner", *jar)
    assert (done.code, done.err.count("\n")) == (1, 1)
    assert jar[0] in done.err
    assert not (tmp_path / "run").exists()
