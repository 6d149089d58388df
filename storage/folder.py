"""A folder of files, wherever it is kept. Names are relative, with forward slashes.

`publish`, `move` and `delete` check nothing. They are for this package, which decides when they are safe.
"""

import errno
import hashlib
import io
import json
import os
import shutil
import uuid
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO, Self, TypeVar, cast

Item = TypeVar("Item")
Result = TypeVar("Result")
_THREADS = 8


def is_url(path: str) -> bool:
    return "://" in path


def split_path(path: str) -> tuple[str, str]:
    """The folder and the name."""
    if is_url(path):
        parent, _, name = path.rpartition("/")
        return parent, name
    return str(Path(path).parent), Path(path).name


def checksum(file: BinaryIO) -> str:
    """The SHA-256 of an open file, which it closes."""
    with file:
        return hashlib.file_digest(cast(io.BufferedReader, file), "sha256").hexdigest()


def side_by_side(function: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """For work that waits on a store or hashes a file, neither of which holds Python's lock."""
    threads = ThreadPoolExecutor(_THREADS)
    try:
        results = list(threads.map(function, items))
    except BaseException:
        threads.shutdown(wait=False, cancel_futures=True)
        raise
    threads.shutdown()
    return results


class Folder(ABC):
    def __init__(self, root: str, scratch: str | None = None) -> None:
        """`scratch` begins the paths of files that are being written. By default they lie here, hidden."""
        self.root = root
        self.scratch = scratch or self.path(".marcal-")

    @abstractmethod
    def path(self, name: str) -> str: ...

    @abstractmethod
    def within(self, subfolder: str) -> Self: ...

    @abstractmethod
    def names(self, under: str = "", deep: bool = True) -> list[str]:
        """The files of a subfolder and, if `deep`, of those below it, sorted; none if it does not exist."""

    @abstractmethod
    def exists(self, name: str) -> bool: ...

    @abstractmethod
    def size(self, name: str) -> int: ...

    @abstractmethod
    def stamp(self, name: str) -> str:
        """Differs once the file has been written to, or replaced."""

    @abstractmethod
    def identity(self, name: str) -> object:
        """Equal for all the names and links of one file."""

    @abstractmethod
    def lineage(self) -> list[object]:
        """The identities of the folder and of those that hold it."""

    @abstractmethod
    def open(self, name: str) -> BinaryIO: ...

    @abstractmethod
    def temporary_path(self) -> Path:
        """A new name on a local disk, under which to write a file before it is published."""

    @abstractmethod
    def publish(self, files: dict[str, Path], durable: bool = True) -> None:
        """Move closed files into the folder, where each appears whole or not at all."""

    @abstractmethod
    def move(self, new_names: dict[str, str]) -> None: ...

    @abstractmethod
    def delete(self, names: Iterable[str]) -> None: ...

    @abstractmethod
    def remove_if_empty(self, *subfolders: str) -> None: ...

    def read(self, name: str) -> bytes:
        with self.open(name) as file:
            return file.read()

    def read_json(self, name: str) -> Any:
        """None for a file that is absent or unreadable: whatever is in doubt gets done again, or is left."""
        try:
            return json.loads(self.read(name))
        except (FileNotFoundError, NotADirectoryError, IsADirectoryError, PermissionError, ValueError):
            return None

    def has_checksum(self, name: str, *sha256: str) -> bool:
        try:
            return checksum(self.open(name)) in sha256
        except (FileNotFoundError, IsADirectoryError):
            return False


class LocalFolder(Folder):
    """Not Beam's LocalFileSystem, which takes `[` in a name for a pattern, and a second to import."""

    def path(self, name: str) -> str:
        return str(Path(self.root, name))

    def within(self, subfolder: str) -> Self:
        return type(self)(self.path(subfolder), self.scratch)

    def names(self, under: str = "", deep: bool = True) -> list[str]:
        walk = islice(os.walk(self.path(under)), None if deep else 1)
        paths = (Path(parent, file) for parent, _, files in walk for file in files)
        return sorted(path.relative_to(self.root).as_posix() for path in paths)

    def exists(self, name: str) -> bool:
        return os.path.lexists(self.path(name))

    def size(self, name: str) -> int:
        return os.stat(self.path(name)).st_size

    def stamp(self, name: str) -> str:
        status = os.stat(self.path(name))
        return f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"

    def identity(self, name: str) -> object:
        with suppress(OSError):
            if (status := os.stat(self.path(name))).st_ino:  # some network disks give every file 0
                return status.st_dev, status.st_ino
        return os.path.normcase(os.path.realpath(self.path(name)))

    def lineage(self) -> list[object]:
        place = Path(os.path.realpath(self.path("")))
        return [LocalFolder(str(each)).identity("") for each in (place, *place.parents)]

    def open(self, name: str) -> BinaryIO:
        return open(self.path(name), "rb")

    def temporary_path(self) -> Path:
        return _with_parent(Path(f"{self.scratch}{uuid.uuid4().hex}.tmp"))

    def publish(self, files: dict[str, Path], durable: bool = True) -> None:
        for name, temporary in files.items():
            if durable:
                _write_through(temporary)
            _rename(temporary, Path(self.root, name))

    def move(self, new_names: dict[str, str]) -> None:
        for name, new_name in new_names.items():
            _rename(Path(self.root, name), Path(self.root, new_name))

    def delete(self, names: Iterable[str]) -> None:
        for name in names:
            Path(self.root, name).unlink(missing_ok=True)

    def remove_if_empty(self, *subfolders: str) -> None:
        for subfolder in subfolders:
            for parent, _, _ in os.walk(self.path(subfolder), topdown=False):
                with suppress(OSError):
                    os.rmdir(parent)

    def claim(self, name: str) -> bool:
        """Make an empty file. Of all the processes that try, one alone is told that it did."""
        try:
            Path(self.root, name).touch(exist_ok=False)
        except FileExistsError:
            return False
        return True

    def make(self, *subfolders: str) -> None:
        for subfolder in subfolders:
            Path(self.root, subfolder).mkdir(parents=True, exist_ok=True)


def _with_parent(path: Path) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    return path


def _write_through(path: Path) -> None:
    """Without this, a power cut could leave the new name on a file with no content."""
    with path.open("r+b") as file:
        os.fsync(file.fileno())


def _rename(path: Path, new_path: Path) -> None:
    try:
        path.replace(_with_parent(new_path))
    except OSError as error:
        if error.errno != errno.EXDEV:
            raise
        # A subfolder is a link to another disk.
        copy = new_path.with_name(f".marcal-{uuid.uuid4().hex}.tmp")
        try:
            _write_through(shutil.copyfile(path, copy))
            copy.replace(new_path)
        finally:
            copy.unlink(missing_ok=True)
        path.unlink()
