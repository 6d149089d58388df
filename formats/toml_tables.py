"""Reads the data tables that lie beside the code."""

import tomllib
from importlib.resources import files
from typing import Any


def read_table(package: str, name: str) -> dict[str, Any]:
    """The table NAME.toml of a package. The name may begin with subfolders, parted by slashes."""
    return tomllib.loads(files(package).joinpath(*f"{name}.toml".split("/")).read_text(encoding="utf-8"))
