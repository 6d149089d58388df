from typing import NamedTuple

import pytest

from marcal.formats.writing import to_iso2709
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


@pytest.fixture
def gated(tmp_path):
    gate, source, profile = tmp_path / "gate", tmp_path / "old.mrc", tmp_path / "own.toml"
    source.write_bytes(SAMPLE.read_bytes() * 2 + to_iso2709(record("=001  GATE")) + SAMPLE.read_bytes())
    (tmp_path / "own.py").write_text(OWN_RULE.format(gate=str(gate)))
    profile.write_text('function = "own.py:wait_at_gate"\n')
    options = ("--profile", profile, "--shard-size", 40_000)
    unbroken = migrate(source, tmp_path / "unbroken", *options)
    gate.touch()
    return Gated(source, options, gate, unbroken)
