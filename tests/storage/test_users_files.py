"""No command loses a file that marcal did not write."""

import hashlib
import os
import shutil
from itertools import count

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from marcal.formats.writing import to_iso2709
from marcal.storage.folder import LocalFolder
from support.records import record
from support.runs import SAMPLE, all_files, manifest, marcal, migrate, write_records

pytestmark = pytest.mark.skipif(os.name != "posix", reason="makes links")


def small_run(folder, name="run"):
    return migrate(write_records(folder / "old.mrc", record("=001  A"), record("=001  B")), folder / name)


def assert_refused(folder, said, *command):
    before, done = all_files(folder), marcal(*command, "--overwrite")
    assert (done.code, all_files(folder)) == (1, before)
    assert said in done.err


def test_an_export_spares_a_file_named_like_its_pieces(sample_run, tmp_path):
    (tmp_path / "catalogo-2019.mrc").write_text("mine")
    for options in ((), ("--split", 200), ()):
        assert (
            marcal("export", sample_run, "-o", tmp_path / "catalogo.mrc", "--overwrite", *options).code == 0
        )
    assert sorted(path.name for path in tmp_path.glob("*.mrc")) == ["catalogo-2019.mrc", "catalogo.mrc"]
    (tmp_path / "catalogo-0001.mrc").write_text("mine")
    assert_refused(
        tmp_path, "in the way", "export", sample_run, "-o", tmp_path / "catalogo.mrc", "--split", 200
    )


def test_a_list_that_someone_has_written_in_is_theirs(sample_run, tmp_path):
    marcal("export", sample_run, "-o", tmp_path / "load.mrc")
    with (tmp_path / "load.left-out.csv").open("a") as listing:
        listing.write("ask Marta\n")
    assert_refused(
        tmp_path, "load.left-out.csv is in the way", "export", sample_run, "-o", tmp_path / "load.mrc"
    )


@pytest.mark.parametrize("name", ["old.mrc", "renamed.mrc"])
def test_an_input_is_known_after_its_folder_has_moved(tmp_path, name):
    (tmp_path / "here").mkdir()
    small_run(tmp_path / "here")
    there = (tmp_path / "here").rename(tmp_path / "there")
    (there / "old.mrc").rename(there / name)
    assert_refused(there, "is an input", "export", there / "run", "-o", there / name)


def test_a_sheet_of_corrections_is_an_input(sample_run, tmp_path):
    marcal("review", sample_run, "-o", sheet := tmp_path / "sheet.csv")
    run = migrate(SAMPLE, tmp_path / "run", "--corrections", sheet, "--limit", 1)
    assert_refused(tmp_path, "is an input", "review", run, "-o", sheet)


@pytest.mark.parametrize(
    "command, output", [("match", "audit"), ("match", "marc/m"), ("export", "audit/new/load.mrc")]
)
def test_nothing_is_written_among_a_runs_own_files(own_run, command, output):
    assert_refused(own_run, "among the run's own files", command, own_run, "-o", own_run / output)


def test_a_pattern_that_matches_the_runs_own_records_is_refused(tmp_path):
    shutil.copytree(small_run(tmp_path, "runA"), tmp_path / "runB")
    assert_refused(
        tmp_path, "is an input", "migrate", tmp_path / "run[AB]/marc/*.mrc", "-o", tmp_path / "runA"
    )


def test_an_input_is_known_through_any_link(tmp_path):
    run = small_run(tmp_path)
    (run / "marc").symlink_to((run / "marc").rename(tmp_path / "elsewhere"))
    (tmp_path / "hard.mrc").hardlink_to(run / "marc" / "part-00000.mrc")
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "linked").symlink_to(run / "marc")
    write_records(tmp_path / "in" / "more.mrc", record())
    for source in ("run/marc/part-00000.mrc", "elsewhere/part-00000.mrc", "hard.mrc", "in"):
        assert_refused(tmp_path, "is an input", "migrate", tmp_path / source, "-o", run)


@pytest.mark.parametrize("runner", ["PortableRunner", "FlinkRunner --flink_job_server_jar no-such.jar"])
def test_the_earlier_run_stays_whole_when_the_runner_does_not_start(own_run, runner):
    before = all_files(own_run)
    done = marcal("migrate", SAMPLE, "-o", own_run, "--overwrite", "--runner", *runner.split())
    assert (done.code, all_files(own_run)) == (1, before)
    assert "as they were" in done.err and "--resume" not in done.err


def test_a_file_of_the_run_that_someone_altered_is_set_aside(tmp_path):
    run = small_run(tmp_path)
    (run / "marc" / "part-00000.mrc").write_text("mended by hand")
    done = marcal("migrate", tmp_path / "old.mrc", "-o", run, "--overwrite")
    kept = run / "set-aside" / "1" / "marc" / "part-00000.mrc"
    assert (done.code, kept.read_text(), str(kept) in done.out) == (0, "mended by hand", True)
    assert marcal("verify", run).code == 0


