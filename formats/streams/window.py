"""Looking ahead in a stream of bytes, in bounded memory."""

import re
from collections.abc import Iterable

_FIRST_LOOK = 4096


class Window:
    """A stream that can be searched before it is consumed. Places count from the first byte not yet taken.

    No result depends on how the stream was cut into chunks.
    """

    def __init__(self, chunks: Iterable[bytes], first: bytes = b"") -> None:
        self._chunks = iter(chunks)
        self._buffer = first
        self._at = 0
        self.position = 0  # bytes taken so far

    def available(self, size: int) -> int:
        """How many of the next `size` bytes exist."""
        held = len(self._buffer) - self._at
        if held >= size:
            return size
        fetched = []
        for chunk in self._chunks:
            fetched.append(chunk)
            held += len(chunk)
            if held >= size:
                break
        if fetched:
            self._buffer, self._at = b"".join([self._buffer[self._at :], *fetched]), 0
        return min(held, size)

    def peek(self, size: int, at: int = 0) -> bytes:
        if self._at + at + size > len(self._buffer):
            self.available(at + size)
        start = self._at + at
        return self._buffer[start : start + size]

    def take(self, size: int) -> bytes:
        data = self.peek(size)
        self._at += len(data)
        self.position += len(data)
        return data

    def skip(self, size: int) -> None:
        """Take bytes that have been peeked at."""
        self._at += size
        self.position += size

    def find(self, byte: bytes, limit: int, at: int = 0) -> int:
        """The place of a byte between `at` and `limit`, or -1."""
        size = at + _FIRST_LOOK
        while True:
            held = self.available(min(size, limit))
            found = self._buffer.find(byte, self._at + at, self._at + held)
            if found >= 0:
                return found - self._at
            if held < size:
                return -1
            size *= 2

    def search(self, pattern: re.Pattern[bytes], limit: int, at: int = 0) -> tuple[int, int] | None:
        """The span of the first match that starts between `at` and `limit`.

        The pattern must not look behind its start, nor need more than 4 KiB to decide.
        """
        size = _FIRST_LOOK
        while True:
            reach = min(at + size, limit)
            held = self.available(reach + _FIRST_LOOK)
            ended = held < reach + _FIRST_LOOK
            match = pattern.search(self._buffer, self._at + at, self._at + held)
            if match and match.start() - self._at < (limit if ended else reach):
                return match.start() - self._at, match.end() - self._at
            if ended or reach == limit:
                return None
            at, size = reach, size * 2

    def take_until(self, pattern: re.Pattern[bytes], limit: int, at: int = 0) -> bytes:
        """The bytes before the first match from `at` on; without one, as many as `limit` allows."""
        span = self.search(pattern, limit, at)
        return self.take(span[0] if span else limit)
