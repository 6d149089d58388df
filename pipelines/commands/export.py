"""Write the files that a library system loads, and a list of the records that they leave out."""

from argparse import ArgumentParser, Namespace
from pathlib import PurePath

from ...audit.queries.export import ExportOptions, export
from ...audit.run import Run
from ...audit.writing.load_files import LoadNames, form_of_name
from ...formats.messages.errors import MarcalError, UsageError
from ...formats.writing import OUTPUT_FORMS
from ...storage.folder import split_path
from .common import arguments
from .common.exit_codes import OK
from .common.run_access import name_beside, open_run, storage_of, writing_beside
from .common.terminal import columns, show

_FILES_LISTED = 10


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_run(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE|DIR",
        help="a file such as load.mrc, or a folder (default: RUN-export, here)",
    )
    parser.add_argument(
        "--to", choices=OUTPUT_FORMS, help="the form (default: by FILE's ending, or the run's)"
    )
    parser.add_argument(
        "--split", type=arguments.count, metavar="N", help="pieces of N records, not one file"
    )
    parser.add_argument(
        "--without-review", action="store_true", help="leave out the records marked for review"
    )
    parser.add_argument(
        "--latest",
        action="store_true",
        help="keep the last version of each control number, and no deleted record",
    )
    parser.add_argument("--overwrite", action="store_true", help="replace an earlier export of the same name")


def run(options: Namespace) -> int:
    opened = open_run(options.folder, options)
    root, named, names = _target(opened, options)
    folder = storage_of(options).folder(root)
    with writing_beside(opened, folder, named, options, names.family()) as batch:
        result = export(opened, batch, ExportOptions(names, not options.without_review, options.latest))
        if not result.files and options.overwrite:
            raise MarcalError("No record is left to export, so nothing was replaced.")
    written = [(count, f"records in {folder.path(name)}") for name, count in result.files.items()]
    if len(written) > _FILES_LISTED:
        written = [(sum(result.files.values()), f"records in {len(written)} files in {root}")]
    show(columns(written + [(count, f"left out: {reason}") for reason, count in result.left_out.items()]))
    if result.left_out_list:
        show([f"{folder.path(result.left_out_list)} lists those left out."])
    if not result.files:
        raise MarcalError("No record is left to export.")
    return OK


def _target(opened: Run, options: Namespace) -> tuple[str, str | None, LoadNames]:
    """The folder, the file if the user named one, and how the files are named."""
    path = options.output or name_beside(opened, "-export")
    parent, name = split_path(path)
    form = form_of_name(name)
    if form is None:
        form = options.to or opened.output_form
        return path, None, LoadNames("records", form, OUTPUT_FORMS[form].suffix, options.split)
    if options.to not in (None, form):
        raise UsageError(f"{name} is a name for {form}, and --to says {options.to}. Change one of them.")
    return parent, name, LoadNames(PurePath(name).stem, form, PurePath(name).suffix, options.split)
