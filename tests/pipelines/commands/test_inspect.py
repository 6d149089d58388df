import json

from support.runs import SAMPLE, SAMPLE_TAPE, marcal, migrate, output_records, table
from support.sources import iso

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


def test_it_speaks_spanish_but_not_in_json(tmp_path):
    (tmp_path / "old.mrc").write_bytes(b"%PDF-1.4\n" + bytes(200))
    inputs = (SAMPLE_TAPE, tmp_path / "old.mrc")
    out = marcal("inspect", *inputs, "--lang", "es").out
    for said in ("juego de caracteres", "una etiqueta VOL1", "008/39 x en", "Títulos", "Es un documento PDF"):
        assert said in out
    assert " the " not in out
    assert marcal("inspect", *inputs, "--json", "--lang", "es") == marcal("inspect", *inputs, "--json")


def test_a_byte_that_the_usual_set_lacks_is_listed_unasked(tmp_path):
    odd = iso("=245  00$aM\xe2exico y su regi\xe2on, 2\xaf parte.", encoding="latin-1")
    (tmp_path / "odd.mrc").write_bytes(SAMPLE.read_bytes() + odd)
    (facts,) = json.loads(marcal("inspect", tmp_path / "odd.mrc", "--json").out)
    assert [(entry["byte"], entry["count"]) for entry in facts["unknown_bytes"]] == [("AF", 1)]


def test_unknown_bytes_lead_to_a_byte_table_and_a_clean_run(tmp_path):
    source, byte_table = tmp_path / "local.mrc", tmp_path / "local.txt"
    titles = ("M\x81exico y su regi\x81on.", "El a\x8do del caf\x81e.")
    source.write_bytes(b"".join(iso(f"=245  00$a{title}", encoding="latin-1") for title in titles))
    assert "M<81>exico" in marcal("inspect", source, "--encoding", "ascii").out
    (facts,) = json.loads(marcal("inspect", source, "--json", "--encoding", "ascii").out)
    assert [(entry["byte"], entry["count"]) for entry in facts["unknown_bytes"]] == [("81", 3), ("8D", 1)]
    assert "El a<8D>o del" in facts["unknown_bytes"][1]["contexts"][0]

    byte_table.write_text("81 = U+0301\n8D = ñ\n", encoding="utf-8")
    (facts,) = json.loads(marcal("inspect", source, "--json", "--byte-table", byte_table).out)
    assert facts["unknown_bytes"] == []
    run = migrate(source, tmp_path / "run", "--byte-table", byte_table)
    assert [record.title for record in output_records(run)] == ["México y su región.", "El año del café."]
    assert not [row for row in table(run, "findings") if row["code"].startswith("charset.")]
    assert marcal("verify", run).code == 0
