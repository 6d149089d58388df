"""What the workers of an unfinished run and its driver tell each other, through the run folder."""

import json
from typing import Any, NamedTuple

from ...storage.folder import Folder, checksum
from .. import names
from .files import write_json


class Summary(NamedTuple):
    """Written after a part's files, so that it vouches for them."""

    files: dict[str, str]  # SHA-256, by name
    tally: dict[str, Any]
    bytes: dict[str, int]  # the figures of the reader's ledger
    source_findings: list[list[Any]]
    corrections_used: list[int]


def read_json(folder: Folder, name: str) -> Any:
    """None for a file that is absent or unreadable: whatever is in doubt gets done again."""
    try:
        return json.loads(folder.read(name))
    except (FileNotFoundError, PermissionError, ValueError):
        return None


def write_summary(folder: Folder, part: str, summary: Summary) -> None:
    write_json(folder, names.summary(part), names.SCRATCH, summary._asdict())


def read_summary(folder: Folder, part: str) -> Summary | None:
    stored = read_json(folder, names.summary(part))
    return Summary(**stored) if stored else None


def is_intact(folder: Folder, part: str) -> bool:
    """Whether a part was finished, and its files are still as they were written."""
    summary = read_summary(folder, part)
    return summary is not None and all(
        folder.exists(name) and checksum(folder.open(name)) == due for name, due in summary.files.items()
    )


def write_note(folder: Folder, name: str, content: Any) -> None:
    """For what is rewritten every few seconds, and need not outlast a crash."""
    with folder.create(name) as file:
        file.write(json.dumps(content).encode())


def owner_token(folder: Folder) -> str | None:
    owner = read_json(folder, names.OWNER)
    return str(owner["token"]) if owner else None