def test_a_replacement_that_is_stopped_at_any_step_is_finished_by_resume(tmp_path, monkeypatch):
    earlier, new = small_run(tmp_path, "earlier"), write_records(tmp_path / "new.mrc", record("=001  N"))
    for steps in count():
        run, allowed = shutil.copytree(earlier, tmp_path / f"run{steps}"), iter(range(steps))
        with monkeypatch.context() as patch:

            def move_some(folder, new_names, move=LocalFolder.move, allowed=allowed):
                for name in new_names:
                    if next(allowed, None) is None:
                        raise KeyboardInterrupt
                    move(folder, {name: new_names[name]})

            patch.setattr(LocalFolder, "move", move_some)
            stopped = marcal("migrate", new, "-o", run, "--overwrite")
        if stopped.code == 0:
            break
        assert marcal("migrate", new, "-o", run, "--resume").code == 0
        assert (marcal("verify", run).code, manifest(run)["counts"]["read"]) == (0, 1)
        assert {path.as_posix() for path in all_files(run)} == {"manifest.json", *manifest(run)["files"]}
    assert steps > 5


USERS_FILES = (
    *("cat.mrc", "cat-0001.mrc", "cat-2019.mrc", "cat.left-out.csv", "cat.oversize.xml", "cat.csv"),
    *("out/records.mrc", "out/records-0002.mrc", "a/marc/part-00000.mrc", "a/marc/part-00007.mrc"),
    *("a/report.html", "a/.unfinished/notes.txt", "a/audit/records/part-00000.parquet", "b/manifest.json"),
)
LINKS = {"soft.mrc": "old.mrc", "hard.mrc": "old.mrc", "c/marc": "a/marc", "to-a": "a"}
RUNS = st.sampled_from(["a", "b", "c", "to-a", "."])
INPUTS = st.sampled_from(["old.mrc", "old.mrc", "soft.mrc", "cat*.mrc", "[ab]/marc/*.mrc", "a", "out"])
COMMANDS = st.one_of(
    st.tuples(st.just("migrate"), INPUTS, RUNS, st.sampled_from(["", "--shard-size 200"])),
    st.tuples(
        st.just("export"),
        RUNS,
        st.sampled_from(["cat.mrc", "old.mrc", "soft.mrc", "hard.mrc", "out", "a/marc", "cat-0001.mrc"]),
        st.sampled_from(["", "--split 1"]),
    ),
    st.tuples(st.just("review"), RUNS, st.sampled_from(["cat.csv", "cat.left-out.csv"]), st.just("")),
    st.tuples(st.just("save"), st.none(), st.sampled_from(USERS_FILES), st.none()),
)


@settings(max_examples=25)
@given(
    at_first=st.sets(st.sampled_from(USERS_FILES), max_size=5),
    steps=st.lists(st.tuples(COMMANDS, st.sampled_from([True, True, False])), min_size=6, max_size=12),
)
def test_no_sequence_of_commands_loses_a_users_file(tmp_path_factory, at_first, steps):
    home, numbers, theirs = tmp_path_factory.mktemp("home"), count(), {}

    def save(name):
        (path := home / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(to_iso2709(record(f"=001  U{next(numbers)}")) + to_iso2709(record(without=["245"])))
        theirs[name] = path.read_bytes()

    for name in ("old.mrc", *sorted(at_first)):
        save(name)
    for folder in ("a/marc", "c"):
        (home / folder).mkdir(parents=True, exist_ok=True)
    for name, target in LINKS.items():
        getattr(home / name, "hardlink_to" if name == "hard.mrc" else "symlink_to")(home / target)
    first = [(("migrate", "old.mrc", run, ""), False) for run in "ab"]
    for (command, given_, output, options), overwrite in first + steps:
        if command == "save":
            save(output)
            continue
        was_read = command != "migrate" and inputs_of(home / given_)
        done = marcal(
            command, home / given_, "-o", home / output, *options.split(), *["--overwrite"] * overwrite
        )
        if command != "migrate" and overwrite and done.code == 0 and "split" not in options:
            named = theirs.pop(output, None) or theirs.get(LINKS.get(output))
            assert named is None or hashlib.sha256(named).hexdigest() not in was_read
        aside = [path.read_bytes() for path in home.rglob("set-aside/**/*") if path.is_file()]
        for name, content in theirs.items():
            assert content in aside or (home / name).read_bytes() == content


def inputs_of(run):
    try:
        return [each["sha256"] for each in manifest(run)["inputs"]]
    except (OSError, ValueError):
        return []
