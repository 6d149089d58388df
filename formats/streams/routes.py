"""Following a route to its bytes: into an archive, and through each compression."""

from collections.abc import Generator, Iterator

from ..messages.findings import Finding
from ..parsing import notices
from ..source import Opener, Route
from .compression import Report, decompressed, file_chunks
from .tar import tar_member
from .zip import zip_member


def route_chunks(route: Route, opener: Opener, findings: list[Finding]) -> Generator[bytes, None, None]:
    """The unpacked bytes. Damage ends them early, and adds to `findings`."""

    def report(cause: object) -> None:
        findings.append(notices.BROKEN_COMPRESSION.at(value=f"{route.file.name}: {cause}"))

    stored = _stored(route, opener, report)
    try:
        chunks: Iterator[bytes] = stored
        for compression in route.compressions:
            chunks = decompressed(chunks, compression, report)
        yield from chunks
    finally:
        stored.close()


def _stored(route: Route, opener: Opener, report: Report) -> Generator[bytes, None, None]:
    path, member = route.file.path, route.member
    if member and member.archive == "tar":
        yield from tar_member(path, member, opener, report)
    else:
        with opener(path) as file:
            yield from zip_member(file, member, report) if member else file_chunks(file)
