"""The manual's examples run, its generated pages are current, and its links lead somewhere."""

import re
import runpy
import shlex
import shutil

import duckdb
import pymarc
import pytest

from marcal.pipelines.cli import command_parser
from marcal.pipelines.runners import beam_options
from support.outside import ROOT
from support.runs import SAMPLE, marcal

PAGES = sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/**/*.md"), ROOT / "data-samples" / "README.md"])


def blocks(page, kind):
    return re.findall(
        rf"^```{kind}\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE
    )


def command_lines(page, kind):
    return [line for block in blocks(page, kind) for line in block.splitlines() if line.startswith("marcal ")]


def commands(page, kind):
    return [shlex.split(line, comments=True)[1:] for line in command_lines(page, kind)]


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    shutil.copytree(SAMPLE.parent, tmp_path / "data-samples")
    shutil.copy(SAMPLE, tmp_path / "old.mrc")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def run_commands(page):
    assert command_lines(page, "sh")
    for line, command in zip(command_lines(page, "sh"), commands(page, "sh"), strict=True):
        due = [int(code) for code in re.findall(r"# (?:exit|código de salida) (\d)", line)]
        done = marcal(*command)
        assert done.code in (due or ((0, 3) if command[0] == "migrate" else (0,))), (command, done)


@pytest.mark.parametrize("page", ["README.md", "README.es.md"])
def test_the_commands_run(checkout, page):
    run_commands(page)


@pytest.mark.parametrize(
    "page, load", [("docs/migrating.md", "load.mrc"), ("docs/es/migrar.md", "carga.mrc")]
)
def test_a_guide_goes_from_tape_to_a_merged_file_with_items(checkout, page, load):
    run_commands(page)
    records = list(pymarc.MARCReader((checkout / load).read_bytes()))
    figures = len(records), sum(len(record.get_fields("952")) for record in records)
    assert re.search(r"{} re\w+ \w+ {} \w+".format(*figures), (ROOT / page).read_text(encoding="utf-8"))


def test_the_cluster_recipes_use_options_that_exist():
    recipes = commands("docs/clusters.md", "text")
    assert recipes
    for name, *arguments in recipes:
        parser = command_parser(name)
        own, for_beam = beam_options.separate(arguments, parser._option_string_actions)
        assert parser.parse_args(own) and for_beam


@pytest.mark.parametrize("page", ["docs/python-api.md", "docs/audit.md", "docs/architecture.md"])
def test_the_python_examples_run(checkout, sample_run, page):
    shutil.copytree(sample_run, "run")
    assert blocks(page, "python")
    for block in blocks(page, "python"):
        exec(block, {"__name__": "example"})


def test_the_ten_questions_have_answers(checkout, sample_run):
    shutil.copytree(sample_run, "run")
    views, questions = blocks("docs/audit.md", "sql")
    database = duckdb.connect()
    database.execute(views)
    answers = [database.execute(query).fetchall() for query in questions.split("\n\n")]
    assert len(answers) == 10
    assert all(answers)
    assert answers[1] == [("catalogue.mrc", SAMPLE.stat().st_size, 0)]
    assert [code for _, _, code, _ in answers[2]] == ["title.missing"]
    assert ("503", "500", 1) in answers[7]


def test_the_readmes_record_is_what_the_demo_gives(sample_run):
    explained = marcal("explain", sample_run, "MX000001").out.splitlines()
    for page in ("README.md", "README.es.md"):
        (shown,) = blocks(page, "diff")
        assert set(shown.splitlines()) <= set(explained)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_a_page_is_current_and_its_links_lead_somewhere(page):
    text = page.read_text(encoding="utf-8")
    assert runpy.run_path(ROOT / "docs" / "generate.py")["current"](text) == text, "run `make docs`"
    for target, anchor in re.findall(r"\]\(([\w./-]*)(?:#([^)]+))?\)", text):
        linked = page.parent / target if target else page
        assert linked.exists()
        if anchor:
            headings = re.findall(r"^#+ (.+)", linked.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings
            ]
