"""Write the records that need a person as a spreadsheet, to fill in and give to `migrate --corrections`."""

from argparse import ArgumentParser, Namespace
from itertools import chain

from ...audit.queries.review import review_rows
from ...formats.sheets.review_sheet import HEADERS, WIDTHS
from .common import arguments
from .common.exit_codes import OK
from .common.run_access import name_beside, open_run, write_sheet
from .common.terminal import quoted, show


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
    write_sheet(
        opened, path, chain([HEADERS[options.lang]], review_rows(opened, options.lang)), WIDTHS, options
    )
    counts = opened.manifest["counts"]
    repeated = opened.manifest.get("copies", {}).get("repeated_barcodes")
    show(
        [
            f"{path}: {counts['review']:,} records for review and {counts['rejected']:,} rejected, a row per finding.",
            *(
                [f"Its last rows are the copies of the barcodes that repeat: {repeated:,}."]
                if repeated
                else []
            ),
            f'Under "{HEADERS[options.lang].correction}", type the whole corrected field, "accept" or "delete".',
            f"Then repeat `marcal migrate` with --corrections {quoted(path)}",
        ]
    )
    return OK
