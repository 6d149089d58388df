"""Writes files among a user's own: an export, a spreadsheet."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from ..formats.messages.errors import MarcalError
from .folder import Folder
from .guard import Guard
from .pending import Batch, write_json

# The checksums that marcal has written under each name. There are two while one replaces the other.
_Record = dict[str, list[str]]


class Family(NamedTuple):
    """Files that replace each other as a whole, as one export does another. A hidden file records them."""

    stem: str
    includes: Callable[[str], bool]

    @property
    def record_name(self) -> str:
        return f".{self.stem}.marcal.json"


@contextmanager
def writing_outputs(
    folder: Folder, named: str | None, guard: Guard, overwrite: bool, family: Family | None = None
) -> Iterator[Batch]:
    """Commits on leaving. Only the file that the user `named` is replaced without a record of writing it."""
    record = _read_record(folder, family) if family else {}
    own = [
        name
        for name in (folder.names(deep=False) if record else ())
        if name in record and folder.has_checksum(name, *record[name])
    ]
    earlier = [name for name in own if family and family.includes(name)]

    def check(name: str, new_checksum: str = "") -> None:
        if folder.exists(name) and not (
            name in own or name == named or folder.has_checksum(name, new_checksum)
        ):
            guard.check(folder, name)
            raise MarcalError(
                f"{folder.path(name)} is in the way, and marcal has no record of writing it as it now is. "
                "Move it, or choose another name with -o."
            )
        check_output(folder, name, guard, overwrite, name in own)

    for name in filter(None, [named, *earlier]):  # before the work as well as after it
        check(name)
    with Batch(folder) as batch:
        yield batch
        written = batch.checksums()
        for name, new_checksum in written.items():
            check(name, new_checksum)
        if family:
            both = {name: [*record.get(name, ()), new] for name, new in written.items()}
            write_json(folder, family.record_name, {"written": record | both})
        batch.commit()
    if family:
        folder.delete(name for name in earlier if name not in written)
        kept = {name: record[name] for name in own if name not in earlier}
        write_json(
            folder, family.record_name, {"written": kept | {name: [written[name]] for name in written}}
        )


def check_output(folder: Folder, name: str, guard: Guard, overwrite: bool, is_own: bool = False) -> None:
    if folder.exists(name):
        guard.check(folder, name, is_own)
        if not overwrite:
            raise MarcalError(
                f"{folder.path(name)} exists already. Add --overwrite, or choose another name with -o."
            )


def _read_record(folder: Folder, family: Family) -> _Record:
    if not folder.exists(family.record_name):
        return {}
    stored = folder.read_json(family.record_name)
    record = stored.get("written") if isinstance(stored, dict) else None
    if not (isinstance(record, dict) and all(isinstance(sums, list) for sums in record.values())):
        raise MarcalError(
            f"{folder.path(family.record_name)} is in the way, and is no record of marcal's. "
            "Move it, or choose another name with -o."
        )
    return record
