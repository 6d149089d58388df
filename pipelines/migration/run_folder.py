"""Readies a folder for a run: a new one, one that replaces the last, or one that takes it up again."""

from collections.abc import Sequence
from typing import Any

from ...audit import names
from ...audit.run import read_manifest
from ...audit.writing import work
from ...audit.writing.files import write_json
from ...formats.messages.errors import MarcalError
from ...storage.folder import Folder, LocalFolder
from ...transforms.shards import Shard

# A run's plan is the part of its manifest that is known before it starts.
Plan = dict[str, Any]


def _own_files(folder: Folder) -> list[str]:
    """The manifest first and the audit last: killed while deleting these, a folder is an unfinished run."""
    top = [name for name in (names.MANIFEST, names.REPORT) if folder.exists(name)]
    return top + [name for under in names.SUBFOLDERS for name in folder.names(under) if names.is_own(name)]


def _work_files(folder: Folder) -> list[str]:
    return [name for name in folder.names(names.WORK) if name not in (names.LOCK, names.OWNER)]


def check_replaceable(folder: Folder, overwrite: bool) -> None:
    own = _own_files(folder)
    has_plan = folder.exists(names.PLAN)
    if own and not has_plan and not any(name.startswith("audit/") for name in own):
        manifest = work.read_json(folder, names.MANIFEST)
        if not (isinstance(manifest, dict) and "marcal_version" in manifest):
            raise MarcalError(f"{folder.path(own[0])} is in the way, and is no run's. Choose another folder.")
    if (own or has_plan) and not overwrite:
        if names.MANIFEST in own:
            raise MarcalError(
                f"{folder.root} holds a run already. Add --overwrite, or choose another folder."
            )
        raise MarcalError(
            f"{folder.root} holds an unfinished run. Add --resume to finish it, or --overwrite to start again."
        )


def start(folder: Folder, plan: Plan) -> None:
    own = _own_files(folder)
    folder.delete(name for name in own if name == names.MANIFEST)
    folder.delete(_work_files(folder))
    folder.delete(own)
    if isinstance(folder, LocalFolder):
        folder.make("marc", "rejects")
    write_json(folder, names.PLAN, names.SCRATCH, plan)


def earlier_plan(folder: Folder) -> Plan | None:
    if folder.exists(names.MANIFEST):
        return read_manifest(folder)
    plan: Plan | None = work.read_json(folder, names.PLAN)
    return plan


def check_same(folder: Folder, earlier: Plan, plan: Plan) -> None:
    differing = [key for key in ("marcal_version", "inputs") if earlier.get(key) != plan[key]]
    differing += [key for key, value in plan["settings"].items() if earlier["settings"].get(key) != value]
    if differing:
        raise MarcalError(
            f"Cannot resume the run in {folder.root}, which differs in: {', '.join(differing)}. "
            "Repeat its command with the same files, or start again with --overwrite."
        )


def remaining(folder: Folder, shards: Sequence[Shard]) -> list[Shard]:
    """The shards that an earlier try did not finish. What it left half-written is removed."""
    to_do = [shard for shard in shards if not work.is_intact(folder, shard.part)]
    kept = {names.PLAN} | {names.summary(shard.part) for shard in shards}
    kept -= {names.summary(shard.part) for shard in to_do}
    folder.delete(name for name in _work_files(folder) if name not in kept)
    return to_do


def clear_work(folder: Folder) -> None:
    folder.delete(_work_files(folder))
