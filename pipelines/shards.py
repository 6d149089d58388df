"""Shares any sources among workers.

A plain file is read in byte ranges. Any other large source is framed once, by one worker, into spools of its
records' bytes, which is a small part of the work. Small sources share a shard.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from ..audit import names
from ..formats.messages.findings import DECLARED, Finding
from ..formats.reading import frame_source, parse_frames
from ..formats.source import Frame, Ledger, Opener, Reading, Source
from ..formats.splitting import Piece, byte_ranges, spooled, unpacked_size, unspooled
from ..formats.streams.groups import in_groups
from ..storage.guard import Stamps
from ..storage.workspace import Task, Workspace
from .runners.session import Session

# Opening a source, and readying the rules for it, takes as long as converting this many bytes.
_BYTES_OF_A_SOURCE = 4 << 10


class Shard(NamedTuple):
    """What one task reads."""

    name: str
    pieces: list[Piece]
    stamps: Stamps  # of their files

    @property
    def size(self) -> int:
        return sum(piece.size for piece in self.pieces)


class Account(NamedTuple):
    """What the reading of a source, or of a piece of one, found. It goes into a task's summary, as JSON."""

    source: str
    figures: dict[str, int]
    noticed: list[tuple[str, str | None, str | None]]

    @classmethod
    def of(cls, source: Source, ledger: Ledger, **more: int) -> "Account":
        figures = {name: value for name, value in vars(ledger).items() if isinstance(value, int)}
        noticed = [(finding.kind.code, finding.tag, finding.value) for finding in ledger.findings]
        return cls(source.name, figures | more, noticed)

    def findings(self) -> list[Finding]:
        return [DECLARED[code].at(tag, value) for code, tag, value in self.noticed]


def share_out(
    session: Session,
    sources: Sequence[Source],
    stamps: Stamps,
    shard_size: int,
    meanwhile: Sequence[Task] = (),
) -> tuple[list[Shard], list[Account]]:
    """The shards in input order, and the accounts of the sources that were spooled.

    If there is a first pass, the workers that it leaves idle do the tasks of `meanwhile`.
    """
    readable = [source for source in sources if not source.refusal]
    tasks = {
        source.name: Task(name, source.size, partial(_spool, name, source, _of(stamps, [source]), shard_size))
        for number, source in enumerate(readable)
        if not source.splittable and unpacked_size(source) > shard_size and (name := f"source-{number:05}")
    }
    if tasks:
        session.run_tasks("Dividing", [*sorted(tasks.values(), key=lambda task: -task.size), *meanwhile])
    pieces, accounts = [], []
    for source in readable:
        if source.name in tasks:
            summary = session.workspace.summary(tasks[source.name].name)
            accounts.append(Account(*summary["account"]))
            spools = [Piece(source, size, spool=spool) for spool, size in summary["sizes"].items()]
            pieces += spools
        else:
            pieces += byte_ranges(source, shard_size)
    return _numbered(list(_gathered(pieces, shard_size)), stamps), accounts


def first_records(sources: Sequence[Source], stamps: Stamps, opener: Opener, limit: int) -> list[Shard]:
    """Shards that hold the first `limit` records of the sources taken together."""
    pieces: list[Piece] = []
    for source in sources:
        if limit and not source.refusal:
            sizes = [len(frame.raw) for frame in islice(frame_source(source, opener, Ledger()), limit + 1)]
            pieces.append(Piece(source, sum(sizes), limit=limit if len(sizes) > limit else None))
            limit -= min(len(sizes), limit)
    return _numbered([[piece] for piece in pieces], stamps)


def read_piece(piece: Piece, workspace: Workspace, ledger: Ledger) -> Iterator[Reading]:
    """The ledger of a spooled piece stays empty: the first pass has filled its source's."""
    if piece.spool:
        frames = unspooled(workspace.work.open(piece.spool))
    else:
        frames = frame_source(piece.source, workspace.storage.open, ledger, piece.start, piece.stop)
    return parse_frames(islice(frames, piece.limit), piece.source.layout)


def _gathered(pieces: Iterable[Piece], shard_size: int) -> Iterator[list[Piece]]:
    """Only sources of one form share a shard, so that its rejects can be migrated again as one file."""
    shard: list[Piece] = []
    size = 0
    for piece in pieces:
        size += piece.size + _BYTES_OF_A_SOURCE
        last = shard[-1].source if shard else None
        if last and (
            size > shard_size or last is piece.source or last.layout.form != piece.source.layout.form
        ):
            yield shard
            shard, size = [], piece.size + _BYTES_OF_A_SOURCE
        shard.append(piece)
    yield shard  # with no piece, it still gives the run its empty tables


def _numbered(gathered: list[list[Piece]], stamps: Stamps) -> list[Shard]:
    return [
        Shard(names.part(number, len(gathered)), pieces, _of(stamps, [piece.source for piece in pieces]))
        for number, pieces in enumerate(gathered)
    ]


def _of(stamps: Stamps, sources: Sequence[Source]) -> Stamps:
    return stamps.only(file.path for source in sources for file in source.files)


def _spool(name: str, source: Source, stamps: Stamps, size: int, workspace: Workspace) -> dict[str, Any]:
    ledger, sizes, files = Ledger(), dict[str, int](), dict[str, str]()
    frames = frame_source(source, workspace.storage.open, ledger)
    with stamps.unchanged():
        for first in frames:
            spool = f"{name}-{len(sizes):05}.spool"
            sizes[spool] = 0
            with workspace.new_work_files() as batch:
                file = batch.file(spool)
                for group in in_groups(_up_to(size, first, frames), lambda frame: len(frame.raw)):
                    sizes[spool] += file.write(spooled(group))
                workspace.check_owner_at_times()
                files |= batch.commit()
    return {"work_files": files, "sizes": sizes, "account": Account.of(source, ledger)}


def _up_to(size: int, first: Frame, rest: Iterator[Frame]) -> Iterator[Frame]:
    frame: Frame | None = first
    while frame:
        yield frame
        size -= len(frame.raw)
        frame = next(rest, None) if size > 0 else None
