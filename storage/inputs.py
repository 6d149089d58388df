"""From the files, folders and patterns that a user names to the files to read."""

import glob
import os
import re
import stat
from collections import Counter
from collections.abc import Iterable
from pathlib import Path, PurePath

from ..formats.messages.errors import MarcalError, nearest_hint
from ..formats.source import InputFile
from .file_systems import Storage
from .folder import is_url, split_path
from .results import MANIFEST, Kind

_PATTERN = re.compile(r"[*?[]")
_CLUTTER = ("Thumbs.db", "desktop.ini")


def find_inputs(
    given: Iterable[str], storage: Storage, kind: Kind, output: str | None = None
) -> list[InputFile]:
    """Each file once, in the order given. A folder of results of this `kind` stands for its main subfolder.

    A folder that holds `output` is read without the results there. What is named, or matched, is always read.
    """
    sizes: dict[str, int] = {}
    for text in given:
        found = _remote(text, storage, kind) if is_url(text) else _local(text, kind)
        if output and (start := _output_within(text, output)):
            others = {
                path: size
                for path, size in found.items()
                if not (path.startswith(start) and kind.is_own(PurePath(path[len(start) :]).as_posix()))
            }
            found = others or found
        if not found:
            raise MarcalError(f"{text}: no file there. Give a file, a folder that holds files, or a pattern.")
        sizes |= found
    return [InputFile(path, name, sizes[path]) for path, name in _short_names(sizes).items()]


def _output_within(folder: str, output: str) -> str | None:
    """How the paths of the output's files begin, if a walk of this folder comes upon them by no link."""
    if is_url(folder) or is_url(output):
        start = output.rstrip("/") + "/"
        return start if start.startswith(folder.rstrip("/") + "/") else None
    real_folder, real_output = Path(folder).resolve(), Path(output).resolve()
    if not real_output.is_relative_to(real_folder):
        return None
    return os.path.join(_absolute(Path(folder) / real_output.relative_to(real_folder)), "")


def _absolute(path: Path) -> str:
    """After a link, `..` is not the folder before it."""
    return str(path.parent.resolve() / path.name) if ".." in path.parts[:-1] else os.path.abspath(path)


def _local(text: str, kind: Kind) -> dict[str, int]:
    paths = [text] if os.path.lexists(text) else sorted(glob.glob(text, recursive=True), key=_natural)
    if not paths and not _PATTERN.search(text):
        parent = Path(text).parent
        hint = nearest_hint(Path(text).name, os.listdir(parent), cutoff=0.7) if parent.is_dir() else ""
        raise MarcalError(f"{text}: no such file or folder. {hint or 'Check the path.'}")
    try:
        files = [file for path in paths for file in _files_of(Path(_absolute(Path(path))), kind)]
        return {str(file): _size(file) for file in files}
    except OSError as error:
        raise MarcalError(
            f"{error.filename}: {error.strerror}. Check the path and its permissions."
        ) from error


def _files_of(path: Path, kind: Kind) -> list[Path]:
    if not path.is_dir():
        return [path]
    if (path / MANIFEST).is_file() and (path / kind.as_input).is_dir():
        path /= kind.as_input
    members = [member for member in path.iterdir() if not _is_clutter(member.name)]
    return [file for member in sorted(members, key=_natural) for file in _files_of(member, kind)]


def _size(path: Path) -> int:
    status = path.stat()
    if not stat.S_ISREG(status.st_mode):
        raise MarcalError(
            f"{path} is a pipe or a device, which cannot be read twice. Copy it to a file first."
        )
    return status.st_size


def _remote(url: str, storage: Storage, kind: Kind) -> dict[str, int]:
    """An object of that very name, or else a folder, or else a pattern."""
    root, folder = url.rstrip("/"), storage.store(url)
    denied: PermissionError | None = None
    if url.endswith("/") or root.count("/") < 3:
        folder.check_reachable(MANIFEST)
    else:
        parent, name = split_path(url)
        store = storage.store(parent)
        store.check_reachable(name)
        try:
            if store.exists(name):
                return {url: store.size(name)}
        except PermissionError as error:  # a user may be allowed what lies below this name, and no more
            denied = error
    found = folder.sizes()
    if folder.path(MANIFEST) in found:
        found = folder.sizes(kind.as_input)
    if not found and _PATTERN.search(url):
        found = folder.match(url) or folder.match(f"{root}/**")
    if denied and not found:
        raise denied
    return {path: found[path] for path in sorted(found, key=_natural) if not _is_hidden(path, root)}


def _is_hidden(url: str, folder: str) -> bool:
    below = url.removeprefix(folder) if url.startswith(folder) else split_path(url)[1]
    return any(map(_is_clutter, below.split("/")))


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
