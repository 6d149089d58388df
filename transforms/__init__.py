"""Beam transforms: the public ones, and those that marcal's own pipelines are made of."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .convert_to_marc21 import ConvertToMarc21
    from .elements import LegacyRecord
    from .read_from_legacy import ReadFromLegacy
    from .write_to_marc import WriteToMarc

__all__ = ["ConvertToMarc21", "LegacyRecord", "ReadFromLegacy", "WriteToMarc"]
_MODULES = ("convert_to_marc21", "elements", "read_from_legacy", "write_to_marc")


def __getattr__(name: str) -> Any:
    """Imports the rules on first use, so that a worker that only proves a run does without them."""
    if name not in __all__:
        raise AttributeError(name)
    return getattr(import_module(f".{_MODULES[__all__.index(name)]}", __name__), name)
