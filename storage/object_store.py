"""A folder on S3, Cloud Storage or anything else that Beam's file systems reach."""

import errno
import io
import re
import shutil
import tempfile
import threading
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO, Self

from apache_beam.io.filesystem import CompressionTypes, FileSystem
from apache_beam.io.filesystems import FileSystems
from apache_beam.options.pipeline_options import PipelineOptions

from ..formats.messages.errors import MarcalError
from .folder import Folder, side_by_side

# Beam retries a store that does not answer, or lacks credentials, for hours.
_FIRST_ANSWER_SECONDS = 30
_BUFFER_BYTES = 1 << 16
_AS_IT_IS = CompressionTypes.UNCOMPRESSED
_WILDCARD = re.compile(r"[*?[]")
_BY_STATUS = {404: (errno.ENOENT, "No such bucket or object"), 403: (errno.EACCES, "Access is denied")}


def file_system(url: str, options: PipelineOptions) -> FileSystem:
    """Not through FileSystems, whose options are those of the whole process."""
    scheme = FileSystems.get_scheme(url)
    for kind in FileSystem.get_all_subclasses():
        if scheme and kind.scheme() == scheme:
            with _as_os_error(url):
                return kind(options)
    raise MarcalError(
        f"{url}: Beam has no file system for that kind of URL. "
        'Check it, or install the store\'s client (for Cloud Storage: pip install "apache-beam[gcp]").'
    )


@contextmanager
def _as_os_error(path: str) -> Iterator[None]:
    """Each store's client has exceptions of its own, and Beam wraps some. Callers handle one kind."""
    try:
        yield
    except Exception as error:
        cause: Any = error
        while details := getattr(cause, "exception_details", None):
            cause = next(iter(details.values()))
        status = 404 if getattr(cause, "errno", None) == errno.ENOENT else getattr(cause, "code", 0)
        raise OSError(*_BY_STATUS.get(status, (errno.EIO, str(cause))), path) from error


class _RemoteFile(io.RawIOBase):
    """Beam's stream, failing with OSError."""

    def __init__(self, stream: BinaryIO, path: str) -> None:
        self._stream, self._path = stream, path

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return self._stream.seekable()

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        return self._stream.seek(offset, whence)

    def readinto(self, buffer: Any) -> int:
        with _as_os_error(self._path):
            data = self._stream.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)

    def close(self) -> None:
        super().close()
        self._stream.close()


class ObjectStore(Folder):
    def __init__(self, root: str, system: FileSystem, scratch: str | None = None) -> None:
        super().__init__(root.rstrip("/"), scratch)
        self._system = system

    def check_reachable(self, name: str) -> None:
        """Asks for a name that is about to be used. That the store lacks it, or denies it, is an answer."""
        failures: list[OSError] = []

        def probe() -> None:
            try:
                with suppress(PermissionError):
                    self.exists(name)
            except OSError as error:
                failures.append(error)

        thread = threading.Thread(target=probe, daemon=True)
        thread.start()
        thread.join(_FIRST_ANSWER_SECONDS)
        if failures or thread.is_alive():
            cause = failures[0].strerror if failures else f"no answer in {_FIRST_ANSWER_SECONDS} s"
            raise MarcalError(
                f"Cannot reach {self.root}: {cause}. Check the address and your credentials, "
                'and that the store\'s client is installed (for S3: pip install ".[s3]").'
            )

    def match(self, pattern: str) -> dict[str, int]:
        """The size of each object that a pattern names, by URL. In Beam's patterns `**` crosses folders."""
        with _as_os_error(pattern):
            found = self._system.match([pattern])[0].metadata_list
        return {file.path: file.size_in_bytes for file in found if not file.path.endswith("/")}

    def sizes(self, under: str = "", deep: bool = True) -> dict[str, int]:
        """By URL. Beam cannot quote a wildcard, so each stands for any letter, and the rest are dropped."""
        start = self.path(f"{under}/" if under else "")
        found = self.match(_WILDCARD.sub("?", start) + ("**" if deep else "*"))
        return {path: size for path, size in found.items() if path.startswith(start)}

    def path(self, name: str) -> str:
        return f"{self.root}/{name}"

    def within(self, subfolder: str) -> Self:
        return type(self)(self.path(subfolder), self._system, self.scratch)

    def names(self, under: str = "", deep: bool = True) -> list[str]:
        return sorted(path.removeprefix(self.path("")) for path in self.sizes(under, deep))

    def exists(self, name: str) -> bool:
        with _as_os_error(self.path(name)):
            return bool(self._system.exists(self.path(name)))

    def size(self, name: str) -> int:
        with _as_os_error(self.path(name)):
            return int(self._system.size(self.path(name)))

    def stamp(self, name: str) -> str:
        with _as_os_error(self.path(name)):
            return str(self._system.checksum(self.path(name)))

    def identity(self, name: str) -> object:
        return self.path(name).rstrip("/")

    def lineage(self) -> list[object]:
        steps = self.path("").rstrip("/").split("/")
        return ["/".join(steps[:count]) for count in range(len(steps), 0, -1)]

    def open(self, name: str) -> BinaryIO:
        path = self.path(name)
        with _as_os_error(path):
            stream = self._system.open(path, compression_type=_AS_IT_IS)
        return io.BufferedReader(_RemoteFile(stream, path), _BUFFER_BYTES)

    def temporary_path(self) -> Path:
        return Path(tempfile.gettempdir(), f"marcal-{uuid.uuid4().hex}.tmp")

    def publish(self, files: dict[str, Path], durable: bool = True) -> None:
        """Closing an upload completes it, even one that was cut short. So each gets its name afterwards."""
        uploads = {name: f"{self.scratch}{uuid.uuid4().hex}.tmp" for name in files}
        try:
            for name, temporary in files.items():
                with (
                    _as_os_error(self.path(name)),
                    temporary.open("rb") as file,
                    self._system.create(uploads[name], compression_type=_AS_IT_IS) as upload,
                ):
                    shutil.copyfileobj(file, upload)
            self._rename({upload: self.path(name) for name, upload in uploads.items()})
        except BaseException:
            with suppress(Exception):
                self._system.delete(list(uploads.values()))
            raise
        for temporary in files.values():
            temporary.unlink()

    def move(self, new_names: dict[str, str]) -> None:
        pairs = [{self.path(name): self.path(new_name)} for name, new_name in new_names.items()]
        side_by_side(self._rename, pairs)

    def _rename(self, new_paths: dict[str, str]) -> None:
        with _as_os_error(self.root):
            self._system.rename(list(new_paths), list(new_paths.values()))

    def delete(self, names: Iterable[str]) -> None:
        if paths := [self.path(name) for name in names]:
            with _as_os_error(self.root):
                self._system.delete(paths)

    def remove_if_empty(self, *subfolders: str) -> None:
        """A store has no folders."""
