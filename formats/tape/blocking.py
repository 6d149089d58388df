"""Taking control words, prefixes and filler out of blocks, to leave the stream of records."""

from collections.abc import Iterable, Iterator
from itertools import chain, groupby
from typing import NamedTuple

from msgspec import Struct

from ..source import Ledger
from ..streams.compression import CHUNK
from ..streams.window import Window
from . import notices
from .containers import Block
from .words import DESCRIBED, SCHEMES, Scheme, Word, is_block_word

# Blank and ^ in ASCII and in the EBCDIC pages, NUL, and the first byte of IBM's null segment.
_FILLER = b" ^@\xb0\x5f\xba\x00\x80"
_LEADER_SHOWN = 17  # bytes of a leader that confirm the word before it


class Plan(NamedTuple):
    """How one file of a tape is blocked."""

    blocking: str
    prefix: int = 0  # bytes to skip at the start of each block
    flat: bool = False  # block edges are lost
    block_length: int = 0  # from HDR2; lets prefixes be found in a flat copy without control words

    @property
    def has_words(self) -> bool:
        return self.blocking in SCHEMES


class Piece(Struct, frozen=True, gc=False):
    data: bytes
    offset: int
    flagged: bool
    run: int  # rises wherever bytes are missing: no record spans two runs


class Deblocker:
    """Reads the blocks of one file. Enters what it takes out in the ledger."""

    def __init__(self, plan: Plan, ledger: Ledger) -> None:
        self._plan = plan
        self._ledger = ledger
        self._run = 0
        self._open: bool | None = None  # whether a record awaits its next segment; None when unknown
        self.block_words = self.spanned = 0

    def pieces(self, blocks: Iterable[Block]) -> Iterator[Piece]:
        scheme = SCHEMES.get(self._plan.blocking)
        for first, window in _windows(blocks, self._plan.flat):
            if first.kind != "data":
                self._break()
                if first.data:
                    yield Piece(first.data, first.offset, True, self._run)
                self._break()
            elif scheme:
                if self._plan.prefix and not self._plan.flat:
                    self._skip(window, self._plan.prefix)
                yield from self._segments(window, first, scheme)
            else:
                yield from self._bare(window, first)

    def _break(self) -> None:
        self._run += 1
        self._open = None

    def _skip(self, window: Window, size: int) -> None:
        self._ledger.framing += len(window.take(size))

    def _piece(self, window: Window, size: int, block: Block) -> Piece:
        offset = block.offset + window.position
        return Piece(window.take(size), offset, block.flagged, self._run)

    def _bare(self, window: Window, block: Block) -> Iterator[Piece]:
        _, prefix, flat, block_length = self._plan
        size = (
            block_length - prefix
            if flat and 0 < prefix < block_length
            else CHUNK
            if flat
            else len(block.data)
        )
        while window.available(1):
            self._skip(window, prefix)
            if window.available(1):
                yield self._piece(window, size, block)

    def _segments(self, window: Window, block: Block, scheme: Scheme) -> Iterator[Piece]:
        if not self._plan.flat:
            yield from self._chained(window, block, scheme)
        while window.available(1):
            at = self._next_word(window, scheme)
            filler = _filler(window) if at is None else min(at, at and _filler(window))
            self._ledger.padding += len(window.take(filler))
            if at is not None:
                self._skip(window, at - filler)
                yield from self._chained(window, block, scheme)
            elif not filler:
                self._ledger.note(notices.BROKEN_WORD.at(value=f"byte {block.offset + window.position}"))
                span = window.search(scheme.before_leader, CHUNK, 1)
                self._break()
                yield self._piece(window, span[0] if span else CHUNK, block)
                self._break()

    def _chained(self, window: Window, block: Block, scheme: Scheme) -> list[Piece]:
        """The segments of the word that is here, and of those that follow it with nothing between."""
        data, at, pieces = window.peek(CHUNK), 0, []
        size, read, start = scheme.size, scheme.read, block.offset + window.position
        while at < len(data):
            if scheme is DESCRIBED and is_block_word(data[at : at + 8]):
                self.block_words += 1
                self._ledger.framing += size
                at += size
            else:
                word = read(data[at : at + size])
                if not word or (end := at + word.length) > len(data):
                    break
                if word.begins == self._open:
                    place = f"before byte {start + at}"
                    self._ledger.note(notices.LOST_BLOCK.at(value=f"{place}: a record lacks a segment"))
                    self._break()
                self.spanned += not (word.begins and word.ends)
                self._open = not word.ends
                self._ledger.framing += size
                if end > at + size:
                    pieces.append(Piece(data[at + size : end], start + at + size, block.flagged, self._run))
                at = end
            if self._plan.flat and (self._plan.prefix or len(data) - at < 8):
                break
        window.skip(at)
        return pieces

    def _next_word(self, window: Window, scheme: Scheme) -> int | None:
        """Where the next control word is: here, behind filler or, in a flat copy, behind a block's prefix."""
        filler = _filler(window)
        if self._plan.flat and self._plan.prefix:
            # A record goes on only in a new block, behind its prefix, which may open with bytes like filler.
            places = range(filler + self._plan.prefix, filler - 1, -1)
            ordered = places if self._open or filler else (0, *places)
            confirmed = next((at for at in ordered if self._is_confirmed(window, at, scheme)), None)
            if (
                confirmed is None
                and scheme.before_leader.match(window.peek(32))
                and _word_at(window, 0, scheme)
            ):
                return 0
            return confirmed
        if scheme is not DESCRIBED:
            return filler if _word_at(window, filler, scheme) else None
        # A binary word may open with a byte of the filler.
        places = range(max(0, filler - 2), filler + 1)
        block_word = next((at for at in (0, *places) if is_block_word(window.peek(8, at))), None)
        if block_word is not None:
            return block_word
        return next((at for at in (0, *reversed(places)) if _word_at(window, at, scheme)), None)

    def _is_confirmed(self, window: Window, at: int, scheme: Scheme) -> bool:
        """A prefix may be digits too, so a word behind one must agree with the record that it introduces."""
        word = _word_at(window, at, scheme)
        if word is None or word.begins == self._open:
            return False
        if word.ends and window.peek(1, at + word.length - 1) != b"\x1d":
            return False
        if word.begins and word.length < scheme.size + _LEADER_SHOWN:
            sequel = window.peek(1, at + word.length + self._plan.prefix)
            return sequel in b"23\xf2\xf3" or window.peek(1, at + word.length) in _FILLER
        return not word.begins or bool(scheme.before_leader.match(window.peek(32, at)))


def _windows(blocks: Iterable[Block], flat: bool) -> Iterator[tuple[Block, Window]]:
    """Each block as a window; for a flat copy, each stretch between labels."""
    if not flat:
        yield from ((block, Window((), block.data)) for block in blocks)
        return
    number = 0

    def block_number(block: Block) -> int:
        nonlocal number
        number += not block.continues
        return number

    for _, group in groupby(blocks, block_number):
        first = next(group)
        yield first, Window(block.data for block in chain([first], group))


def _word_at(window: Window, at: int, scheme: Scheme) -> Word | None:
    word = scheme.read(window.peek(scheme.size, at))
    return word if word and window.available(at + word.length) == at + word.length else None


def _filler(window: Window) -> int:
    if window.peek(1) not in _FILLER:
        return 0
    ahead = window.peek(8)
    if not ahead.strip(_FILLER):
        ahead = window.peek(CHUNK)
    return len(ahead) - len(ahead.lstrip(_FILLER))
