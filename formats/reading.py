"""Reading sources: the one module that the rest of the package calls."""

from collections.abc import Iterable, Iterator
from contextlib import closing
from typing import BinaryIO

from . import forms
from .charsets.registry import is_ebcdic
from .charsets.unknown import UnknownByte, unknown_bytes
from .iso2709.framing import BOUNDARY
from .messages.findings import DECLARED
from .record import Record
from .source import Frame, Layout, Ledger, Opener, Reading, Source
from .streams.compression import CHUNK, file_chunks
from .streams.groups import in_groups
from .streams.routes import route_chunks
from .streams.window import Window
from .survey.sources import survey_sources
from .tape.reading import frame_tape

__all__ = [
    "UnknownByte",
    "frame_source",
    "parse_frames",
    "parse_raw",
    "read_source",
    "survey_sources",
    "unknown_bytes",
]


def read_source(
    source: Source, opener: Opener, ledger: Ledger, start: int = 0, stop: int | None = None
) -> Iterator[Reading]:
    """Every record of a source, and every stretch that is not one. Bad data never raises; I/O errors do."""
    return parse_frames(frame_source(source, opener, ledger, start, stop), source.layout)


def frame_source(
    source: Source, opener: Opener, ledger: Ledger, start: int = 0, stop: int | None = None
) -> Iterator[Frame]:
    """The cheap, serial stage: unwraps a source, cuts it into records, and fills the whole ledger.

    A splittable source can be framed in byte ranges: any partition gives the frames and ledger of one read.
    """
    layout, routes = source.layout, source.routes
    if source.splittable:
        with opener(routes[0].file.path) as file:
            begin, end = _own_range(file, start, stop)
            file.seek(begin)
            yield from _frames(file_chunks(file, None if end is None else end - begin), begin, layout, ledger)
    elif start:
        raise ValueError(f"{source.name} cannot be read in ranges")
    elif layout.on_tape:
        yield from frame_tape(routes, opener, layout, ledger)
    else:
        with closing(route_chunks(routes[0], opener, ledger.findings)) as chunks:
            yield from _frames(chunks, 0, layout, ledger)


def parse_frames(frames: Iterable[Frame], layout: Layout) -> Iterator[Reading]:
    """A Reading for each frame. None depends on its neighbours, so frames can be shared out in any batches."""
    for group in in_groups(frames, lambda frame: len(frame.raw)):
        for frame, parsed in zip(group, forms.parse_all([frame.raw for frame in group], layout), strict=True):
            findings = parsed.findings
            if frame.noticed:
                findings += tuple(DECLARED[code].at(value=value) for code, value in frame.noticed)
            yield Reading(frame.offset, frame.raw, parsed.record, parsed.encoding, findings)


def parse_raw(raw: bytes, layout: Layout) -> Record | None:
    """The record that `read_source` gave for these bytes."""
    return forms.parse(raw, layout).record


def _frames(chunks: Iterable[bytes], offset: int, layout: Layout, ledger: Ledger) -> Iterator[Frame]:
    for span in forms.spans(forms.tallied(chunks, ledger), layout, is_ebcdic(layout.encoding), ledger):
        if span.kind == "record":
            yield Frame(offset, span.data)
        offset += len(span.data) + span.wrapping


def _own_range(file: BinaryIO, start: int, stop: int | None) -> tuple[int, int | None]:
    """A range owns the bytes from its first boundary between records to the first one in a later range."""
    if stop is not None and stop <= start:
        return start, start
    begin = _boundary(file, start, stop) if start else 0
    if begin is None:
        return start, start
    return begin, None if stop is None else _boundary(file, stop, None)


def _boundary(file: BinaryIO, start: int, stop: int | None) -> int | None:
    file.seek(start - 1)
    window = Window(file_chunks(file))
    while window.available(1) and (stop is None or start + window.position < stop):
        reach = CHUNK if stop is None else min(CHUNK, stop - start - window.position)
        if span := window.search(BOUNDARY, reach):
            return start + window.position + span[0]
        window.take(reach)
    return None
