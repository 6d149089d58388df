"""The commands, the Beam graph's runners, and `migrate` for use from Python."""

from typing import TYPE_CHECKING, Any

from ..formats.messages.errors import MarcalError

if TYPE_CHECKING:
    from .api import Migration, migrate

__all__ = ["MarcalError", "Migration", "migrate"]


def __getattr__(name: str) -> Any:
    """Imports the rules and pyarrow on first use, so that `marcal --help` does not wait for them."""
    if name not in __all__:
        raise AttributeError(name)
    from . import api

    return getattr(api, name)
