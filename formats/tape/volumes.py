"""From reels to files: following the labels across tape marks and changes of reel."""

from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass

from msgspec.structs import replace

from ..forms import tallied
from ..source import Ledger, Opener, Route
from ..streams.routes import route_chunks
from ..streams.window import Window
from . import notices
from .containers import Block, read_blocks
from .labels import Label, flat_blocks, label_of, with_labels


@dataclass(eq=False)
class TapeFile:
    name: str
    format: Label | None = None  # its HDR2


def reel_blocks(route: Route, opener: Opener, labelled: bool, ledger: Ledger) -> Iterator[Block]:
    with closing(route_chunks(route, opener, ledger.findings)) as chunks:
        window = Window(tallied(chunks, ledger))
        if route.container == "none":
            yield from flat_blocks(window, labelled, ledger)
        else:
            blocks = read_blocks(window, route.container, route.file.name, ledger)
            yield from with_labels(blocks) if labelled else blocks


def continues(header: Label, previous: Label) -> bool:
    return header.file_name == previous.file_name and header.section == previous.section + 1


class Volumes:
    """Yields each block of data with the file that it belongs to, and reports what the labels say is missing."""

    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._file: TapeFile | None = None
        self._files = 0
        self._header: Label | None = None  # of the section being read
        self._unfinished: Label | None = None  # of the section that the last reel ended in
        self._first_on_reel = True
        self._blocks = 0

    def read(
        self, routes: Iterable[Route], opener: Opener, labelled: bool
    ) -> Iterator[tuple[TapeFile, Block]]:
        for route in routes:
            base = self._ledger.total
            self._first_on_reel = True
            for block in reel_blocks(route, opener, labelled, self._ledger):
                if block.kind == "label":
                    self._ledger.framing += len(block.data)
                    self._follow(block, route)
                elif block.kind != "mark":
                    self._blocks += block.kind != "junk"
                    self._file = self._file or self._new_file("")
                    yield self._file, replace(block, offset=base + block.offset) if base else block
                elif not (self._header or self._unfinished):
                    self._file = None
            self._end_without_trailer(route)
        self._report_missing_sequel()

    def _new_file(self, name: str) -> TapeFile:
        self._files += 1
        return TapeFile(name or f"file {self._files}")

    def _follow(self, block: Block, route: Route) -> None:
        label = label_of(block.data)
        assert label
        if label.name == "HDR1" and not label.is_placeholder:
            self._open(label, route)
        elif label.name == "HDR2" and self._file:
            self._file.format = label
        elif label.name in ("EOF1", "EOV1"):
            self._close(label, route)

    def _open(self, header: Label, route: Route) -> None:
        self._end_without_trailer(route)
        previous = self._unfinished
        if not (previous and continues(header, previous)):
            if previous and previous.name == "EOV1":
                self._report_missing_sequel()
            elif header.section > 1 and self._first_on_reel:
                value = f"{header.file_name}: {route.file.name} is reel {header.section}, and the one before is missing"
                self._ledger.note(notices.MISSING_REEL.at(value=value))
            self._file = self._new_file(header.file_name)
        self._header, self._unfinished, self._first_on_reel, self._blocks = header, None, False, 0

    def _close(self, trailer: Label, route: Route) -> None:
        counted = route.container != "none" and trailer.block_count is not None
        if counted and trailer.block_count != self._blocks % 1_000_000:
            value = f"{route.file.name}, {trailer.file_name}: {trailer.block_count} in the label, {self._blocks} read"
            self._ledger.note(notices.BLOCK_COUNT.at(value=value))
        self._header, self._blocks = None, 0
        if trailer.name == "EOV1":
            self._unfinished = trailer
        else:
            self._file = None

    def _end_without_trailer(self, route: Route) -> None:
        if self._header:
            self._ledger.note(notices.NO_TRAILER.at(value=f"{route.file.name}, {self._header.file_name}"))
            self._header, self._unfinished = None, self._header

    def _report_missing_sequel(self) -> None:
        if self._unfinished and self._unfinished.name == "EOV1":
            value = f"{self._unfinished.file_name}: reel {self._unfinished.section + 1} is missing"
            self._ledger.note(notices.MISSING_REEL.at(value=value))
