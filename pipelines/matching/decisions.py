"""What cataloguers have typed: gathered from earlier matches and from sheets, and tied to the records of a run."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from sqlite3 import Connection
from typing import NamedTuple

from ...audit.matches.folder import Matches
from ...audit.matches.tables import SHEET, DecisionRow
from ...formats.messages.errors import UsageError
from ...formats.sheets.typed_rows import OtherSheet
from ...mappings.matching.decision import DIFFERENT
from ...mappings.matching.typed_decisions import UNDECIDED, read_decisions
from ...storage.file_systems import Storage
from ...storage.folder import Folder, is_url
from ...storage.guard import Stamps

_SHEET_ENDINGS = (
    ".xlsx",
    ".csv",
    ".tsv",
    ".xls",
    ".ods",
)  # the last two so as to refuse them, not pass them over


class _Said(NamedTuple):
    place: str
    is_typed: bool  # in a sheet, and not merely remembered
    row: DecisionRow


class Decisions:
    """A sheet prevails over what earlier matches remember. An empty cell takes nothing back."""

    def __init__(self, storage: Storage) -> None:
        self._storage, self._stamps = storage, Stamps(storage, {})
        self._read: list[_Said] = []
        self._settled: dict[tuple[str, ...], _Said] = {}

    def read(self, folder: Folder, earlier: Matches | None, given: Sequence[str]) -> None:
        """Those in the folder that is to be written, and those of the sheets and folders that were given."""
        self._read_folder(folder, earlier)
        for path in given:
            if (not path.lower().endswith(_SHEET_ENDINGS)) if is_url(path) else Path(path).is_dir():
                self._read_folder(other := self._storage.folder(path), Matches(other))
            else:
                self._read_sheet(path)

    def _read_folder(self, folder: Folder, matches: Matches | None) -> None:
        if matches:
            self._read += [_Said(folder.path(SHEET), False, row) for row in matches.rows("decisions")]
        for name in sorted(folder.names(deep=False)):
            if name.lower().endswith(_SHEET_ENDINGS) and not name.startswith(("~$", ".")):
                self._stamps = self._stamps.including([folder.path(name)])
                if not (matches and matches.is_unaltered(name)):
                    with suppress(*() if name == SHEET else [OtherSheet]):
                        self._read_sheet(folder.path(name))

    def _read_sheet(self, path: str) -> None:
        self._stamps = self._stamps.including([path])
        with self._storage.open(path) as file:
            data = file.read()
        for place, row in read_decisions(path, data):
            cells = {name: getattr(row, name) for name in DecisionRow._fields if name != "applied"}
            self._read.append(_Said(place, True, DecisionRow(**cells, applied=False)))

    def check_unchanged(self) -> None:
        """Or what was typed meanwhile would be replaced unread."""
        self._stamps.check()

    def find_records(self, database: Connection) -> None:
        if self._read:
            database.execute("CREATE INDEX by_bytes ON records (substr(fingerprint, 1, 13))")
            database.execute("CREATE INDEX by_name ON records (substr(fingerprint, 15), source)")
        for place, is_typed, row in sorted(self._read, key=lambda said: said.is_typed):
            a, b = (
                _find(database, row.key_a, row.fingerprint_a),
                _find(database, row.key_b, row.fingerprint_b),
            )
            row = row._replace(applied=False)
            if a and b and a != b:
                row = row._replace(
                    key_a=a[0], fingerprint_a=a[1], key_b=b[0], fingerprint_b=b[1], applied=True
                )
            self._settle(_Said(place, is_typed, row))

    def _settle(self, new: _Said) -> None:
        row = new.row
        pair = tuple(sorted([row.key_a + row.fingerprint_a, row.key_b + row.fingerprint_b]))
        old = self._settled.get(pair, new)
        if old.is_typed == new.is_typed and len({old.row.decision, row.decision} - {""}) > 1:
            raise UsageError(
                f"{old.place} says {old.row.decision} and {new.place} says {row.decision} of one pair, "
                f"{row.key_a} and {row.key_b}. Change one of them."
            )
        notes = [old.row.note] * (old.row.note not in row.note and old.is_typed == new.is_typed) + [row.note]
        note = "\n".join(filter(None, notes)) or old.row.note
        last = new if row.decision or not old.row.decision else old
        self._settled[pair] = last._replace(row=last.row._replace(note=note))

    def rows(self) -> Iterator[DecisionRow]:
        for _, said in sorted(self._settled.items()):
            row = said.row._replace(decision="") if said.row.decision == UNDECIDED else said.row
            if row.decision or row.note:
                yield row

    def verdicts(self) -> dict[str, dict[str, str]]:
        verdicts: dict[str, dict[str, str]] = defaultdict(dict)
        for row in self.rows():
            if row.applied and row.decision:
                verdicts[row.key_a][row.key_b] = verdicts[row.key_b][row.key_a] = row.decision
        return dict(verdicts)

    def check_obeyed(self, database: Connection) -> None:
        query = "SELECT count(DISTINCT cluster) FROM records WHERE key IN (?, ?)"
        for place, _, row in self._settled.values():
            if (
                row.applied
                and row.decision == DIFFERENT
                and database.execute(query, row[:2]).fetchone() == (1,)
            ):
                raise UsageError(
                    f"{place} says that {row.key_a} and {row.key_b} are different, but other decisions make "
                    "them the same through a third record. Change one of those decisions."
                )


def _find(database: Connection, key: str, fingerprint: str) -> tuple[str, str] | None:
    """The key and fingerprint that a record has now. A key alone is a place, which another may have taken."""
    known = {
        "key": key,
        "source": key.rpartition(":")[0],
        "bytes": fingerprint[:13],
        "name": fingerprint[14:],
    }
    same_bytes, same_name = (
        "substr(fingerprint, 1, 13) = :bytes",
        "substr(fingerprint, 15) = :name AND :name != ''",
    )
    surest_first = [
        f"key = :key AND (:bytes = '' OR {same_bytes})",
        f"{same_bytes} AND source = :source",
        f"{same_name} AND source = :source",
        same_bytes,
    ]
    for condition in surest_first:
        found = database.execute(
            f"SELECT key, fingerprint FROM records WHERE {condition} AND digest NOT NULL LIMIT 2", known
        ).fetchall()
        if len(found) == 1:
            return found[0][0], found[0][1]
    return None
