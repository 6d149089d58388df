"""Find the records that describe the same edition, and list the doubtful pairs for a cataloguer."""

from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator
from typing import Any

from ...audit.matches.tables import SHEET, file_of
from ...formats.sheets.pair_sheet import HEADERS
from ...mappings.matching.decision import DIFFERENT, SAME
from ...mappings.matching.typed_decisions import decision_in_words
from ...storage.folder import Folder
from ..matching.pipeline import Request, run_match
from ..matching.writing import MOST_ASKED
from .common import arguments
from .common.exit_codes import OK
from .common.run_access import check_outside, guard_of, open_run
from .common.terminal import columns, quoted, show

_LARGEST_SIZE, _ROWS_SHOWN = 5, 10


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_run(parser)
    parser.add_argument(
        "-o", "--output", required=True, metavar="MATCHES", help="the folder to write, or its URL"
    )
    parser.add_argument(
        "--decisions",
        action="append",
        default=[],
        metavar="FILE|DIR",
        help="a filled-in sheet that is not in MATCHES, or another matches folder; repeatable",
    )
    parser.add_argument(
        "--overwrite", action="store_true", help="match again, obeying what was typed in MATCHES"
    )
    arguments.add_reader_language(parser)
    arguments.add_placement(parser)


def run(options: Namespace) -> int:
    opened, placement = open_run(options.folder, options), arguments.placement(options)
    request = Request(options.output, placement, options.decisions, options.lang, options.overwrite)
    check_outside(opened, folder := placement.storage.folder(options.output))
    manifest, set_aside = run_match(opened, request, guard_of(opened))
    show([*_clusters(manifest), *_sources(manifest), *_passed_over(manifest, folder)])
    show(_decisions(manifest["counts"], folder, options.lang))
    show(f"The file that someone had changed is kept as {path}" for path in set_aside)
    show([f"\nNext\n  marcal export {quoted(options.folder)} --merge {quoted(options.output)}"])
    return OK


def _clusters(manifest: dict[str, Any]) -> Iterator[str]:
    sizes: Counter[str] = Counter()
    for size, count in manifest["clusters_by_size"].items():
        many = f"of more than {_LARGEST_SIZE}, up to {max(map(int, manifest['clusters_by_size'])):,}"
        sizes[many if int(size) > _LARGEST_SIZE else f"of {size} record{'s' * (size != '1')}"] += count
    yield "{records:,} records make {clusters:,} clusters, one for each edition".format(**manifest["counts"])
    yield from columns([(count, size) for size, count in sizes.items()])


def _sources(manifest: dict[str, Any]) -> Iterator[str]:
    if len(manifest["sources"]) > 1:
        rows = [(own["shared"], "of", own["records"], name) for name, own in manifest["sources"].items()]
        yield "\nRecords whose edition another source has too"
        yield from _first_rows(sorted(rows, key=lambda row: -row[0]))
    if manifest["overlap"]:
        yield "\nOverlap: editions that two sources have in common"
        yield from _first_rows([(count, f"{one} and {other}") for one, other, count in manifest["overlap"]])


def _first_rows(rows: list[Any]) -> list[str]:
    more = [f"  and {len(rows) - _ROWS_SHOWN:,} more, in manifest.json"] * (len(rows) > _ROWS_SHOWN)
    return columns(rows[:_ROWS_SHOWN]) + more


def _passed_over(manifest: dict[str, Any], folder: Folder) -> Iterator[str]:
    if manifest["most_crowded"]:
        pairs, keys = manifest["counts"]["pairs_passed_over"], manifest["counts"]["crowded_keys"]
        yield f"\nPassed over: {pairs:,} pairs, under {keys:,} keys too common to compare them all"
        yield from columns(
            [(count, f"descriptions with {key}") for key, count in manifest["most_crowded"].items()]
        )
        yield f"  They are still compared under their other keys. See {folder.path(file_of('passed_over'))}"


def _decisions(counts: dict[str, int], folder: Folder, language: str) -> Iterator[str]:
    yield f"\nDoubtful pairs, which were not merged: {counts['review']:,}"
    if counts["review"]:
        same, different = (decision_in_words(verdict, language) for verdict in (SAME, DIFFERENT))
        which = f"The likeliest {MOST_ASKED:,}" if counts["review"] > MOST_ASKED else "They"
        yield f"  {which} are side by side in {folder.path(SHEET)}"
        column = HEADERS[language].decision
        yield f'  Under "{column}" type "{same}" or "{different}", save, and repeat with --overwrite'
    if counts["decisions_obeyed"]:
        yield f"Cataloguers' decisions obeyed: {counts['decisions_obeyed']:,}"
    if absent := counts["decisions_without_records"]:
        yield f"Decisions about records not found in this run, kept at the end of the sheet: {absent:,}"
