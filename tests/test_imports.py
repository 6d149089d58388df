"""Imports point one way."""

import ast
import re
from importlib.util import resolve_name

import pytest

from support.outside import ROOT

MAY_IMPORT = {
    "pipelines": {"pipelines", "transforms", "mappings", "audit", "storage", "formats", "apache_beam"},
    "transforms": {"transforms", "mappings", "audit", "storage", "formats", "apache_beam"},
    "mappings": {"mappings", "storage", "formats"},
    "audit": {"audit", "storage", "formats"},
    "storage": {"storage", "formats", "apache_beam"},
    "formats": {"formats"},
}


def imported(path):
    package = ".".join(["marcal", *path.relative_to(ROOT).parent.parts])
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("part", MAY_IMPORT)
def test_a_part_imports_only_what_lies_below_it(part):
    used = {
        name.removeprefix("marcal.").partition(".")[0]
        for path in (ROOT / part).rglob("*.py")
        for name in imported(path)
    }
    assert part in used
    assert used & MAY_IMPORT["pipelines"] <= MAY_IMPORT[part]


REMOVING = {"unlink", "rmdir", "rmtree", "removedirs", "rename", "renames", "truncate", "TemporaryDirectory"}
WRITING = {"write_text", "write_bytes", "copyfile", "copytree", "touch"}
OF_STORAGE_ALONE = {"delete", "move", "publish", "remove_if_empty", "Batch", "write_json"}


def destroys(call):
    name = getattr(call.func, "attr", None) or getattr(call.func, "id", "")
    owner = ast.unparse(call.func).rpartition(".")[0]
    if name == "open":
        modes = [*call.args, *(keyword.value for keyword in call.keywords if keyword.arg == "mode")]
        return any(re.fullmatch("r?b?[wax+][bt+]*", str(getattr(mode, "value", ""))) for mode in modes)
    if name == "replace":  # a text's takes two arguments, and a path's one
        return owner == "os" or (bool(owner) and len(call.args) == 1 and not call.keywords)
    return name in REMOVING | WRITING | OF_STORAGE_ALONE or (owner, name) == ("os", "remove")


@pytest.mark.parametrize("part", MAY_IMPORT)
def test_only_storage_deletes_renames_or_replaces_a_file(part):
    found = [
        f"{path.relative_to(ROOT)}: {ast.unparse(node)}"
        for path in (ROOT / part).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call) and destroys(node)
    ]
    assert bool(found) == (part == "storage"), found


def test_the_imports_that_the_first_manual_showed_still_work():
    from marcal.formats.record import Field
    from marcal.mappings.draft import Draft
    from marcal.mappings.rule import FieldResult, field_rule

    @field_rule("note.512", "512", en="A 512 note becomes a 500", es="La nota 512 pasa al 500")
    def earlier_volumes(field: Field, draft: Draft) -> FieldResult:
        return field.with_tag("500")

    assert earlier_volumes.tags == ("512",)
