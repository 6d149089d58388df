from typing import NamedTuple

import pytest

from marcal.formats.writing import to_iso2709
from support import tapes
from support.records import record
from support.runs import SAMPLE, migrate

# Slow enough for a test to step in, and proof that a library's own rule reaches every worker.
OWN_RULE = """
import os, time

def wait_at_gate(record):
    while record["001"].data == "GATE" and os.path.exists({gate!r}):
        open({gate!r} + "." + str(os.getpid()), "w").close()
        time.sleep(0.05)
    record["245"]["a"] = record["245"]["a"].upper()
"""


class Gated(NamedTuple):
    """A migration that stops at a record in its second half for as long as the gate file exists."""

    source: object
    options: tuple
    gate: object
    unbroken: object

    def waiting_pids(self):
        return [int(path.suffix[1:]) for path in self.gate.parent.glob("gate.*")]


def _gated(folder, wrap):
    gate, source, profile = folder / "gate", folder / "old", folder / "own.toml"
    sample = [raw + b"\x1d" for raw in SAMPLE.read_bytes().split(b"\x1d")[:-1]]
    source.write_bytes(wrap([*sample[:200], to_iso2709(record("=001  GATE")), *sample[200:]]))
    (folder / "own.py").write_text(OWN_RULE.format(gate=str(gate)))
    profile.write_text('function = "own.py:wait_at_gate"\n')
    options = ("--profile", profile, "--shard-size", 20_000)
    return Gated(source, options, gate, migrate(source, folder / "unbroken", *options))


def _closed(gated):
    """For one test, which may change the source."""
    original = gated.source.read_bytes()
    gated.gate.touch()
    yield gated
    gated.source.write_bytes(original)
    for path in gated.gate.parent.glob("gate*"):
        path.unlink()


@pytest.fixture(scope="session")
def _plain_file(tmp_path_factory):
    return _gated(tmp_path_factory.mktemp("gated"), b"".join)


@pytest.fixture(scope="session")
def _tape(tmp_path_factory):
    def on_tape(records):
        return tapes.simh(*tapes.reels([tapes.blocked(records, "ansi-s")], "ansi", "ansi-s"))

    return _gated(tmp_path_factory.mktemp("gated"), on_tape)


@pytest.fixture
def gated(_plain_file):
    yield from _closed(_plain_file)


@pytest.fixture
def gated_tape(_tape):
    yield from _closed(_tape)
