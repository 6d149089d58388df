"""Beam transforms, thin over plain functions."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .legacy_records import ConvertToMarc21, LegacyRecord, ReadFromLegacy

__all__ = ["ConvertToMarc21", "LegacyRecord", "ReadFromLegacy"]


def __getattr__(name: str) -> Any:
    """Imports Beam on first use: the commands that run no pipeline share this package's plain functions."""
    if name not in __all__:
        raise AttributeError(name)
    from . import legacy_records

    return getattr(legacy_records, name)
