"""What the commands that read a run share."""

from argparse import Namespace
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path, PurePath

from ....audit import names
from ....audit.matches.folder import Matches
from ....audit.run import Run
from ....formats.messages.errors import MarcalError, UsageError
from ....formats.sheets.spreadsheet import write_csv, write_xlsx
from ....storage.file_systems import Storage
from ....storage.folder import Folder, is_url
from ....storage.guard import Guard, PastInput
from ....storage.outputs import Family, writing_outputs
from ....storage.pending import Batch
from .terminal import show


def storage_of(options: Namespace) -> Storage:
    return Storage(tuple(options.beam_options))


def open_run(root: str, options: Namespace) -> Run:
    storage = storage_of(options)
    if is_url(root):
        storage.store(root).check_reachable(names.MANIFEST)
    elif not Path(root).is_dir():
        cause = "a file, not a run's folder" if Path(root).exists() else "no such folder"
        raise MarcalError(f"{root}: {cause}. Give the folder that followed -o in `marcal migrate`.")
    return Run(storage.folder(root))


def open_matches(root: str, run: Run, options: Namespace) -> Matches:
    matches = Matches(storage_of(options).folder(root))
    matches.check_run(run)
    return matches


def name_beside(run: Run, ending: str) -> str:
    """A name in the current folder, after the run's."""
    root = run.folder.root
    return f"{(PurePath(root) if is_url(root) else Path(root).resolve()).name}{ending}"


def guard_of(run: Run, others: Iterable[str] = ()) -> Guard:
    """Of the run's own files, and of all that it was made from, wherever that lies now."""
    own_files = run.manifest.get("own_files", ())
    past = [PastInput(file["name"], file["size"], file["sha256"]) for file in run.manifest["inputs"]]
    past += [PastInput(file["path"], file["size"], file["sha256"]) for file in own_files]
    paths = [path for row in run.sources.values() for path in row.paths] + [
        file["path"] for file in own_files
    ]
    return Guard([*paths, *others, *map(run.folder.path, [names.MANIFEST, *run.files])], past)


def check_outside(run: Run, folder: Folder) -> None:
    """Among a run's parts, other files would be loaded or queried with them, and `verify` would fault it."""
    inside = {name.rpartition("/")[0] for name in run.files if "/" in name} | set(names.SUBFOLDERS)
    if not set(map(run.folder.identity, inside)).isdisjoint(folder.lineage()):
        raise MarcalError(f"{folder.root} is among the run's own files. Choose another place with -o.")


@contextmanager
def writing_beside(
    run: Run,
    folder: Folder,
    named: str | None,
    options: Namespace,
    family: Family | None = None,
    also_read: Iterable[str] = (),
) -> Iterator[Batch]:
    check_outside(run, folder)
    with writing_outputs(folder, named, guard_of(run, also_read), options.overwrite, family) as batch:
        yield batch


def write_sheet(
    run: Run, path: str, rows: Iterable[Sequence[str]], widths: Sequence[int], options: Namespace
) -> None:
    if not path.lower().endswith((".xlsx", ".csv")):
        raise UsageError(f"{path} must end in .xlsx or .csv.")
    folder, name = storage_of(options).place(path)
    with writing_beside(run, folder, name, options) as batch:
        if path.lower().endswith(".csv"):
            write_csv(batch.stream(name), rows)
        elif cut := write_xlsx(batch.stream(name), rows, widths):
            show(
                [
                    f"{cut:,} cells were too long for xlsx. Each is marked where it was cut; a .csv holds them whole."
                ]
            )
