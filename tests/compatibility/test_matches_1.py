"""The first form of a matches folder and of its sheet. Every later release must open them: never rebuild these files.

The folder remembers that N4 is not S4. Its sheet, also saved as decisions.csv, has been filled in since: N3 is S3.
"""

import shutil

import pymarc

from support.network import STORED, match_table, merged, migrate_network
from support.runs import marcal

RUN, MATCHES = STORED / "run", STORED / "matches"


def test_the_matches_are_exported_and_explained(tmp_path):
    assert marcal("export", RUN, "--merge", MATCHES, "-o", tmp_path / "all.mrc").code == 0
    records = {each["001"].data: each for each in pymarc.MARCReader((tmp_path / "all.mrc").read_bytes())}
    assert len(records) == 8
    assert [item["p"] for item in records["N1"].get_fields("952")] == ["N0001", "N0002", "S0001"]
    assert "same publisher" in marcal("explain", RUN, "S1", "--matches", MATCHES).out
    assert "decided that they are different" in marcal("explain", RUN, "N4", "S4", "--matches", MATCHES).out


def test_the_decisions_hold_for_a_new_migration(tmp_path):
    run, remembered = migrate_network(tmp_path / "run"), shutil.copytree(MATCHES, tmp_path / "folder")
    for name, options in (("folder", ["--overwrite"]), ("sheet", ["--decisions", STORED / "decisions.csv"])):
        assert marcal("match", run, "-o", tmp_path / name, *options).code == 0
        assert merged(tmp_path / name) == ["N1 S1", "N3 S3"]
    assert {row["note"] for row in match_table(remembered, "decisions")} == {"visto en sala", "otra portada"}
