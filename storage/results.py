"""A folder of results, such as a run: begun, taken up again, or put in the place of earlier ones.

Its manifest, written last, records each file with its checksum. Until then its plan and its tasks' summaries
do. Results that replace others are staged in the workspace, and take their place only when complete.
"""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from itertools import count
from typing import Any, NamedTuple

from ..formats.messages.errors import MarcalError, UsageError
from .file_systems import Storage
from .folder import LocalFolder, checksum, is_url, side_by_side
from .guard import Guard
from .ownership import WORK, owning
from .pending import write_json
from .workspace import STAGE, Workspace, absolute, is_work_file, work_folder

MANIFEST = "manifest.json"
_PLAN, _REPLACED = f"{WORK}/plan.json", f"{WORK}/replaced.json"
_SET_ASIDE = "set-aside"


class Kind(NamedTuple):
    noun: str  # "a run"; other results give theirs as `kind` in their plan and manifest
    is_own: Callable[[str], bool]  # whether such results could have a file of this name
    subfolders: tuple[str, ...]
    as_input: str = ""  # the subfolder that they stand for, when they are given as an input


@contextmanager
def writing_results(storage: Storage, root: str, kind: Kind, guard: Guard) -> Iterator["Results"]:
    if is_url(root):
        storage.store(root).check_reachable(MANIFEST)
    elif os.path.isfile(root):
        raise MarcalError(f"{root} is a file, and -o names a folder. Choose another name.")
    with owning(work_folder(storage, root)) as token:
        results = Results(Workspace(storage, absolute(root), token), root, kind, guard)
        try:
            yield results
        except BaseException as error:
            with suppress(OSError):
                for note in results.leave_unfinished():
                    if not isinstance(error, UsageError):
                        error.add_note(note)
            raise


