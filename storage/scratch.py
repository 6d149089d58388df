"""Sorting and grouping a whole run in flat memory."""

import sqlite3
from contextlib import closing


def scratch_database() -> closing[sqlite3.Connection]:
    """A private database that spills to a temporary file, and vanishes when closed."""
    database = sqlite3.connect("")
    database.execute("PRAGMA journal_mode = OFF")
    database.execute("PRAGMA cache_size = -8000")
    return closing(database)
