"""Write the records that need a person as a spreadsheet, to fill in and give to `migrate --corrections`."""

import io
import shlex
from argparse import ArgumentParser, Namespace
from itertools import chain

from ...audit.queries.review import review_rows
from ...audit.writing.files import Batch
from ...formats.messages.errors import UsageError
from ...formats.sheets.review_sheet import HEADERS, WIDTHS
from ...formats.sheets.spreadsheet import write_csv, write_xlsx
from ...storage.file_systems import Storage
from .common import arguments
from .common.exit_codes import OK
from .common.run_access import check_writable, name_beside, open_run, split_path
from .common.terminal import show


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_run(parser)
    parser.add_argument(
        "-o", "--output", metavar="FILE", help=".xlsx or .csv (default: RUN-review.xlsx, here)"
    )
    parser.add_argument("--overwrite", action="store_true", help="replace FILE, and whatever was typed in it")
    arguments.add_reader_language(parser)


def run(options: Namespace) -> int:
    opened = open_run(options.folder, options)
    path = options.output or name_beside(opened, "-review.xlsx")
    if not path.lower().endswith((".xlsx", ".csv")):
        raise UsageError(f"{path} must end in .xlsx or .csv.")
    parent, name = split_path(path)
    folder = Storage(tuple(options.beam_options)).folder(parent)
    check_writable(opened, path, folder.exists(name), options.overwrite)
    rows = chain([HEADERS[options.lang]], review_rows(opened, options.lang))
    with Batch(folder, ".") as batch:
        with io.BufferedWriter(batch.file(name)) as file:
            if path.lower().endswith(".csv"):
                write_csv(file, rows)
            else:
                write_xlsx(file, rows, WIDTHS)
        batch.commit()
    counts = opened.manifest["counts"]
    show(
        [
            f"{path}: {counts['review']:,} records for review and {counts['rejected']:,} rejected, a row per finding.",
            f'Under "{HEADERS[options.lang].correction}", type the whole corrected field, "accept" or "delete".',
            f"Then repeat `marcal migrate` with --corrections {shlex.quote(path)}",
        ]
    )
    return OK
