"""Prints for a person at a terminal."""

import json
import os
import re
import shlex
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ....audit.tables import ChangeRow

# A record's own control characters must not move the cursor or change the terminal's state.
_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def show(lines: Iterable[str]) -> None:
    for line in lines:
        print(harmless(line))


def harmless(text: str) -> str:
    return _CONTROL.sub(lambda match: f"\\x{ord(match[0]):02x}", text)


def show_json(content: object) -> None:
    text = json.dumps(content, indent=1, ensure_ascii=False)
    print(_CONTROL.sub(lambda match: f"\\u{ord(match[0]):04x}", text))


def quoted(path: str) -> str:
    """For a command to copy. cmd.exe knows only double quotes, which suit the other shells too."""
    if re.fullmatch(r"[\w./:\\-]+" if os.name == "nt" else r"[\w./:-]+", path):
        return path
    return shlex.quote(path) if os.name != "nt" and re.search(r'["$`\\!]', path) else f'"{path}"'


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


def change_lines(change: "ChangeRow", indent: str) -> list[str]:
    return [f"{indent}{mark} {line}" for mark, line in (("-", change.before), ("+", change.after)) if line]
