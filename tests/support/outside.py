"""What a test may need from outside the project, and skips without."""

import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def shared(name):
    """A file or folder of the reference material that may lie beside the checkout."""
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"the reference material ({name}) is not beside the checkout")
    return path


def program(name):
    return shutil.which(name) or pytest.skip(f"{name} is not installed")
