"""Putting the reels of a tape together and in order, by their labels."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product

from ..messages.findings import Text
from ..source import Ledger, Opener, Route
from .labels import Label, label_of
from .volumes import continues, reel_blocks

_SAMPLE = 1 << 20
_MAX_LABELS = 400


@dataclass(eq=False)
class Reel:
    """Any input, as far as the survey knows it before looking for records."""

    route: Route
    compression: str = "none"
    family: str = "none"  # of its labels
    evidence: dict[str, Text] = field(default_factory=dict)
    refusal: Text | None = None
    labels: list[Label] = field(default_factory=list)
    last: Label | None = None  # the last HDR1, EOF1 or EOV1 that was seen
    read_through: bool = False
    is_master: bool = False  # of a CDS/ISIS base
    xrf: Route | None = None

    @property
    def first(self) -> Label | None:
        return next((x for x in self.labels if x.name == "HDR1" and not x.is_placeholder), None)

    def read_labels(self, opener: Opener, whole: bool = False) -> None:
        self.labels.clear()
        for block in reel_blocks(self.route, opener, True, Ledger()):
            if block.offset > _SAMPLE and not whole:
                return
            if block.kind == "label" and (label := label_of(block.data)):
                if len(self.labels) < _MAX_LABELS:
                    self.labels.append(label)
                if label.name in ("HDR1", "EOF1", "EOV1"):
                    self.last = label
        self.read_through = True


def group_reels(reels: Sequence[Reel], opener: Opener) -> list[tuple[Reel, ...]]:
    """The tapes, each in the place of whichever of its reels was given first."""
    sequels = [reel for reel in reels if reel.first and (reel.first.section, reel.first.file_number) > (1, 1)]
    labelled = [reel for reel in reels if reel.first]
    for reel in labelled:
        if not reel.read_through and any(_related(reel, sequel) for sequel in sequels):
            with suppress(OSError):  # reading the records will meet it again, and report it
                reel.read_labels(opener, whole=True)
    following: dict[Reel, Reel] = {}
    leading: dict[Reel, Reel] = {}

    def link(pairs: Iterable[tuple[Reel, Reel]]) -> None:
        links = [(far, a, b) for a, b in pairs if _related(a, b) and (far := _distance(a, b))]
        for _, before, after in sorted(links, key=lambda link: link[0]):
            if before not in following and after not in leading and before not in _onward(after, following):
                following[before], leading[after] = after, before

    link(_next_in_set(labelled, sequels))  # so that only the few that are left are tried pair by pair
    link(product([x for x in labelled if x not in following], [x for x in sequels if x not in leading]))
    tape_of: dict[Reel, tuple[Reel, ...]] = {}
    for head in reels:
        if head not in leading:
            tape = tuple(_onward(head, following))
            tape_of |= dict.fromkeys(tape, tape)
    return list({tape_of[reel][0]: tape_of[reel] for reel in reels}.values())


def _next_in_set(reels: Iterable[Reel], sequels: Iterable[Reel]) -> Iterator[tuple[Reel, Reel]]:
    """Pairs of one set, of which the second opens with the very next section or file."""
    awaiting = defaultdict(list)
    for reel in reels:
        if end := reel.last:
            ahead = (end.file_number + 1, 1) if end.name == "EOF1" else (end.file_name, end.section + 1)
            awaiting[end.file_set, *ahead].append(reel)
    for sequel in sequels:
        if start := sequel.first:
            file = start.file_number if start.section == 1 else start.file_name
            yield from ((reel, sequel) for reel in awaiting[start.file_set, file, start.section])


def _onward(reel: Reel | None, following: dict[Reel, Reel]) -> Iterator[Reel]:
    while reel:
        yield reel
        reel = following.get(reel)


def _related(before: Reel, after: Reel) -> bool:
    return before is not after and before.first is not None and before.family == after.family


def _distance(before: Reel, after: Reel) -> tuple[int, ...] | None:
    """How far `after` is from being the very next reel; None if it cannot come later on the same tape."""
    end, start = before.last, after.first
    assert end and start
    same_set = end.file_set == start.file_set
    unfinished = end.name != "EOF1"
    if end.file_name == start.file_name and unfinished and start.section > end.section:
        missing = 0 if continues(start, end) else start.section - end.section
        if missing and not same_set:
            return None
    elif same_set and end.file_set and start.file_number > end.file_number:
        missing = start.file_number - end.file_number - 1 + start.section - 1 + unfinished
    else:
        return None
    return missing, not same_set, end.name == "HDR1", before.route.container != after.route.container
