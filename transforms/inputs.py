"""From the files, folders and patterns that a user names to the files to read."""

import glob
import os
import re
import stat
from collections import Counter
from collections.abc import Iterable
from pathlib import Path, PurePath

from ..audit import names
from ..formats.messages.errors import MarcalError, nearest_hint
from ..formats.source import InputFile
from ..storage.file_systems import Storage
from ..storage.folder import is_url

_PATTERN = re.compile(r"[*?[]")
_CLUTTER = ("Thumbs.db", "desktop.ini")


def find_inputs(given: Iterable[str], storage: Storage, output: str | None = None) -> list[InputFile]:
    """Each file once, in the order given. A folder or a pattern passes over what `output` holds of a run."""
    sizes: dict[str, int] = {}
    for text in given:
        found = _remote(text, storage) if is_url(text) else _local(text)
        if output and len(found) > 1:
            found = {path: size for path, size in found.items() if not is_run_file(path, output)} or found
        if not found:
            raise MarcalError(f"{text}: no file there. Give a file, a folder that holds files, or a pattern.")
        sizes |= found
    return [InputFile(path, name, sizes[path]) for path, name in _short_names(sizes).items()]


def is_run_file(path: str, run_root: str) -> bool:
    """Whether a run in `run_root` would write, or delete, this path."""
    if is_url(path) or is_url(run_root):
        name = path.removeprefix(run_root.rstrip("/") + "/")
    else:
        real, root = Path(path).resolve(), Path(run_root).resolve()
        name = real.relative_to(root).as_posix() if real.is_relative_to(root) else ""
    return names.is_own(name) or name.startswith(names.SCRATCH)


def _local(text: str) -> dict[str, int]:
    paths = [text] if os.path.lexists(text) else sorted(glob.glob(text, recursive=True), key=_natural)
    if not paths and not _PATTERN.search(text):
        parent = Path(text).parent
        hint = nearest_hint(Path(text).name, os.listdir(parent), cutoff=0.7) if parent.is_dir() else ""
        raise MarcalError(f"{text}: no such file or folder. {hint or 'Check the path.'}")
    try:
        return {os.path.abspath(file): _size(file) for path in paths for file in _files_of(Path(path))}
    except OSError as error:
        raise MarcalError(
            f"{error.filename}: {error.strerror}. Check the path and its permissions."
        ) from error


def _files_of(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    if (path / names.MANIFEST).is_file() and (path / "marc").is_dir():
        path /= "marc"
    members = [member for member in path.iterdir() if not _is_clutter(member.name)]
    return [file for member in sorted(members, key=_natural) for file in _files_of(member)]


def _size(path: Path) -> int:
    status = path.stat()
    if not stat.S_ISREG(status.st_mode):
        raise MarcalError(
            f"{path} is a pipe or a device, which cannot be read twice. Copy it to a file first."
        )
    return status.st_size


def _remote(url: str, storage: Storage) -> dict[str, int]:
    store = storage.store("/".join(url.split("/")[:3]))
    store.check_reachable()
    found = {} if url.endswith("/") or url == store.root else store.match(url)
    if not found:
        root = url.rstrip("/")
        is_run = storage.store(root).exists(names.MANIFEST)
        found = store.match(f"{root}/marc/**" if is_run else f"{root}/**")
    return {path: found[path] for path in sorted(found, key=_natural) if not _is_clutter(PurePath(path).name)}


def _is_clutter(name: str) -> bool:
    return name.startswith(".") or name in _CLUTTER


def _natural(path: str | Path) -> list[tuple[int, str]]:
    """Sorts update2 before update10: the order decides which version of a record is the latest."""
    return [(int(digits or -1), text) for digits, text in re.findall(r"([0-9]+)|([^0-9]+)", str(path))]


def _short_names(paths: Iterable[str]) -> dict[str, str]:
    """A file's name, with as many of its folders as it takes to tell it from the others."""
    parts = {path: PurePath(printable(path)).parts for path in paths}
    depths = dict.fromkeys(parts, 1)
    while True:
        short = {path: "/".join(parts[path][-depth:]) for path, depth in depths.items()}
        uses = Counter(short.values())
        clashing = [path for path in parts if uses[short[path]] > 1 and depths[path] < len(parts[path])]
        if not clashing:
            return short
        for path in clashing:
            depths[path] += 1


def printable(path: str) -> str:
    """A path as Unicode, though its bytes may not be in the locale's encoding."""
    return path.encode("utf-8", "surrogateescape").decode("utf-8", "backslashreplace")
