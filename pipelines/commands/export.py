"""Write the files that a library system loads, and a list of the records that they leave out."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from fnmatch import fnmatchcase
from pathlib import PurePath

from ...audit.matches.members import Merging
from ...audit.queries.export import ExportOptions, export
from ...audit.run import Run
from ...audit.tables import SourceRow
from ...audit.writing.load_files import LoadNames, form_of_name
from ...formats.messages.errors import MarcalError, UsageError, nearest_hint
from ...formats.writing import OUTPUT_FORMS
from ...storage.folder import split_path
from ...storage.workspace import absolute
from .common import arguments
from .common.exit_codes import OK
from .common.run_access import name_beside, open_matches, open_run, storage_of, writing_beside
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
    parser.add_argument(
        "--merge", metavar="MATCHES", help="one record for each cluster that `marcal match` found"
    )
    parser.add_argument(
        "--prefer",
        action="append",
        default=[],
        metavar="SOURCE",
        help="with --merge, keep this source's record and not the fullest; repeatable, the best first",
    )
    parser.add_argument("--overwrite", action="store_true", help="replace an earlier export of the same name")


def run(options: Namespace) -> int:
    opened = open_run(options.folder, options)
    root, named, names = _target(opened, options)
    folder = storage_of(options).folder(root)
    chosen = ExportOptions(names, not options.without_review, options.latest, _merging(opened, options))
    also_read = chosen.merging.matches.paths() if chosen.merging else []
    with writing_beside(opened, folder, named, options, names.family(), also_read) as batch:
        result = export(opened, batch, chosen)
        if not result.files and options.overwrite:
            raise MarcalError("No record is left to export, so nothing was replaced.")
    written = [(count, f"records in {folder.path(name)}") for name, count in result.files.items()]
    if len(written) > _FILES_LISTED:
        written = [(sum(result.files.values()), f"records in {len(written)} files in {root}")]
    show(columns(written + [(count, f"left out: {reason}") for reason, count in result.left_out.items()]))
    if result.left_out_list:
        show([f"{folder.path(result.left_out_list)} lists those left out."])
    if result.carried_list:
        show([f"{folder.path(result.carried_list)} lists the fields that were carried over."])
    if not result.files:
        raise MarcalError("No record is left to export.")
    return OK


def _merging(opened: Run, options: Namespace) -> Merging | None:
    if options.merge is None:
        if options.prefer:
            raise UsageError("--prefer chooses among the records of a cluster. Add --merge MATCHES.")
        return None
    from ...mappings.matching.merging import merge  # a plain export does without the mappings

    preferred = [source for name in options.prefer for source in _sources_named(opened, name)]
    return Merging(open_matches(options.merge, opened, options), merge, preferred)


def _sources_named(opened: Run, name: str) -> list[str]:
    """By its name in the run, with or without its ending, or by a pattern, a folder or its path."""
    tests: list[Callable[[SourceRow], bool]] = [
        lambda row: row.source == name,
        lambda row: absolute(name) in map(absolute, row.paths),
        lambda row: name in (PurePath(row.source).name, PurePath(row.source).stem),
        lambda row: fnmatchcase(row.source, name) or row.source.startswith(f"{name.rstrip('/')}/"),
    ]
    for test in tests:
        if found := [row.source for row in opened.sources.values() if test(row)]:
            return found
    raise UsageError(f"--prefer {name}: the run has no such source. {nearest_hint(name, opened.sources)}")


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
