"""What every form's framer yields, and what its parser returns."""

from collections.abc import Iterator
from typing import Literal

from msgspec import Struct

from ..messages.findings import Finding, FindingKind
from ..record import Record
from ..streams.limits import MAX_RECORD

BLANK = b" \t\r\n\x00\x1a"


class Span(Struct, frozen=True, gc=False):
    """A stretch of a stream. In order, a framer's spans cover every byte once."""

    kind: Literal["record", "padding", "framing"]  # a `record` is only meant to be one: the parser decides
    data: bytes
    wrapping: int = 0  # line breaks that were taken out of `data`


class Parsed(Struct, frozen=True, gc=False):
    record: Record | None
    encoding: str
    findings: tuple[Finding, ...]


def rejected(kind: FindingKind, value: str | None = None) -> Parsed:
    return Parsed(None, "ascii", (kind.at(value=value),))


def trimmed(data: bytes, padding: bytes = BLANK) -> Iterator[Span]:
    """Bytes as one record, less the padding around them."""
    if len(data) >= MAX_RECORD and data.strip(padding):
        yield Span("record", data)  # whole, so that the parser sees that the limit was reached
        return
    core = data.lstrip(padding)
    if len(core) < len(data):
        yield Span("padding", data[: len(data) - len(core)])
    if record := core.rstrip(padding):
        yield Span("record", record)
    if len(record) < len(core):
        yield Span("padding", core[len(record) :])


def excerpt(data: bytes | str, size: int = 200) -> str:
    """The start of some data, fit to be the value of a finding."""
    text = data[:size].decode("latin-1") if isinstance(data, bytes) else data[:size]
    shown = "".join(char if char.isprintable() else "\ufffd" for char in text.replace("\x1f", "$"))
    return shown + ("…" if len(data) > size else "")
