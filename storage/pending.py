"""Files that appear whole or not at all."""

import hashlib
import io
import json
from contextlib import suppress
from typing import Any, BinaryIO, Self, cast

from .folder import Folder


class PendingFile(io.RawIOBase):
    """Written under a temporary name, and hashed on the way."""

    def __init__(self, folder: Folder, name: str) -> None:
        self.name = name
        self.temporary = folder.temporary_path()
        self.digest = hashlib.sha256()
        self._file = self.temporary.open("wb")

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        self.digest.update(data)
        return self._file.write(data)

    def finish(self) -> None:
        """Gives its handle back, as `commit` does for all that are left."""
        self._file.close()


class Batch:
    """Files that get their names at `commit`. Whatever is not committed is removed on leaving.

    It replaces what it finds, so it is had from what has looked first: `writing_outputs`, or a Workspace.
    """

    def __init__(self, folder: Folder, durable: bool = True) -> None:
        self.folder, self._durable = folder, durable
        self._pending: list[PendingFile] = []

    def file(self, name: str) -> PendingFile:
        self._pending.append(file := PendingFile(self.folder, name))
        return file

    def stream(self, name: str) -> BinaryIO:
        """The same, for a library that asks for an open file."""
        return cast(BinaryIO, self.file(name))

    def checksums(self) -> dict[str, str]:
        """The SHA-256 of each file so far, by name."""
        return {file.name: file.digest.hexdigest() for file in self._pending}

    def commit(self) -> dict[str, str]:
        for file in self._pending:
            file.finish()
        checksums = self.checksums()
        self.folder.publish({file.name: file.temporary for file in self._pending}, self._durable)
        self._pending.clear()
        return checksums

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for file in self._pending:
            with suppress(OSError):
                file.finish()
            with suppress(OSError):
                file.temporary.unlink()


def write_json(
    folder: Folder, name: str, content: Any, indent: int | None = None, durable: bool = True
) -> None:
    with Batch(folder, durable) as batch:
        # ASCII, so that a reader that assumes its own locale's encoding reads it too.
        batch.file(name).write(json.dumps(content, indent=indent).encode() + b"\n")
        batch.commit()
