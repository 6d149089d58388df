import shutil

from support.runs import SAMPLE, manifest, marcal, migrate


def test_another_day_name_and_shard_size_make_no_difference(sample_run, tmp_path):
    renamed = shutil.copy(SAMPLE, tmp_path / "renamed.mrc")
    other = migrate(renamed, tmp_path / "run", "--date", "2030-05-05", "--shard-size", 9000)
    done = marcal("diff", sample_run, other)
    assert f"{manifest(other)['counts']['read']}  records are the same" in done.out
    assert " 0  differ" in done.out


def test_a_rule_turned_off_is_shown_with_an_example(sample_run, tmp_path):
    done = marcal("diff", sample_run, migrate(SAMPLE, tmp_path / "run", "--profile", "pjf"))
    assert done.code == 0
    assert "profile: default in A, pjf in B" in done.out
    assert r"    A + =336  \\$atexto$btxt$2rdacontent" in done.out
    assert "    B   (no such change)" in done.out
    assert "series.440" not in done.out


def test_records_in_one_run_only(sample_run, tmp_path):
    done = marcal("diff", sample_run, migrate(SAMPLE, tmp_path / "run", "--limit", 8))
    assert f"{manifest(sample_run)['counts']['read'] - 8}  are in A only" in done.out
