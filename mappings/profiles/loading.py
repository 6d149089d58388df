"""Finds a profile's file, follows `extends`, and applies each file's keys over the one before."""

import re
import tomllib
from dataclasses import replace
from importlib.resources import files
from pathlib import Path
from typing import Any

from ...formats.charsets.plain_text import decode_text
from ...formats.messages.errors import UsageError, nearest_hint
from .keys import apply_keys
from .profile import Profile
from .values import Mistake, text

_FOLDER = files(__package__)
BUILT_IN = tuple(sorted(file.name[:-5] for file in _FOLDER.iterdir() if file.name.endswith(".toml")))
_BASE = "default"


def load_profile(name_or_path: str) -> Profile:
    """A built-in profile by its name, or a library's own by its path. Raises UsageError."""
    return _load(name_or_path, Path(), ())


def _load(reference: str, folder: Path, extended_by: tuple[Path, ...]) -> Profile:
    name = reference.lower()
    path = Path(str(_FOLDER / f"{name}.toml")) if name in BUILT_IN else folder / reference
    if path.resolve() in extended_by:
        raise UsageError(f"Profile {path} extends itself. Let one of the files extend a built-in profile.")
    keys = _read(path, reference)
    if not keys:
        raise UsageError(f"Profile {path} has no keys. Save it again, or name a built-in profile.")
    try:
        parent = text("extends", keys.pop("extends", _BASE))
        chain = (*extended_by, path.resolve())
        base = Profile() if name == _BASE else _load(parent, path.parent, chain)
        return apply_keys(replace(base, name=path.stem), keys, path.parent)
    except Mistake as mistake:
        raise UsageError(f"Profile {path}: {mistake}") from None


def _read(path: Path, reference: str) -> dict[str, Any]:
    try:
        content = decode_text(path.read_bytes())
    except FileNotFoundError:
        neighbours = [str(Path(reference).with_name(file.name)) for file in path.parent.glob("*.toml")]
        raise UsageError(
            f"There is no profile {reference!r}: name one of {', '.join(BUILT_IN)}, or a .toml file. "
            + nearest_hint(reference, [*BUILT_IN, *neighbours])
        ) from None
    except OSError as error:
        raise UsageError(f"Profile {path} cannot be read: {error.strerror}. Name a .toml file.") from None
    try:
        return tomllib.loads(content)
    except tomllib.TOMLDecodeError as error:
        raise UsageError(
            f"Profile {path} is not valid TOML: {error}.{_syntax_hint(content, error)}"
        ) from None


def _syntax_hint(content: str, error: tomllib.TOMLDecodeError) -> str:
    """The faulty line, and the usual cause where it shows."""
    number = re.search(r"at line (\d+)", str(error))
    line = content.split("\n")[int(number[1]) - 1 if number else -1].strip()
    if "\xa0" in line.partition('"')[0]:
        return f" This line has a no-break space, as text pasted from a page may. Type it again: {line}"
    if "\\" in line:
        return f" In {line}, write / for \\, or put the value between 'single quotes'."
    if re.search("overwrite|twice", str(error)):
        return f" A key or a [section] may stand only once. Join this line with the earlier one: {line}"
    if re.search(r"= *(?:True|False|TRUE|FALSE)$", line):
        return f" Write true or false in lower case: {line}"
    return f' Mend this line, putting any text between "straight quotes": {line}'
