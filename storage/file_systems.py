"""Finds the file system of a path: the local disk, or one of Beam's for a URL."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, BinaryIO

from .folder import Folder, LocalFolder, is_url

if TYPE_CHECKING:
    from .object_store import ObjectStore


@dataclass(frozen=True)
class Storage:
    """Carries Beam's options, such as --s3_endpoint_url, to workers whose runner does not."""

    beam_options: tuple[str, ...] = ()

    def folder(self, root: str) -> Folder:
        return self.store(root) if is_url(root) else LocalFolder(root)

    def open(self, path: str) -> BinaryIO:
        if not is_url(path):
            return open(path, "rb")
        parent, _, name = path.rpartition("/")
        return self.store(parent).open(name)

    def store(self, url: str) -> "ObjectStore":
        from .object_store import ObjectStore  # imports Beam, which takes a second

        return ObjectStore(url, self.beam_options)
