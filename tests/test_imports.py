"""Imports point one way."""

import ast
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
