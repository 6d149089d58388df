"""A table that the driver fills once and every worker searches, on disk and not in anyone's memory."""

import shutil
import sqlite3
import tempfile
import weakref
from collections.abc import Iterable, Iterator
from contextlib import closing, suppress
from pathlib import Path
from typing import Any, BinaryIO

from .file_systems import Storage
from .folder import is_url
from .workspace import Workspace

_SCHEMA = """
    PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;
    CREATE TABLE rows (number INTEGER PRIMARY KEY, value BLOB);
    CREATE TABLE keys (key TEXT, number INTEGER);
"""
_FIND = "SELECT number, value FROM keys JOIN rows USING (number) WHERE key = ? ORDER BY number"


class Lookup:
    """Numbered rows of bytes, each found by any of its keys. Only a `shared` one can travel to a worker."""

    def __init__(self, path: str, count: int, storage: Storage | None = None) -> None:
        self._path, self._count, self._storage = path, count, storage
        self._connection: sqlite3.Connection | None = None
        self._file: BinaryIO | None = None

    @classmethod
    def of(cls, rows: Iterable[tuple[Iterable[str], bytes]]) -> "Lookup":
        """From each row's keys and value. It lies in a temporary file for as long as it is referred to."""
        lookup = cls("", 0)
        lookup._path = lookup._temporary_file()
        with closing(sqlite3.connect(lookup._path)) as database, database:
            database.executescript(_SCHEMA)
            for number, (keys, value) in enumerate(rows):
                database.execute("INSERT INTO rows VALUES (?, ?)", (number, value))
                database.executemany("INSERT INTO keys VALUES (?, ?)", [(key, number) for key in keys])
                lookup._count += 1
            database.execute("CREATE INDEX by_key ON keys (key, number)")
        lookup._file = open(lookup._path, "rb")  # noqa: SIM115
        weakref.finalize(lookup, lookup._file.close)
        lookup._database()
        _remove(lookup._path)
        return lookup

    def shared(self, workspace: Workspace, name: str) -> "Lookup":
        assert self._file, "this lookup is shared already"
        self._file.seek(0)
        with workspace.new_work_files() as batch:
            shutil.copyfileobj(self._file, batch.file(f"{name}.sqlite"))
            batch.commit()
        return Lookup(workspace.work.path(f"{name}.sqlite"), self._count, workspace.storage)

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[tuple[int, bytes]]:
        return self._database().execute("SELECT number, value FROM rows ORDER BY number")

    def find(self, key: str) -> list[tuple[int, bytes]]:
        return self._database().execute(_FIND, [key]).fetchall()

    def __reduce__(self) -> tuple[Any, ...]:
        assert self._storage, "this lookup is not shared"
        return Lookup, (self._path, self._count, self._storage)

    def _database(self) -> sqlite3.Connection:
        if self._connection is None:
            path = self._path
            if self._storage and is_url(path):
                with self._storage.open(path) as stored, open(path := self._temporary_file(), "wb") as copy:
                    shutil.copyfileobj(stored, copy)
            # Immutable, so that it takes no lock, which a shared disk may not have.
            address = f"{Path(path).absolute().as_uri()}?immutable=1"
            self._connection = sqlite3.connect(address, uri=True, check_same_thread=False)
            if path != self._path:
                _remove(path)
        return self._connection

    def _temporary_file(self) -> str:
        with tempfile.NamedTemporaryFile(prefix="marcal-", suffix=".sqlite", delete=False) as file:
            weakref.finalize(self, _remove, file.name)
            return file.name


def _remove(path: str) -> None:
    """Also while it is open, where the system allows that, since a process may end without tidying."""
    with suppress(OSError):
        Path(path).unlink()
