"""The current records of a base. An edited master file keeps old versions too, so the .xrf must say which they are.

The master file is read once from start to end, so that it may be compressed, or in an archive.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice, pairwise

import numpy

from ..parsing.spans import BLANK
from ..source import Frame, Ledger
from ..streams.compression import CHUNK
from ..streams.limits import MAX_ISIS_RECORDS, MAX_RECORD
from ..streams.window import Window
from . import notices
from .master import LONGEST_HEAD, SHAPES, Control, Head, Shape, control_of

_BLOCK = 512
_POINTERS = 127  # to a block, after its number
_VOTERS = 50
_END = 1 << 62
_NUMBER = re.compile(rb"(?s)(?!\x00{4})(?=...\x00)")  # where a record's number could stand; text has no NULs


class CrossReference:
    """Where each record is. Takes the whole .xrf, of which only as much is kept as the base can use."""

    def __init__(self, chunks: Iterable[bytes], control: Control) -> None:
        count = min(control.next_number - 1, MAX_ISIS_RECORDS)
        window = Window(chunks)
        data = window.take(-(-count // _POINTERS) * _BLOCK)
        while window.take(CHUNK):
            pass
        self.size = window.position
        blocks = numpy.frombuffer(data + bytes(-len(data) % _BLOCK), "<i4").reshape(-1, _POINTERS + 1)
        self._pointers = blocks[:, 1:].ravel()[:count]
        self._shift = control.shift
        self.deleted = int((self._pointers < 0).sum())

    def pointer(self, number: int) -> int:
        """Zero for no record, and negative for a deleted one."""
        return int(self._pointers[number - 1]) if number <= len(self._pointers) else 0

    def places(self) -> Iterator[tuple[int, int]]:
        """The offset and number of each current record, in the order of the master file."""
        (listed,) = (self._pointers > 0).nonzero()
        addresses = self._pointers[listed].astype("i8") << self._shift
        offsets = ((addresses >> 11) - 1) * _BLOCK + (addresses & (_BLOCK - 1))
        return ((int(offsets[at]), int(listed[at]) + 1) for at in offsets.argsort(kind="stable"))


def _opened(master: Iterable[bytes], xrf: Iterable[bytes]) -> tuple[Window, CrossReference]:
    window = Window(master)
    return window, CrossReference(xrf, control_of(window.peek(LONGEST_HEAD)) or Control(1, 0))


def vote_on_shape(master: Iterable[bytes], xrf: Iterable[bytes]) -> tuple[Counter[str], int]:
    """How many of the first records fit each layout, and how many were tried. One record may fit two."""
    window, reference = _opened(master, xrf)
    votes: Counter[str] = Counter()
    places = list(islice(reference.places(), _VOTERS))
    for offset, number in places:
        while window.position < offset and window.take(min(CHUNK, offset - window.position)):
            pass
        heads = {name: shape.head_of(window.peek(LONGEST_HEAD)) for name, shape in SHAPES.items()}
        votes.update(name for name, head in heads.items() if head and head.number == number and head.fields)
    return votes, len(places)


class Base:
    """One reading of a base. What is not a current record counts as framing, and blank filler as padding."""

    def __init__(self, master: Iterable[bytes], xrf: Iterable[bytes], shape: Shape, ledger: Ledger) -> None:
        self._window, self._reference = _opened(master, xrf)
        self._shape, self._ledger = shape, ledger
        self._left: Counter[str] = Counter(deleted=self._reference.deleted)

    def frames(self) -> Iterator[Frame]:
        window, ledger = self._window, self._ledger
        ledger.framing += self._reference.size
        for (offset, number), (following, _) in pairwise(chain(self._reference.places(), [(_END, 0)])):
            self._pass_over(offset)
            head = self._head()
            if offset != window.position or not head or head.number != number:
                ledger.note(notices.LOST_RECORD.at(value=f"MFN {number}, byte {offset}"))
                if head or offset != window.position:
                    continue
            raw = window.take(self._size(head, following - offset))
            if head and (head.deleted or not head.fields):
                self._left["deleted" if head.deleted else "empty"] += 1
                ledger.framing += len(raw)
            elif raw:
                ledger.in_records += len(raw)
                yield Frame(offset, raw)
        self._pass_over(_END)
        if left := +self._left:
            ledger.note(notices.NOT_CURRENT.at(value=", ".join(f"{what}: {n}" for what, n in left.items())))

    def _head(self, at: int = 0) -> Head | None:
        return self._shape.head_of(self._window.peek(LONGEST_HEAD, at))

    def _size(self, head: Head | None, room: int) -> int:
        """A wrong length must not swallow the next record, nor a wrong pointer cut this one."""
        if head is None:
            return min(room, MAX_RECORD)
        size = min(head.length, MAX_RECORD)
        return room if 0 < room < size and self._head(room) else size

    def _pass_over(self, end: int) -> None:
        """Up to the next current record, counting the old ones on the way."""
        window = self._window
        while (room := end - window.position) > 0 and window.available(1):
            head = None if window.position % 2 else self._head()
            if head and head.fields and head.length <= min(room, MAX_RECORD):
                self._count(head)
                size = head.length
            else:
                span = window.search(_NUMBER, min(room, CHUNK), 1)
                size = span[0] if span else min(room, CHUNK)
            data = window.take(size)
            if data.strip(BLANK):
                self._ledger.framing += len(data)
            else:
                self._ledger.padding += len(data)

    def _count(self, head: Head) -> None:
        pointer = self._reference.pointer(head.number)
        if pointer > 0:
            self._left["old versions"] += 1
        elif pointer == 0 and not head.deleted:
            place = f"MFN {head.number}, byte {self._window.position}"
            self._ledger.note(notices.UNLISTED_RECORD.at(value=place))
