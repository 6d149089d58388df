"""The SHA-256 of each input, which workers compute beside their other tasks."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from ...formats.source import InputFile
from ...storage.guard import Stamps
from ...storage.workspace import Task, Workspace

_PREFIX = "checksums-"
_BYTES_TO_A_TASK, _FILES_TO_A_TASK = 64 << 20, 500
_TIMES_QUICKER_THAN_CONVERTING = 100


def checksum_tasks(files: Sequence[InputFile], stamps: Stamps) -> list[Task]:
    return [
        Task(
            f"{_PREFIX}{number:05}",
            sum(file.size for file in group) // _TIMES_QUICKER_THAN_CONVERTING,
            partial(_checksums, group, stamps.only(file.path for file in group)),
        )
        for number, group in enumerate(_grouped(files))
    ]


def known_checksums(workspace: Workspace) -> dict[str, str]:
    """By the name of each input whose task is finished."""
    tasks = [task for task in workspace.finished() if task.startswith(_PREFIX)]
    return {name: sha256 for task in tasks for name, sha256 in workspace.summary(task)["sha256"].items()}


def _grouped(files: Sequence[InputFile]) -> Iterator[list[InputFile]]:
    group, size = list[InputFile](), 0
    for file in files:
        if group and (size + file.size > _BYTES_TO_A_TASK or len(group) == _FILES_TO_A_TASK):
            yield group
            group, size = [], 0
        group.append(file)
        size += file.size
    yield group


def _checksums(files: list[InputFile], stamps: Stamps, _workspace: Workspace) -> dict[str, Any]:
    with stamps.unchanged():
        return {"sha256": {file.name: stamps.storage.checksum(file.path) for file in files}}
