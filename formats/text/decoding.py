"""Decoding one record of any text form."""

from ..charsets import decoding
from ..charsets.decoding import Decoded
from ..charsets.marks import ERRORS
from ..source import Layout


def decode(raw: bytes, layout: Layout) -> Decoded:
    if layout.is_wide:
        return Decoded(raw.decode(layout.encoding, ERRORS), layout.encoding)
    return decoding.decode(raw, layout, b"\n" if b"\n" in raw else b"\r")
