"""The forms in which records are written. Each is a framer and a parser; this module runs them on a stream."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from .iso2709 import counted, framing, parsing
from .parsing import notices
from .parsing.spans import Parsed, Span, excerpt, rejected
from .source import STANDARD_SEPARATORS, Layout, Ledger
from .streams.as_ascii import EbcdicView, View, WideView
from .streams.limits import MAX_RECORD
from .streams.window import Window
from .text import aleph, marcjson, marcxml, mrk


class TextForm(NamedTuple):
    signature: re.Pattern[bytes]  # what tells it in a sample
    frame: Callable[[Window], Iterator[Span]]
    parse: Callable[[bytes, Layout], Parsed]


TEXT_FORMS = {
    "marcxml": TextForm(marcxml.SIGNATURE, marcxml.frame, marcxml.parse),
    "json": TextForm(marcjson.SIGNATURE, marcjson.frame, marcjson.parse),
    "mrk": TextForm(mrk.SIGNATURE, mrk.frame, mrk.parse),
    "aleph": TextForm(aleph.SIGNATURE, aleph.frame, aleph.parse),
}


def is_plain_iso2709(layout: Layout) -> bool:
    return layout.form == "iso2709" and layout.separators == STANDARD_SEPARATORS


def parse(raw: bytes, layout: Layout) -> Parsed:
    if len(raw) >= MAX_RECORD:
        return rejected(notices.PAST_LIMIT, excerpt(raw, 60))
    form = TEXT_FORMS.get(layout.form)
    return form.parse(raw, layout) if form else parsing.parse(raw, layout)


def parse_all(raws: Sequence[bytes], layout: Layout) -> Iterable[Parsed]:
    """What `parse` gives for each. Plain ISO 2709 is quicker read in groups."""
    sound = parsing.parse_if_sound(raws, layout) if is_plain_iso2709(layout) else None
    return sound or (parse(raw, layout) for raw in raws)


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
