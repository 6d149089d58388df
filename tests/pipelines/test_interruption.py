import os
import signal
import sys

import psutil
import pytest

from support.runs import DATE, SAMPLE, all_files, finish, has_ended, marcal, start_marcal, wait_for

posix_only = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals, or sets a POSIX limit")


@pytest.fixture
def stopped_at_gate(gated, tmp_path):
    processes = []

    def start(workers, gated=gated):
        command = (
            "migrate",
            gated.source,
            "-o",
            tmp_path / "run",
            *DATE,
            *gated.options,
            "--workers",
            workers,
        )
        processes.append(start_marcal(*command))
        wait_for(
            lambda: gated.waiting_pids() and list(tmp_path.glob("run/.unfinished/part-*.done")), "the gate"
        )
        return processes[0], psutil.Process(processes[0].pid).children(recursive=True)

    yield start
    for process in processes:
        process.kill()
        process.communicate()


def assert_resumes(gated, run):
    gated.gate.unlink(missing_ok=True)
    finished = {path.stem for path in run.glob(".unfinished/part-*.done")}
    kept = {path: path.stat().st_mtime_ns for path in run.glob("marc/*") if path.stem in finished}
    assert not (run / "manifest.json").exists()
    assert "--resume" in marcal("migrate", gated.source, "-o", run, *gated.options).err
    assert marcal("migrate", gated.source, "-o", run, *gated.options, "--resume").code == 3
    assert all_files(run) == all_files(gated.unbroken)  # the first run's date too
    assert kept == {path: path.stat().st_mtime_ns for path in kept} != {}


@posix_only
@pytest.mark.parametrize(
    ("name", "workers", "source"),
    [("SIGKILL", 2, "gated_tape"), ("SIGINT", 2, "gated"), ("SIGINT", 1, "gated_tape")],
)
def test_a_stopped_run_leaves_no_worker_and_resumes_to_the_same_bytes(
    request, stopped_at_gate, tmp_path, name, workers, source
):
    gated = request.getfixturevalue(source)
    driver, children = stopped_at_gate(workers, gated)
    assert len(children) == workers
    driver.send_signal(getattr(signal, name))
    done = finish(driver)
    if name == "SIGINT":
        assert done == (
            1,
            "",
            "marcal: Stopped. Finished parts are kept: repeat the command with --resume.\n",
        )
    wait_for(lambda: all(map(has_ended, children)), "the workers to end")
    assert_resumes(gated, tmp_path / "run")


def test_while_one_worker_is_held_up_the_other_takes_every_other_shard(gated, stopped_at_gate, tmp_path):
    stopped_at_gate(2)
    others = len(list(gated.unbroken.glob("marc/*"))) - 1
    assert others > 4
    wait_for(lambda: len(list(tmp_path.glob("run/.unfinished/part-*.done"))) == others, "the other shards")


def test_a_killed_local_worker_fails_the_run_with_one_message(gated, stopped_at_gate, tmp_path):
    driver, _ = stopped_at_gate(2)
    psutil.Process(gated.waiting_pids()[0]).kill()
    done = finish(driver)
    assert (done.code, done.err.count("\n")) == (1, 1)
    assert "A worker process ended" in done.err
    assert_resumes(gated, tmp_path / "run")


def test_a_live_run_listens_on_loopback_only_and_keeps_others_out(gated, stopped_at_gate, tmp_path):
    driver, children = stopped_at_gate(2)
    sockets = [
        each for process in (psutil.Process(driver.pid), *children) for each in process.net_connections()
    ]
    listening = {
        each.laddr.ip.removeprefix("::ffff:") for each in sockets if each.status == psutil.CONN_LISTEN
    }
    assert listening == {"127.0.0.1"}
    for flag in ("--overwrite", "--resume"):
        done = marcal("migrate", gated.source, "-o", tmp_path / "run", *gated.options, flag)
        assert done.code == 1
        assert "Another run is writing" in done.err
    gated.gate.unlink()
    assert finish(driver)[::2] == (3, "")
    assert all_files(tmp_path / "run") == all_files(gated.unbroken)


