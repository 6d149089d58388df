"""Room to work in, which vanishes afterwards."""

import sqlite3
import tempfile
from contextlib import closing
from typing import IO


def scratch_folder() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix="marcal-", ignore_cleanup_errors=True)


def scratch_file() -> IO[bytes]:
    return tempfile.TemporaryFile(prefix="marcal-")


def scratch_database() -> closing[sqlite3.Connection]:
    """For sorting and grouping a whole run in flat memory. It spills to a temporary file, and vanishes when closed."""
    database = sqlite3.connect("")
    database.execute("PRAGMA journal_mode = OFF")
    database.execute("PRAGMA cache_size = -8000")
    return closing(database)