class Results:
    def __init__(self, workspace: Workspace, root: str, kind: Kind, guard: Guard) -> None:
        self.workspace, self._kind, self._guard = workspace, kind, guard
        self.folder = work_folder(workspace.storage, root)  # by the name that the user knows
        self.set_aside: list[str] = []  # where earlier files went that someone had altered
        self._is_begun = False
        for note in map(self.folder.read_json, (MANIFEST, _PLAN)):
            if _is_marcals(note) and (held := note.get("kind", "a run")) != kind.noun:
                raise MarcalError(f"{root} holds {held}, not {kind.noun}. Choose another folder with -o.")
        for name in self._in_place() + self._work_files():
            guard.check(self.folder, name)
        if self.folder.exists(f"{STAGE}/{MANIFEST}"):
            self._take_place()  # it was stopped while doing so
        plan = self.folder.read_json(_PLAN)
        self.plan: dict[str, Any] | None = plan if _is_marcals(plan) else None
        if self.plan and self.plan.get("is_staged"):
            self.workspace = replace(workspace, is_staged=True)
        elif self.plan and self.folder.exists(MANIFEST):
            self._clear_work()
            self.plan = None

    def begin(self, plan: dict[str, Any], overwrite: bool) -> None:
        root, earlier = self.folder.root, self._earlier_files()
        if self.folder.exists(MANIFEST) and not overwrite:
            raise MarcalError(
                f"{root} holds {self._kind.noun} already. Add --overwrite, or choose another folder."
            )
        if self.plan and not overwrite:
            raise MarcalError(
                f"{root} holds an unfinished run. Add --resume to finish it, or --overwrite to start again."
            )
        if earlier:
            write_json(self.folder, _REPLACED, earlier)
        self.folder.delete(self._work_files())
        self.workspace, self._is_begun = replace(self.workspace, is_staged=bool(earlier)), True
        write_json(self.folder, _PLAN, plan | {"is_staged": bool(earlier)})

    def resume(self) -> None:
        self._is_begun = True
        self.workspace.keep_intact_tasks()

    def complete(self, manifest: dict[str, Any]) -> None:
        self.workspace.check_owner()
        write_json(self.workspace.results, MANIFEST, manifest, indent=1)
        if isinstance(self.folder, LocalFolder):
            self.folder.make(*self._kind.subfolders)
        if self.workspace.is_staged:
            self._take_place()
        self._clear_work()

    def leave_unfinished(self) -> list[str]:
        """After a failure. Keeps only what is worth resuming, and says how things stand."""
        if not self._is_begun:
            return []
        is_whole = self.workspace.is_staged and self.folder.exists(MANIFEST)
        notes = ["The earlier results are as they were."] if is_whole else []
        if self.workspace.results.names() if self.workspace.is_staged else self._in_place():
            return [*notes, "Finished parts are kept: repeat the command with --resume."]
        if is_whole or not self.workspace.is_staged:
            self._clear_work()
        return notes

    def _in_place(self) -> list[str]:
        found = [name for under in self._kind.subfolders for name in self.folder.names(under)]
        return list(filter(self._kind.is_own, self.folder.names(deep=False) + found))

    def _work_files(self) -> list[str]:
        return [
            name
            for name in self.folder.names(WORK)
            if is_work_file(name) or self._kind.is_own(name.removeprefix(f"{STAGE}/"))
        ]

    def _earlier_files(self) -> dict[str, str]:
        """What marcal wrote here, with the checksums. A file of such a name that it did not write is refused."""
        present, manifest = self._in_place(), self.folder.read_json(MANIFEST)
        written: dict[str, str] = {}
        if _is_marcals(manifest) and isinstance(manifest.get("files"), dict):
            written = {MANIFEST: checksum(self.folder.open(MANIFEST)), **manifest["files"]}
        elif self.plan and self.workspace.is_staged:
            written = self.folder.read_json(_REPLACED) or {}
        elif self.plan:
            written = dict.fromkeys(present, "")  # the plan found these names free
            for task in self.workspace.finished():
                with suppress(MarcalError):
                    written |= self.workspace.summary(task).get("files", {})
        if strangers := [name for name in present if name not in written]:
            raise MarcalError(
                f"{self.folder.path(strangers[0])} is in the way, and marcal has no record of writing it. "
                "Move it, or choose another folder."
            )
        return {name: written[name] for name in present}

    def _take_place(self) -> None:
        """Can be stopped anywhere, and done again. Meanwhile the folder has no manifest."""
        folder, stage = self.folder, self.folder.within(STAGE)
        earlier = folder.read_json(_REPLACED)
        staged = [name for name in stage.names() if self._kind.is_own(name)]
        leaving = [name for name in self._in_place() if name in staged or name in (earlier or ())]
        for name in leaving:
            self._guard.check(folder, name)
        sums = {name: (earlier or {}).get(name, "") for name in leaving}
        is_ours = dict(
            zip(sums, side_by_side(lambda name: folder.has_checksum(name, sums[name]), sums), strict=True)
        )
        self._put_aside([name for name in leaving if not is_ours[name]])
        folder.delete(name for name in leaving if is_ours[name] and name == MANIFEST)
        folder.delete(name for name in leaving if is_ours[name] and name != MANIFEST)
        folder.delete([_REPLACED] if earlier else [])
        folder.move({f"{STAGE}/{name}": name for name in staged if name != MANIFEST})
        folder.move({f"{STAGE}/{MANIFEST}": MANIFEST})
        self._clear_work()

    def _put_aside(self, names: list[str]) -> None:
        if names:
            shelves = (f"{_SET_ASIDE}/{number}" for number in count(1))
            shelf = next(shelf for shelf in shelves if not self.folder.names(shelf))
            self.folder.move({name: f"{shelf}/{name}" for name in names})
            self.set_aside += [self.folder.path(f"{shelf}/{name}") for name in names]

    def _clear_work(self) -> None:
        notes = [name for name in (_REPLACED, _PLAN) if self.folder.exists(name)]
        self.folder.delete(notes + self._work_files())
        self._is_begun = False


def _is_marcals(note: object) -> bool:
    return isinstance(note, dict) and "marcal_version" in note
