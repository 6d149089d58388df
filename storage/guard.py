"""Knows a command's inputs by any name or link, and notices when one changes."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple

from ..formats.messages.errors import MarcalError
from .file_systems import Storage
from .folder import Folder, LocalFolder, is_url, side_by_side, split_path


class PastInput(NamedTuple):
    """A file as a finished run read it. It may have been moved or renamed since."""

    name: str
    size: int
    sha256: str


class Guard:
    def __init__(self, paths: Iterable[str], past: Iterable[PastInput] = ()) -> None:
        self._past = list(past)
        # A URL is its own identity. Asking its store would need the client, which may not be installed.
        self._identities = {path if is_url(path) else LocalFolder("").identity(path) for path in paths}

    def check(self, folder: Folder, name: str, is_own: bool = False) -> None:
        """Refuses a file that is an input. One of marcal's own, under another name, is merely its twin."""
        past = [each for each in self._past if not is_own or split_path(each.name)[1] == name]
        if folder.identity(name) in self._identities or _has_content_of(past, folder, name):
            raise MarcalError(
                f"{folder.path(name)} is an input, and would be replaced. Choose another name with -o."
            )


def _has_content_of(past: list[PastInput], folder: Folder, name: str) -> bool:
    with suppress(FileNotFoundError):
        size = folder.size(name) if past else None
        sums = [each.sha256 for each in past if each.size == size]
        return bool(sums) and folder.has_checksum(name, *sums)
    return False


class Stamps(NamedTuple):
    """How some files were when a run began. It travels to the workers, which look again before they publish."""

    storage: Storage
    by_path: dict[str, str | None]

    @classmethod
    def of(cls, storage: Storage, paths: Iterable[str]) -> "Stamps":
        def stamp(path: str) -> str | None:
            folder, name = storage.place(path)
            with suppress(FileNotFoundError, PermissionError):
                return folder.stamp(name)
            return None

        unique = list(dict.fromkeys(paths))
        stamps = side_by_side(stamp, unique) if any(map(is_url, unique)) else map(stamp, unique)
        return cls(storage, dict(zip(unique, stamps, strict=True)))

    def including(self, paths: Iterable[str]) -> "Stamps":
        more = Stamps.of(self.storage, (path for path in paths if path not in self.by_path))
        return Stamps(self.storage, self.by_path | more.by_path)

    def only(self, paths: Iterable[str]) -> "Stamps":
        return Stamps(self.storage, {path: self.by_path[path] for path in paths})

    def check(self) -> None:
        for path, stamp in Stamps.of(self.storage, self.by_path).by_path.items():
            if stamp is None and self.by_path[path]:
                raise MarcalError(
                    f"{path} is gone, or a worker cannot see it. Put it back; "
                    "on a cluster, keep inputs on a shared disk or an object store."
                )
            if stamp != self.by_path[path]:
                raise MarcalError(
                    f"{path} changed while it was being read. "
                    "Wait until nothing writes to it, and start again with --overwrite."
                )

    @contextmanager
    def unchanged(self) -> Iterator[None]:
        """Around the reading of these files. That one changed also explains any other failure."""
        try:
            yield
        except Exception:
            self.check()
            raise
        self.check()
