"""How a framer, which knows only ASCII, is shown a stream in EBCDIC or UTF-16, byte for character."""

from collections.abc import Iterable, Iterator

from ..charsets.ebcdic_view import FROM_VIEW, TO_VIEW
from ..iso2709.framing import PADDING


class View:
    """A stream of the ASCII family, shown as it is."""

    padding = PADDING

    def shown(self, chunks: Iterable[bytes]) -> Iterable[bytes]:
        return chunks

    def restored(self, data: bytes) -> bytes:
        """The original of the next stretch that was shown. Called for every stretch, in order."""
        return data


class EbcdicView(View):
    # Filler in either code: EBCDIC's own, its ^ in the other pages, its new line, and ASCII's.
    padding = PADDING + b"\x5f\xba\x15\x20\x5e\x0a\x1a\xff".translate(TO_VIEW)

    def shown(self, chunks: Iterable[bytes]) -> Iterable[bytes]:
        return (chunk.translate(TO_VIEW) for chunk in chunks)

    def restored(self, data: bytes) -> bytes:
        return data.translate(FROM_VIEW)


class WideView(View):
    """UTF-16 or UTF-32. A unit beyond Latin-1 shows as a byte beyond ASCII, and a byte-order mark as a blank."""

    _NOT_NUL = bytes([0] + [0x80] * 255)

    def __init__(self, codec: str) -> None:
        self._blank, self._mark = " ".encode(codec), "\ufeff".encode(codec)
        self._width = len(self._blank)
        self._original = bytearray()

    def shown(self, chunks: Iterable[bytes]) -> Iterator[bytes]:
        rest = b""
        for chunk in chunks:
            self._original += chunk
            data = rest + chunk
            whole = len(data) - len(data) % self._width
            rest = data[whole:]
            yield self._narrowed(data[:whole])
        if rest:
            yield b"\x80" if rest.strip(PADDING) else b" "

    def _narrowed(self, data: bytes) -> bytes:
        low = self._blank.index(b" ")
        merged = 0
        for place in range(self._width):
            column = data[place :: self._width]
            merged |= int.from_bytes(column if place == low else column.translate(self._NOT_NUL))
        narrow = bytearray(merged.to_bytes(len(data) // self._width))
        at = data.find(self._mark)
        while at >= 0:
            if at % self._width == 0:
                narrow[at // self._width] = ord(" ")
            at = data.find(self._mark, at + 1)
        return bytes(narrow)

    def restored(self, data: bytes) -> bytes:
        size = len(data) * self._width
        original = bytes(self._original[:size])
        del self._original[:size]
        return original
