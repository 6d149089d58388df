"""The forms in which records are written. Each is a framer and a parser; this module runs them on a stream."""

import re
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing
from typing import NamedTuple

from .isis import master
from .isis.framing import Base
from .iso2709 import counted, framing, parsing
from .parsing import notices
from .parsing.mending import mended
from .parsing.spans import Parsed, Span, excerpt, rejected
from .source import STANDARD_SEPARATORS, Frame, Layout, Ledger, Opener, Route
from .streams.as_ascii import EbcdicView, View, WideView
from .streams.limits import MAX_RECORD
from .streams.routes import route_chunks
from .streams.window import Window
from .text import mrk
from .text.lines.reader import LINE_FORMS
from .text.trees import marcjson, marcxml, oai_marc


class TextForm(NamedTuple):
    signature: re.Pattern[bytes]  # what tells it in a sample
    frame: Callable[[Window], Iterator[Span]]
    parse: Callable[[bytes, Layout], Parsed]


TEXT_FORMS = {
    "oai-marc": TextForm(oai_marc.SIGNATURE, oai_marc.frame, oai_marc.parse),
    "marcxml": TextForm(marcxml.SIGNATURE, marcxml.frame, marcxml.parse),
    "json": TextForm(marcjson.SIGNATURE, marcjson.frame, marcjson.parse),
    "mrk": TextForm(mrk.SIGNATURE, mrk.frame, mrk.parse),
    **{name: TextForm(form.signature, form.frame, form.parse) for name, form in LINE_FORMS.items()},
}
_PARSERS = {name: form.parse for name, form in TEXT_FORMS.items()} | {master.FORM: master.parse}


def is_plain_iso2709(layout: Layout) -> bool:
    return layout.form == "iso2709" and layout.separators == STANDARD_SEPARATORS


def parse(raw: bytes, layout: Layout) -> Parsed:
    if len(raw) >= MAX_RECORD:
        return rejected(notices.PAST_LIMIT, excerpt(raw, 60))
    parsed = _PARSERS.get(layout.form, parsing.parse)(raw, layout)
    return mended(parsed) if layout.edition > 1 else parsed


def parse_all(raws: Sequence[bytes], layout: Layout) -> Iterable[Parsed]:
    """What `parse` gives for each. Plain ISO 2709 is quicker read in groups."""
    sound = parsing.parse_if_sound(raws, layout) if is_plain_iso2709(layout) else None
    return sound or (parse(raw, layout) for raw in raws)


def frame_base(
    mst: Route, xrf: Route, opener: Opener, layout: Layout, ledger: Ledger
) -> Generator[Frame, None, None]:
    with closing(route_chunks(mst, opener, ledger.findings)) as chunks:
        pointers = tallied(route_chunks(xrf, opener, ledger.findings), ledger)
        yield from Base(tallied(chunks, ledger), pointers, master.SHAPES[layout.isis_shape], ledger).frames()


def spans(chunks: Iterable[bytes], layout: Layout, ebcdic: bool, ledger: Ledger) -> Iterator[Span]:
    """Cut a stream into records and what lies between, as the original bytes, and enter each in the ledger."""
    view = WideView(layout.encoding) if layout.is_wide else EbcdicView() if ebcdic else View()
    for span in _framed(Window(view.shown(chunks)), layout, view.padding):
        data = view.restored(span.data)
        if span.kind == "record":
            ledger.in_records += len(data)
            ledger.framing += span.wrapping
        elif span.kind == "padding":
            ledger.padding += len(data)
        else:
            ledger.framing += len(data)
        yield span if data is span.data else Span(span.kind, data, span.wrapping)


def _framed(window: Window, layout: Layout, padding: bytes) -> Iterator[Span]:
    if layout.form in TEXT_FORMS:
        return TEXT_FORMS[layout.form].frame(window)
    if is_plain_iso2709(layout):
        return framing.frame(window, padding)
    return counted.frame(window, parsing.separators(layout.separators)[0], padding)


def tallied(chunks: Iterable[bytes], ledger: Ledger) -> Iterator[bytes]:
    for chunk in chunks:
        ledger.total += len(chunk)
        yield chunk
