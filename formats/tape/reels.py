"""Putting the reels of a tape together and in order, by their labels."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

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


def group_reels(reels: Sequence[Reel], opener: Opener) -> list[list[Reel]]:
    """The tapes, each in the place of whichever of its reels was given first."""
    sequels = [reel for reel in reels if reel.first and (reel.first.section, reel.first.file_number) > (1, 1)]
    links = []
    for order, (before, after) in enumerate((a, b) for b in sequels for a in reels if _related(a, b)):
        if not before.read_through:
            with suppress(OSError):  # reading the records will meet it again, and report it
                before.read_labels(opener, whole=True)
        if (distance := _distance(before, after)) is not None:
            links.append((distance, order, before, after))
    following: dict[Reel, Reel] = {}
    leading: dict[Reel, Reel] = {}
    for _, _, before, after in sorted(links, key=lambda link: link[:2]):
        if before not in following and after not in leading and _head(before, leading) is not after:
            following[before], leading[after] = after, before
    tapes = [[head] for head in dict.fromkeys(_head(reel, leading) for reel in reels)]
    for tape in tapes:
        while tape[-1] in following:
            tape.append(following[tape[-1]])
    return tapes


def _head(reel: Reel, leading: dict[Reel, Reel]) -> Reel:
    while reel in leading:
        reel = leading[reel]
    return reel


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
