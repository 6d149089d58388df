import os
import subprocess
import sys
from importlib.metadata import version

import pytest

from marcal.pipelines.cli import COMMANDS
from marcal.pipelines.runners.placement import Placement
from marcal.storage.file_systems import Storage
from support.runs import SAMPLE, finish, marcal, start_marcal


@pytest.mark.parametrize("command", [[], *([name] for name in COMMANDS)], ids=str)
def test_help_does_not_import_beam(command):
    arguments = [sys.executable, "-X", "importtime", "-m", "marcal.pipelines", *command, "--help"]
    done = subprocess.run(arguments, capture_output=True, text=True, check=True)
    assert done.stdout.startswith(" ".join(["usage: marcal", *command]))
    assert "marcal.pipelines" in done.stderr
    assert "apache_beam" not in done.stderr


def test_version():
    assert marcal("--version") == (0, f"marcal {version('marcal')}\n", "")


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (["--overwrit"], "Did you mean '--overwrite'?"),
        (["--dask_client_adress", "x"], "Did you mean '--dask_client_address'?"),
        (["--num_workers", "many"], "invalid int value"),
        (["--workers", "0"], "1 or more"),
        (["--date", "15/01/2026"], "YYYY-MM-DD"),
        (["--shard-size", "big"], "such as"),
        (["--profile", "rnpb"], "rnbp"),
        (["--encoding", "klingon"], "klingon"),
        (["--runner", "NoSuchRunner"], "is no runner"),
        (["--runner", "DaskRunner"], "--dask_client_address"),
        (["--resume", "--overwrite"], "Give one of them"),
    ],
)
def test_wrong_usage_is_refused_and_leaves_nothing(tmp_path, options, said):
    done = marcal("migrate", SAMPLE, "-o", tmp_path / "run", *options)
    assert (done.code, done.out) == (2, "")
    assert said in done.err
    assert list(tmp_path.iterdir()) == []


def test_a_misspelt_command_gets_the_nearest():
    assert marcal("migrat") == (2, "", "marcal: 'migrat' is no command. Did you mean 'migrate'?\n")


def test_beams_own_option_may_stand_before_the_inputs(tmp_path):
    assert marcal("migrate", "--job_name", "trial", SAMPLE, "-o", tmp_path / "run", "--limit", 1).code == 0


def test_no_utf8_locale_is_needed_and_beam_says_nothing(tmp_path):
    source = tmp_path / "catálogo [1977].mrc"
    source.write_bytes(SAMPLE.read_bytes())
    locale = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = finish(start_marcal("migrate", source, "-o", tmp_path / "año [1]", env=locale))
    assert (done.code, done.err) == (3, "")
    assert "catálogo [1977].mrc" in done.out
    assert "La arriería" in finish(start_marcal("explain", tmp_path / "año [1]", "MX000001", env=locale)).out


@pytest.mark.parametrize("words", [["--direct_num_workers", "2"], ["--streaming", "--direct_num_workers=2"]])
def test_beams_way_to_ask_for_workers_is_understood(words):
    assert Placement(Storage(tuple(words))).local_workers(0) == 2


def test_an_escape_in_a_name_or_an_argument_never_reaches_the_terminal(sample_run, tmp_path):
    for command in (("migrate", "\x1b[2J.mrc", "-o", tmp_path), ("explain", sample_run, "\x1b]0;x\x07")):
        done = marcal(*command)
        assert done.code == 1
        assert "\x1b" not in done.out + done.err


def test_a_hint_is_quoted_as_cmd_exe_takes_it_too(tmp_path):
    run = tmp_path / "año 1977"
    assert f'marcal verify "{run}"' in marcal("migrate", SAMPLE, "-o", run, "--limit", 1).out
