"""A folder of files, wherever it is kept. Names are relative, with forward slashes."""

import hashlib
import io
import os
import uuid
from abc import ABC, abstractmethod
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import BinaryIO, cast


def is_url(path: str) -> bool:
    return "://" in path


def checksum(file: BinaryIO) -> str:
    """The SHA-256 of an open file, which it closes."""
    with file:
        return hashlib.file_digest(cast(io.BufferedReader, file), "sha256").hexdigest()


class Folder(ABC):
    def __init__(self, root: str) -> None:
        self.root = root

    @abstractmethod
    def path(self, name: str) -> str: ...

    @abstractmethod
    def names(self, under: str = "", deep: bool = True) -> list[str]:
        """The files of a subfolder and, if `deep`, of those below it, sorted; none if it does not exist."""

    @abstractmethod
    def exists(self, name: str) -> bool: ...

    @abstractmethod
    def open(self, name: str) -> BinaryIO: ...

    @abstractmethod
    def create(self, name: str) -> BinaryIO: ...

    @abstractmethod
    def temporary_path(self, prefix: str) -> Path:
        """A new name on a local disk, under which to write a file before it is published."""

    @abstractmethod
    def publish(self, temporary: Path, name: str) -> None:
        """Move a closed file into the folder, where it appears whole or not at all."""

    @abstractmethod
    def delete(self, names: Iterable[str]) -> None: ...

    def read(self, name: str) -> bytes:
        with self.open(name) as file:
            return file.read()


class LocalFolder(Folder):
    """Not Beam's LocalFileSystem, which takes `[` in a name for a pattern, and a second to import."""

    def path(self, name: str) -> str:
        return str(Path(self.root, name))

    def names(self, under: str = "", deep: bool = True) -> list[str]:
        walk = islice(os.walk(self.path(under)), None if deep else 1)
        paths = (Path(parent, file) for parent, _, files in walk for file in files)
        return sorted(path.relative_to(self.root).as_posix() for path in paths)

    def exists(self, name: str) -> bool:
        return os.path.lexists(self.path(name))

    def open(self, name: str) -> BinaryIO:
        return open(self.path(name), "rb")

    def create(self, name: str) -> BinaryIO:
        return open(self._with_parent(name), "wb")

    def temporary_path(self, prefix: str) -> Path:
        return self._with_parent(f"{prefix}{uuid.uuid4().hex}.tmp")

    def publish(self, temporary: Path, name: str) -> None:
        # Without this, a power cut could leave the new name on a file with no content.
        with temporary.open("r+b") as file:
            os.fsync(file.fileno())
        temporary.replace(self._with_parent(name))

    def delete(self, names: Iterable[str]) -> None:
        for name in names:
            Path(self.root, name).unlink(missing_ok=True)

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

    def remove_if_empty(self, *subfolders: str) -> None:
        for subfolder in subfolders:
            with suppress(OSError):
                Path(self.root, subfolder).rmdir()

    def _with_parent(self, name: str) -> Path:
        path = Path(self.root, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        return path
