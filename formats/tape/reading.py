"""The records of a tape: each file deblocked and framed, with its place in the image."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby
from operator import attrgetter, itemgetter
from typing import NamedTuple, TypeVar

from .. import forms
from ..charsets.registry import is_ebcdic
from ..iso2709.detection import is_ebcdic_sample
from ..iso2709.framing import RECORD_START
from ..source import Frame, Layout, Ledger, Opener, Route
from . import notices
from .blocking import Deblocker, Piece, Plan
from .containers import Block
from .planning import choose_plan
from .volumes import TapeFile, Volumes

_SAMPLE = 32 << 10
_SAMPLED_BLOCKS = 2048
_Sized = TypeVar("_Sized", Block, Piece)


class OpenFile(NamedTuple):
    file: TapeFile
    plan: Plan
    first_blocks: list[Block]
    pieces: Iterator[Piece]


def first_of(items: Iterator[_Sized], size: int) -> list[_Sized]:
    """The next items, up to about `size` bytes of data."""
    taken = []
    for item in items:
        taken.append(item)
        size -= max(len(item.data), _SAMPLE // _SAMPLED_BLOCKS)
        if size <= 0:
            break
    return taken


def open_files(routes: Sequence[Route], opener: Opener, layout: Layout, ledger: Ledger) -> Iterator[OpenFile]:
    """The files of a tape in turn. Asking for the next one skips what is left of the last."""
    forced = layout.blocking if layout.blocking_forced else None
    flat = any(route.container == "none" for route in routes)
    for file, pairs in groupby(Volumes(ledger).read(routes, opener, layout.labels != "none"), itemgetter(0)):
        blocks = (block for _, block in pairs)
        sample = first_of(blocks, _SAMPLE)
        plan = choose_plan(sample, file.format, flat, forced)
        yield OpenFile(file, plan, sample, Deblocker(plan, ledger).pieces(chain(sample, blocks)))


def frame_tape(routes: Sequence[Route], opener: Opener, layout: Layout, ledger: Ledger) -> Iterator[Frame]:
    for file, _, _, pieces in open_files(routes, opener, layout, ledger):
        first = first_of(pieces, _SAMPLE)
        sample = b"".join(piece.data for piece in first)
        ebcdic = is_ebcdic_sample(sample) or (is_ebcdic(layout.encoding) and not RECORD_START.search(sample))
        has_record = None
        for _, run in groupby(chain(first, pieces), attrgetter("run")):
            for frame in _frame_run(run, layout, ebcdic, ledger):
                has_record = has_record or forms.parse(frame.raw, layout).record is not None
                yield frame
        if has_record is False:
            ledger.note(notices.OTHER_FILE.at(value=file.name))


class _Places:
    """Where in the image each stretch of a deblocked stream came from."""

    def __init__(self) -> None:
        self._pieces: deque[Piece] = deque()
        self._used = 0  # of the first piece

    def passing(self, pieces: Iterable[Piece]) -> Iterator[bytes]:
        for piece in pieces:
            self._pieces.append(piece)
            yield piece.data

    def advance(self, size: int) -> tuple[int, bool]:
        """The offset of the next `size` bytes, and whether any of them lies in a flagged block."""
        offset, flagged = self._pieces[0].offset + self._used, self._pieces[0].flagged
        self._used += size
        while self._pieces and self._used >= len(self._pieces[0].data):
            self._used -= len(self._pieces.popleft().data)
            flagged = flagged or (self._used > 0 and self._pieces[0].flagged)
        return offset, flagged


def _frame_run(pieces: Iterable[Piece], layout: Layout, ebcdic: bool, ledger: Ledger) -> Iterator[Frame]:
    places = _Places()
    for span in forms.spans(places.passing(pieces), layout, ebcdic, ledger):
        offset, flagged = places.advance(len(span.data) + span.wrapping)
        if span.kind == "record":
            yield Frame(offset, span.data, ((notices.FLAGGED_RECORD.code, None),) if flagged else ())
