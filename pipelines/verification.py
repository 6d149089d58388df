"""The pipeline of `marcal verify`: workers prove the parts, and the driver the whole."""

from collections import Counter
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import Any

from ..audit import names
from ..audit.proof.parts import prove_part
from ..audit.proof.whole import files_by_part, prove_duplicates, run_faults
from ..audit.run import DamagedRun, Run
from ..storage.workspace import Task, Workspace, absolute
from .runners.placement import Placement
from .runners.session import Session


def verify(run: Run, placement: Placement, most_faults: int) -> list[str]:
    root, files, sizes = absolute(run.folder.root), files_by_part(run), _sizes_of_parts(run)
    parts = [
        Task(
            f"part-{number:05}",
            sizes[part.name],
            partial(_prove_part, root, _only(run, number, files[part.name])),
        )
        for number, part in enumerate(run.parts)
    ]
    duplicates = Task("duplicates", 1, partial(_prove_duplicates, root))
    with placement.temporary_workspace(root) as workspace:
        with Session(placement, workspace, sizes.total(), may_skip_beam=True) as session:
            session.run_tasks("Verifying", [duplicates, *parts])
        proved = (workspace.summary(part.name) for part in parts)
        return list(islice(run_faults(run, proved, workspace.summary(duplicates.name)), most_faults))


def _sizes_of_parts(run: Run) -> Counter[str]:
    """In bytes of their sources, about."""
    sizes = Counter({part.name: 1 for part in run.parts})
    shared_among = Counter(source for part in run.parts for source in part.sources)
    with suppress(DamagedRun, KeyError, TypeError):  # the proof says what is wrong with the sources table
        for part in run.parts:
            sizes[part.name] += sum(
                run.sources[name].bytes_in_records // shared_among[name] for name in part.sources
            )
    return sizes


def _only(run: Run, part: int, files: dict[str, str]) -> dict[str, Any]:
    """As much of the manifest as one part needs."""
    return {"parts": [run.manifest["parts"][part]], "settings": {"to": run.output_form}, "files": files}


def _prove_part(root: str, manifest: dict[str, Any], workspace: Workspace) -> dict[str, Any]:
    own = list(manifest["files"])
    run = Run(workspace.storage.folder(root), manifest | {"files": manifest["files"] | {names.SOURCES: ""}})
    return prove_part(run, run.parts[0], own)


def _prove_duplicates(root: str, workspace: Workspace) -> dict[str, Any]:
    return prove_duplicates(Run(workspace.storage.folder(root)))
