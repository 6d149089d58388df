"""Profiles and queries name rules and findings, so those of the first release remain."""

from pathlib import Path

from marcal.mappings.engine.catalogue import RULES
from marcal.pipelines.finding_catalogue import finding_kinds

STORED = Path(__file__).parent / "format-1"


def test_every_rule_id_remains():
    assert set((STORED / "rule-ids.txt").read_text().split()) - RULES.keys() == set()


def test_every_finding_code_remains():
    codes = {kind.code for kind in finding_kinds()}
    assert set((STORED / "finding-codes.txt").read_text().split()) - codes == set()
