"""Reading sources: the one module that the rest of the package calls."""

from collections.abc import Iterable, Iterator
from contextlib import closing
from typing import BinaryIO

from msgspec.structs import replace

from . import forms
from .charsets import unknown
from .charsets.registry import is_ebcdic
from .charsets.unknown import UnknownByte
from .isis import master
from .iso2709.framing import BOUNDARY
from .messages.findings import DECLARED
from .record import Record
from .sheets.review_sheet import fingerprint
from .source import Frame, Layout, Ledger, Opener, Reading, Source
from .streams.compression import CHUNK, file_chunks
from .streams.groups import in_groups
from .streams.limits import MAX_RECORD
from .streams.routes import route_chunks
from .streams.window import Window
from .survey.sources import survey_sources
from .tape.reading import frame_tape
from .text.mrk import first_edition_cuts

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
    elif source.xrf:
        yield from forms.frame_base(routes[0], source.xrf, opener, layout, ledger)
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
            yield Reading(frame.offset, frame.raw, parsed.record, parsed.encoding, findings, frame.aliases)


def parse_raw(raw: bytes, layout: Layout) -> Record | None:
    """The record that `read_source` gave for these bytes."""
    return forms.parse(raw, layout).record


def unknown_bytes(readings: Iterable[Reading], layout: Layout) -> list[UnknownByte]:
    """The bytes of the records' text that could not be decoded, or only doubtfully."""
    if layout.form == master.FORM:
        readings = (replace(reading, raw=master.text_of(reading.raw, layout)) for reading in readings)
    return unknown.unknown_bytes(readings, layout)


def _frames(chunks: Iterable[bytes], offset: int, layout: Layout, ledger: Ledger) -> Iterator[Frame]:
    behind = b""
    for span in forms.spans(forms.tallied(chunks, ledger), layout, is_ebcdic(layout.encoding), ledger):
        if layout.form != "mrk":
            if span.kind == "record":
                yield Frame(offset, span.data)
        elif span.kind == "record":
            yield Frame(
                offset, span.data, (), tuple(map(fingerprint, first_edition_cuts(behind, span.data, layout)))
            )
            behind = span.data
        elif len(behind) < MAX_RECORD:
            behind += span.data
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
