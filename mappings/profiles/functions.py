"""Reads the Python function that a profile names into text, and tries that it loads."""

import sys
from importlib.machinery import PathFinder
from importlib.util import find_spec
from inspect import signature
from pathlib import Path

from ...formats.charsets.plain_text import decode_text
from ...formats.messages.errors import nearest_hint
from ..policies.own_function import module_of
from .profile import OwnFunction
from .values import Mistake, text


def own_function(value: object, folder: Path) -> OwnFunction | None:
    if value == "":
        return None
    where, _, name = text("function", value).rpartition(":")
    if not where or not name.isidentifier():
        raise Mistake(f'function is written "FILE.py:NAME" or "MODULE:NAME", not {value!r}.')
    path = folder / where if where.endswith(".py") else _file_of(where, folder)
    try:
        source = decode_text(path.read_bytes())
    except OSError as error:
        hint = nearest_hint(path.name, (file.name for file in path.parent.glob("*.py")))
        raise Mistake(f"function: {path} cannot be read: {error.strerror}. {hint}") from None
    function = OwnFunction(path.name if where.endswith(".py") else where, name, source)
    _try_loading(function)
    return function


def _file_of(module: str, folder: Path) -> Path:
    """The source of a module that lies beside the profile, or is installed."""
    beside = None if "." in module else PathFinder.find_spec(module, [str(folder.resolve())])
    try:
        spec = beside or find_spec(module)
    except (ImportError, ValueError):
        spec = None
    if not spec or not spec.origin or not spec.origin.endswith(".py"):
        raise Mistake(
            f"function: {sys.executable} has no module {module!r} with Python source. "
            'Install it, or name a file beside the profile: "rules.py:NAME".'
        )
    return Path(spec.origin)


def _try_loading(function: OwnFunction) -> None:
    try:
        names = vars(module_of(function))
    except (Exception, SystemExit) as error:
        raise Mistake(
            f"function: {function.module} does not load: {type(error).__name__}: {error}."
        ) from None
    found = names.get(function.name)
    if not callable(found):
        hint = nearest_hint(function.name, (name for name, item in names.items() if callable(item)))
        raise Mistake(f"function: {function.module} defines no function {function.name!r}. {hint}")
    try:
        signature(found).bind("record")
    except TypeError:
        raise Mistake(f"function: {function} must take one argument, the pymarc Record.") from None
