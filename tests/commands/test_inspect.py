import json

from support.runs import SAMPLE, SAMPLE_TAPE, marcal, migrate, table

DECISIONS = ("container", "labels", "blocking", "form", "encoding", "dialect", "language")


def test_a_tape_is_described_layer_by_layer_and_nothing_is_written(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    done = marcal("inspect", SAMPLE_TAPE)
    assert (done.code, list(tmp_path.iterdir())) == (0, [])
    count = SAMPLE.read_bytes().count(b"\x1d")
    for said in ("simh", "VOL1", "lc-1977", "marc-8", "008/39 x", f"{count} records", "241", "La arriería"):
        assert said in done.out


def test_json_has_the_facts_of_the_sources_table(tmp_path):
    (facts,) = json.loads(marcal("inspect", SAMPLE_TAPE, "--json").out)
    (row,) = table(migrate(SAMPLE_TAPE, tmp_path / "run"), "sources")
    assert [facts[name] for name in (*DECISIONS, "records")] == [
        row[name] for name in (*DECISIONS, "records")
    ]
    assert facts["evidence"] == json.loads(row["evidence"])
    assert all(facts["evidence"][name] for name in DECISIONS)


def test_flags_override_the_decisions():
    flags = ("--encoding", "cp850", "--dialect", "marc21", "--language", "por")
    (facts,) = json.loads(marcal("inspect", SAMPLE, "--json", *flags).out)
    assert (facts["encoding"], facts["dialect"], facts["language"]) == flags[1::2]


def test_what_is_not_ours_is_named(tmp_path):
    (tmp_path / "old.mrc").write_bytes(b"%PDF-1.4\n" + bytes(200))
    assert "PDF" in marcal("inspect", tmp_path / "old.mrc").out
