"""A folder on S3, Cloud Storage or anything else that Beam's FileSystems reach."""

import errno
import io
import shutil
import tempfile
import threading
import uuid
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO, cast

from apache_beam.io.filesystem import CompressionTypes
from apache_beam.io.filesystems import FileSystems
from apache_beam.options.pipeline_options import PipelineOptions

from ..formats.messages.errors import MarcalError
from .folder import Folder

# Beam retries a store that does not answer, or lacks credentials, for hours.
_FIRST_ANSWER_SECONDS = 30
_BUFFER_BYTES = 1 << 16


@contextmanager
def _as_os_error(path: str) -> Iterator[None]:
    """Each store's client has exceptions of its own. Callers handle one kind."""
    try:
        yield
    except Exception as error:
        if getattr(error, "code", None) == 404 or getattr(error, "errno", None) == errno.ENOENT:
            raise FileNotFoundError(errno.ENOENT, "No such bucket or object", path) from error
        raise OSError(errno.EIO, str(error), path) from error


class _RemoteFile(io.RawIOBase):
    """Beam's stream, failing with OSError."""

    def __init__(self, stream: BinaryIO, path: str) -> None:
        self._stream, self._path = stream, path

    def readable(self) -> bool:
        return self._stream.readable()

    def writable(self) -> bool:
        return self._stream.writable()

    def seekable(self) -> bool:
        return self._stream.seekable()

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        return self._stream.seek(offset, whence)

    def readinto(self, buffer: Any) -> int:
        with _as_os_error(self._path):
            data = self._stream.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)

    def write(self, data: Any) -> int:
        with _as_os_error(self._path):
            return self._stream.write(data)

    def close(self) -> None:
        super().close()
        with _as_os_error(self._path):
            self._stream.close()


class ObjectStore(Folder):
    def __init__(self, root: str, beam_options: Sequence[str]) -> None:
        super().__init__(root.rstrip("/"))
        FileSystems.set_options(PipelineOptions(list(beam_options)))

    def check_reachable(self) -> None:
        failures: list[OSError] = []

        def probe() -> None:
            try:
                self.exists("probe")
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
            found = FileSystems.match([pattern])[0].metadata_list
        return {file.path: file.size_in_bytes for file in found if not file.path.endswith("/")}

    def path(self, name: str) -> str:
        return f"{self.root}/{name}"

    def names(self, under: str = "", deep: bool = True) -> list[str]:
        pattern = self.path(f"{under}/" if under else "") + ("**" if deep else "*")
        return sorted(path.removeprefix(self.path("")) for path in self.match(pattern))

    def exists(self, name: str) -> bool:
        with _as_os_error(self.path(name)):
            return bool(FileSystems.exists(self.path(name)))

    def open(self, name: str) -> BinaryIO:
        path = self.path(name)
        with _as_os_error(path):
            stream = FileSystems.open(path, compression_type=CompressionTypes.UNCOMPRESSED)
        return io.BufferedReader(_RemoteFile(stream, path), _BUFFER_BYTES)

    def create(self, name: str) -> BinaryIO:
        path = self.path(name)
        with _as_os_error(path):
            stream = FileSystems.create(path, compression_type=CompressionTypes.UNCOMPRESSED)
        return cast(BinaryIO, _RemoteFile(stream, path))

    def temporary_path(self, prefix: str) -> Path:
        return Path(tempfile.gettempdir(), f"marcal-{uuid.uuid4().hex}.tmp")

    def publish(self, temporary: Path, name: str) -> None:
        """An upload appears only when it is complete. A rename there would be a second copy."""
        with temporary.open("rb") as file, self.create(name) as upload:
            shutil.copyfileobj(file, upload)
        temporary.unlink()

    def delete(self, names: Iterable[str]) -> None:
        if paths := [self.path(name) for name in names]:
            with _as_os_error(self.root):
                FileSystems.delete(paths)
