"""Finds the file system of a path: the local disk, or one of Beam's for a URL."""

from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Any, BinaryIO

from .folder import Folder, LocalFolder, checksum, is_url, split_path

if TYPE_CHECKING:
    from .object_store import ObjectStore


# How the names begin of the options that Beam's file systems read.
_OF_FILE_SYSTEMS = ("s3_", "aws_", "azure_", "blob_", "hdfs_", "gcs_", "project", "no_auth", "impersonate_")


@dataclass(frozen=True)
class Storage:
    """Carries Beam's options, such as --s3_endpoint_url, to workers whose runner does not."""

    beam_options: tuple[str, ...] = ()
    named_options: tuple[tuple[str, str | int | bool], ...] = ()  # those that a pipeline had as keywords

    @classmethod
    def of_pipeline(cls, options: Any) -> "Storage":
        given = options.get_all_options(drop_default=True).items()
        named = [(name, value) for name, value in given if isinstance(value, str | int)]
        return cls((), tuple(option for option in named if option[0].startswith(_OF_FILE_SYSTEMS)))

    def folder(self, root: str, scratch: str | None = None) -> Folder:
        return self.store(root, scratch) if is_url(root) else LocalFolder(root, scratch)

    def store(self, url: str, scratch: str | None = None) -> "ObjectStore":
        from .object_store import ObjectStore, file_system  # imports Beam, which takes a second

        return ObjectStore(url, file_system(url, _pipeline_options(self)), scratch)

    def place(self, path: str) -> tuple[Folder, str]:
        """A file's folder, and its name there."""
        parent, name = split_path(path)
        return self.folder(parent), name

    def open(self, path: str) -> BinaryIO:
        if not is_url(path):
            return open(path, "rb")
        folder, name = self.place(path)
        return folder.open(name)

    def beside(self, path: str) -> list[str]:
        """The files of the folder in which this one lies; none if it may not be listed."""
        folder, _ = self.place(path)
        try:
            return [folder.path(name) for name in folder.names(deep=False)]
        except PermissionError:
            return []

    def checksum(self, path: str) -> str:
        """Empty for a file that may not be read, which the survey refuses by name."""
        try:
            return checksum(self.open(path))
        except PermissionError:
            return ""


@lru_cache(maxsize=4)
def _pipeline_options(storage: Storage) -> Any:
    from apache_beam.options.pipeline_options import PipelineOptions

    return PipelineOptions(list(storage.beam_options), **dict(storage.named_options))
