"""What the commands that read a run share."""

from argparse import Namespace
from pathlib import Path, PurePath

from ....audit import names
from ....audit.run import Run
from ....formats.messages.errors import MarcalError
from ....storage.file_systems import Storage
from ....storage.folder import is_url
from ....transforms.inputs import is_run_file


def open_run(root: str, options: Namespace) -> Run:
    storage = Storage(tuple(options.beam_options))
    if is_url(root):
        storage.store(root).check_reachable()
    elif not Path(root).is_dir():
        cause = "a file, not a run's folder" if Path(root).exists() else "no such folder"
        raise MarcalError(f"{root}: {cause}. Give the folder that followed -o in `marcal migrate`.")
    return Run(storage.folder(root))


def name_beside(run: Run, ending: str) -> str:
    """A name in the current folder, after the run's."""
    root = run.folder.root
    return f"{(PurePath(root) if is_url(root) else Path(root).resolve()).name}{ending}"


def check_writable(run: Run, path: str, exists: bool, overwrite: bool) -> None:
    resolved = path if is_url(path) else str(Path(path).resolve())
    inputs = {
        file if is_url(file) else str(Path(file).resolve())
        for row in run.sources.values()
        for file in row.paths
    }
    kept = [run.folder.path(under) for under in names.SUBFOLDERS]
    if (
        resolved in inputs
        or is_run_file(path, run.folder.root)
        or Path(resolved).parent in map(Path.resolve, map(Path, kept))
    ):
        raise MarcalError(
            f"{path} is, or lies among, the run's own files or its inputs. Choose another name."
        )
    if exists and not overwrite:
        raise MarcalError(f"{path} exists already. Add --overwrite, or choose another name with -o.")


def split_path(path: str) -> tuple[str, str]:
    """The folder and the name."""
    if is_url(path):
        parent, _, name = path.rpartition("/")
        return parent, name
    return str(Path(path).parent), Path(path).name
