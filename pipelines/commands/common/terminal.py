"""Prints for a person at a terminal."""

import re
from collections.abc import Iterable, Sequence

from ....audit.tables import ChangeRow

# A record's own control characters must not move the cursor or change the terminal's state.
_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def show(lines: Iterable[str]) -> None:
    for line in lines:
        print(_CONTROL.sub(lambda match: f"\\x{ord(match[0]):02x}", line))


def columns(rows: Sequence[Sequence[str | int]], indent: str = "  ") -> list[str]:
    """Rows as aligned lines: numbers to the right, text to the left."""
    texts = [[f"{cell:,}" if isinstance(cell, int) else cell for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    return [
        indent
        + "  ".join(
            text.rjust(width) if isinstance(cell, int) else text.ljust(width)
            for cell, text, width in zip(row, text_row, widths, strict=True)
        ).rstrip()
        for row, text_row in zip(rows, texts, strict=True)
    ]


def change_lines(change: ChangeRow, indent: str) -> list[str]:
    return [f"{indent}{mark} {line}" for mark, line in (("-", change.before), ("+", change.after)) if line]