@posix_only
@pytest.mark.parametrize("workers", [1, 2])
def test_a_full_disk_gets_one_message_and_the_run_resumes(tmp_path, workers):
    import resource

    def fill_at_100_kb():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    command = ("migrate", SAMPLE, "-o", tmp_path / "run", *DATE, "--shard-size", 100_000)
    done = finish(start_marcal(*command, "--workers", workers, preexec_fn=fill_at_100_kb))
    assert (done.code, done.out, done.err.count("\n")) == (1, "", 1)
    assert "Free some space" in done.err
    assert list(tmp_path.glob("run/marc/*")) == []
    assert marcal("migrate", SAMPLE, "-o", tmp_path / "run", "--resume").code == 3
    assert marcal("verify", tmp_path / "run").code == 0


def test_resume_refuses_other_inputs_or_settings_and_redoes_a_spoilt_part(gated, stopped_at_gate, tmp_path):
    driver, _ = stopped_at_gate(1)
    driver.kill()
    driver.wait()
    gated.gate.unlink()
    resume = ("migrate", gated.source, "-o", tmp_path / "run", *gated.options, "--resume")
    for flag, value in (
        ("--profile", "pjf"),
        ("--to", "xml"),
        ("--date", "2030-01-01"),
        ("--encoding", "cp850"),
    ):
        done = marcal(*resume, flag, value)
        assert done.code == 1
        assert f"differs in: {flag[2:]}." in done.err
    original = gated.source.read_bytes()
    gated.source.write_bytes(original.replace(b"Amalia", b"Amelia"))
    assert "differs in: inputs." in marcal(*resume).err
    gated.source.write_bytes(original)
    min(tmp_path.glob("run/marc/*")).write_bytes(b"spoilt")
    for _ in range(2):  # the second time there is nothing left to do
        assert marcal(*resume).code == 3
        assert all_files(tmp_path / "run") == all_files(gated.unbroken)


def with_function(folder, body):
    (folder / "own.py").write_text(f"import os, pathlib, re\n\ndef rule(record):\n    {body}\n")
    (folder / "own.toml").write_text('function = "own.py:rule"\n')
    return "--profile", folder / "own.toml"


def test_a_function_that_exits_fails_the_run(tmp_path):
    profile = with_function(tmp_path, "os._exit(0)")
    done = finish(start_marcal("migrate", SAMPLE, "-o", tmp_path / "run", *profile))
    assert (done.code, done.err.count("\n")) == (1, 1)
    assert "see that it does not exit" in done.err


@posix_only
def test_a_function_that_never_returns_yields_to_ctrl_c(tmp_path):
    entered = tmp_path / "entered"
    # A search that holds Python's lock, so that no other thread of its process runs.
    profile = with_function(tmp_path, f"pathlib.Path({str(entered)!r}).touch(); re.match('(a+)+b', 'a' * 99)")
    driver = start_marcal("migrate", SAMPLE, "-o", tmp_path / "run", *profile)
    try:
        wait_for(entered.exists, "the function")
        (worker,) = psutil.Process(driver.pid).children()
        driver.send_signal(signal.SIGINT)
        assert finish(driver) == (1, "", "marcal: Stopped.\n")
    finally:
        driver.kill()
    assert has_ended(worker)


def test_an_input_that_is_replaced_during_the_run_fails_it(gated, stopped_at_gate, tmp_path):
    driver, _ = stopped_at_gate(1)
    (tmp_path / "new").write_bytes(gated.source.read_bytes().replace(b"Amalia", b"Amelia"))
    (tmp_path / "new").replace(gated.source)
    gated.gate.unlink()
    done = finish(driver)
    assert done.code == 1
    assert f"{gated.source} changed while it was being read" in done.err
    assert not (tmp_path / "run" / "manifest.json").exists()


@pytest.mark.parametrize("moved", ["at import", "in use"])
def test_a_run_goes_on_when_beams_internals_have_moved(sample_run, tmp_path, monkeypatch, moved):
    name = "marcal.pipelines.runners.local.beam_internals"
    if moved == "at import":
        monkeypatch.setitem(sys.modules, name, None)
    else:
        monkeypatch.setattr(f"{name}._PoolHandler.start_worker", lambda handler: handler.no_such_thing)
    done = marcal("migrate", SAMPLE, "-o", tmp_path / "run", *DATE, "--workers", 2)
    assert (done.code, "goes on with Beam's public means" in done.err) == (3, True)
    assert all_files(tmp_path / "run") == all_files(sample_run)
