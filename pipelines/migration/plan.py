"""A run's plan: what is known of it before it starts, and what must be the same for it to be resumed."""

import datetime
from collections.abc import Sequence
from dataclasses import replace
from importlib.metadata import version
from typing import Any

from ...audit.run import FORMAT_VERSION
from ...formats.messages.errors import MarcalError
from ...formats.source import InputFile, Source
from ...formats.splitting import usual_shard_size
from ...mappings.engine.run_date import default_date
from ...storage.folder import side_by_side
from ...storage.guard import Stamps
from .settings import Settings

# The beginning of a manifest. Its inputs have stamps, where a manifest's have checksums.
Plan = dict[str, Any]


def with_defaults(settings: Settings, sources: Sequence[Source], earlier: Plan | None) -> Settings:
    """A resumed run keeps the first one's date and shard size."""
    if earlier:
        first = earlier["settings"]
        date, shard_size = datetime.date.fromisoformat(first["date"]), first["shard_size"]
    else:
        date, shard_size = settings.date or default_date(), usual_shard_size(sources)
    return replace(settings, date=settings.date or date, shard_size=settings.shard_size or shard_size)


def plan_of(settings: Settings, files: Sequence[InputFile], stamps: Stamps) -> Plan:
    return {
        "format_version": FORMAT_VERSION,
        "marcal_version": version("marcal"),
        "settings": settings.as_json(),
        "inputs": [
            {"name": file.name, "size": file.size, "stamp": stamps.by_path[file.path]} for file in files
        ],
    }


def check_same(
    root: str,
    earlier: Plan,
    plan: Plan,
    files: Sequence[InputFile],
    stamps: Stamps,
    checksums: dict[str, str],
) -> None:
    """`checksums` are those that the earlier try got to. They decide for a file whose stamp differs."""

    def is_same(pair: tuple[dict[str, Any], InputFile]) -> bool:
        old, file = pair
        if (old["name"], old["size"]) != (file.name, file.size):
            return False
        due = old.get("sha256", checksums.get(file.name))
        return old.get("stamp", "") == stamps.by_path[file.path] or stamps.storage.checksum(file.path) == due

    if any(earlier[key] != plan[key] for key in ("marcal_version", "format_version")):
        raise MarcalError(
            f"Cannot resume the run in {root}: its marcal_version is {earlier['marcal_version']}, and this is "
            f"{plan['marcal_version']}. Use that version, or start again with --overwrite."
        )
    pairs = list(zip(earlier["inputs"], files, strict=False))
    sameness = {
        "inputs": len(earlier["inputs"]) == len(files) and all(side_by_side(is_same, pairs)),
        **{key: earlier["settings"].get(key) == value for key, value in plan["settings"].items()},
    }
    if differing := [key for key, same in sameness.items() if not same]:
        raise MarcalError(
            f"Cannot resume the run in {root}, which differs in: {', '.join(differing)}. "
            "Repeat its command with the same files, or start again with --overwrite."
        )
