import json
import shutil

import pytest

from marcal.audit.tables import ChangeRow, FindingRow, RecordRow, record_seal
from support.runs import SAMPLE, manifest, marcal, mend_checksums, migrate, rewrite_table, table

FIRST = "catalogue.mrc:0000000000"


def assert_fails(run, naming):
    done = marcal("verify", run)
    assert done.code == 1
    assert naming in done.out + done.err


def alter_output(run, old, new):
    (part,) = (run / "marc").iterdir()
    assert old in part.read_bytes()
    part.write_bytes(part.read_bytes().replace(old, new, 1))


def test_a_sound_run_passes_after_it_was_moved_and_its_input_is_gone(tmp_path):
    source = shutil.copy(SAMPLE, tmp_path / "gone.mrc")
    moved = shutil.move(migrate(source, tmp_path / "run", "--shard-size", 30000), tmp_path / "other place")
    source.unlink()
    done = marcal("verify", moved)
    assert (done.code, done.err) == (0, "")
    assert f"{SAMPLE.stat().st_size:,}  source bytes" in done.out


@pytest.mark.parametrize("form", ["marc", "xml", "json", "mrk"])
def test_one_letter_of_the_output(tmp_path, form):
    run = migrate(SAMPLE, tmp_path / "run", "--to", form, "--limit", 5)
    alter_output(run, b"Amalia Orozco", b"Amelia Orozco")
    assert_fails(run, "checksum")
    mend_checksums(run)
    assert_fails(run, f"record {FIRST} (control number MX000001)")


def test_the_replay_itself_notices_though_the_seal_was_forged_too(own_run):
    alter_output(own_run, b"Amalia Orozco", b"Amelia Orozco")
    changes = [ChangeRow(**row) for row in table(own_run, "changes") if row["record_key"] == FIRST]
    findings = [FindingRow(**row) for row in table(own_run, "findings") if row["record_key"] == FIRST]

    def forge(rows):
        row = RecordRow(**rows[0])
        output = (own_run / "marc" / "part-00000.mrc").read_bytes()[: row.output_length]
        rows[0]["seal"] = record_seal(row, changes, findings, output)

    rewrite_table(own_run, "records", forge)
    assert_fails(own_run, "undoing its changes does not give back =245")


CELLS = [
    (name, column)
    for name, row_type in (("records", RecordRow), ("changes", ChangeRow), ("findings", FindingRow))
    for column in row_type._fields
]


@pytest.mark.parametrize(("name", "column"), CELLS)
def test_any_one_cell(own_run, name, column):
    def alter(rows):
        row = next(row for row in rows if row[column] is not None)
        key, cell = row["record_key"], row[column]
        more = {str: "x", bytes: b"x", int: 1}
        row[column] = not cell if isinstance(cell, bool) else cell + more[type(cell)]
        return key

    assert_fails(own_run, rewrite_table(own_run, name, alter))


@pytest.mark.parametrize("name", ["records", "changes", "findings", "duplicates"])
@pytest.mark.parametrize("at", [0, -1])
def test_a_row_removed(own_run, name, at):
    assert_fails(own_run, rewrite_table(own_run, name, lambda rows: rows.pop(at)["record_key"]))


def test_a_row_added(own_run):
    key = rewrite_table(own_run, "changes", lambda rows: rows.append(rows[-1]) or rows[-1]["record_key"])
    assert_fails(own_run, key)


def test_the_sources_row(own_run):
    rewrite_table(own_run, "sources", lambda rows: rows[0].update(dialect="marc21"))
    assert_fails(own_run, "source catalogue.mrc")


def test_the_rejects(own_run):
    (rejects,) = (own_run / "rejects").iterdir()
    rejects.write_bytes(rejects.read_bytes().replace(b"MX", b"XM"))
    mend_checksums(own_run)
    assert_fails(own_run, "its bytes in rejects/")


def test_a_record_added_to_the_output(own_run):
    part = own_run / "marc" / "part-00000.mrc"
    part.write_bytes(part.read_bytes() + part.read_bytes().partition(b"\x1d")[0] + b"\x1d")
    mend_checksums(own_run)
    assert_fails(own_run, "after its last record")


def test_a_stray_part(own_run):
    shutil.copy(own_run / "marc" / "part-00000.mrc", own_run / "marc" / "extra.mrc")
    assert_fails(own_run, "marc/extra.mrc is not in the manifest")


def test_the_counts(own_run):
    stored = manifest(own_run)
    stored["counts"]["rejected"] = 0
    (own_run / "manifest.json").write_text(json.dumps(stored))
    assert_fails(own_run, "the manifest has 0 of rejected")


def unfinish(run):
    (run / "manifest.json").unlink()


def cut_manifest(run):
    (run / "manifest.json").write_text('{"format_version": 1, "cou')


def date_forward(run):
    (run / "manifest.json").write_text(json.dumps(manifest(run) | {"format_version": 99}))


def cut_table(run):
    part = run / "audit" / "records" / "part-00000.parquet"
    part.write_bytes(part.read_bytes()[:500])


def lose_table(run):
    (run / "audit" / "records" / "part-00000.parquet").unlink()


@pytest.mark.parametrize("command", ["verify", "explain", "review", "diff", "export"])
@pytest.mark.parametrize(
    ("spoil", "said"),
    [
        (unfinish, "--resume"),
        (cut_manifest, "damaged"),
        (date_forward, "newer marcal"),
        (cut_table, "part-00000.parquet"),
        (lose_table, "is missing"),
        (shutil.rmtree, "no such folder"),
    ],
)
def test_every_command_names_what_is_wrong_with_a_folder(
    own_run, tmp_path, monkeypatch, command, spoil, said
):
    monkeypatch.chdir(tmp_path)
    spoil(own_run)
    done = marcal(command, own_run, *{"explain": ["MX000001"], "diff": [own_run]}.get(command, []))
    assert done.code == 1
    assert said in done.out + done.err
    assert [path for path in tmp_path.rglob("*") if path.is_file() and own_run not in path.parents] == []


def test_a_file_is_not_taken_for_a_missing_folder(sample_run):
    done = marcal("verify", sample_run / "report.html")
    assert (done.code, "a file, not a run's folder" in done.err) == (1, True)
