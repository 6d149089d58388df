"""Convert legacy records to MARC 21, and write a run folder with the audit of every change."""

from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator

from ...audit import names
from ...audit.run import Run
from ...formats.isis.notices import NOT_CURRENT, OTHER_FILES
from ...formats.messages.errors import MarcalError
from ...formats.parsing.notices import REFUSED
from ...formats.writing import OUTPUT_FORMS
from ...mappings.profiles.loading import load_profile
from ..migration.pipeline import Request, run_migration
from ..migration.settings import Settings, load_corrections
from ..runners.process import settle_heap
from .common import arguments
from .common.exit_codes import OK, SOME_REJECTED
from .common.terminal import columns, quoted, show

_COMMONEST, _LINES_OF_A_KIND = 6, 20
_SUBJECTS = {"correction": "Corrections", "copies": "Copies"}  # of the findings about a whole run
_SAID = (NOT_CURRENT.code, OTHER_FILES.code)  # only notes, but on what was left behind


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("-o", "--output", required=True, metavar="DIR", help="the run folder, or its URL")
    arguments.add_profile(parser)
    parser.add_argument("--to", choices=OUTPUT_FORMS, default="marc", help="the output form (default: marc)")
    parser.add_argument("--limit", type=arguments.count, metavar="N", help="try the first N records")
    parser.add_argument(
        "--corrections",
        action="append",
        default=[],
        metavar="FILE",
        help="a filled-in review sheet; repeatable",
    )
    parser.add_argument("--date", type=arguments.iso_date, metavar="YYYY-MM-DD", help="for 005 and 884")
    parser.add_argument("--resume", action="store_true", help="finish a run that was stopped")
    parser.add_argument("--overwrite", action="store_true", help="replace the run that is in DIR")
    parser.add_argument(
        "--shard-size", type=arguments.byte_size, metavar="BYTES", help="of input to a part, as 8M"
    )
    arguments.add_inputs(parser)
    arguments.add_conventions(parser)
    arguments.add_placement(parser)


def run(options: Namespace) -> int:
    settings = Settings(
        profile=load_profile(options.profile),
        to=options.to,
        overrides=arguments.overrides(options),
        dialect=options.dialect,
        language=options.language,
        limit=options.limit,
        shard_size=options.shard_size,
        date=options.date,
        corrections=load_corrections(options.corrections),
        own_files=[*options.corrections, *filter(None, [options.byte_table])],
    )
    placement = arguments.placement(options)
    request = Request(options.inputs, options.output, placement, options.resume, options.overwrite)
    settle_heap()
    manifest, set_aside = run_migration(request, settings)
    finished = Run(placement.storage.folder(options.output), manifest)
    show(_first_few([f"Kept, since it is not as the earlier run wrote it: {path}" for path in set_aside]))
    show(_summary(finished))
    counts = finished.manifest["counts"]
    if counts["read"] == counts["rejected"]:
        raise MarcalError(f"No record could be converted. {finished.folder.path(names.REPORT)} says why.")
    return (
        SOME_REJECTED if any(key.startswith("error") for key in finished.manifest["findings_by_code"]) else OK
    )


def _summary(run: Run) -> Iterator[str]:
    counts, root = run.manifest["counts"], quoted(run.folder.root)
    sources = run.sources.values()
    yield from _first_few([f"{each.source}: {each.in_brief()}" for each in sources if not each.refusal])
    yield from _first_few([f"{each.source}: NOT READ. {each.refusal}" for each in sources if each.refusal])
    yield from _first_few(
        [
            f"{finding.source or _SUBJECTS[finding.code.partition('.')[0]]}: {finding.message} ({finding.value})"
            for finding in run.source_findings()
            if (finding.severity != "info" and finding.code != REFUSED.code) or finding.code in _SAID
        ]
    )
    yield ""
    yield from columns(
        [
            (counts["read"], "read" + (" (as far as --limit)" if run.manifest["settings"]["limit"] else "")),
            (counts["converted"], "converted"),
            (counts["review"], "converted, and marked for review"),
            (counts["rejected"], "rejected, and kept in rejects/"),
        ]
    )
    copies = run.manifest.get("copies", {})
    if copies:
        yield ""
        yield from columns(
            [
                (copies["read"], "copies read"),
                (copies["written"], "written as items"),
                (copies["reported"], "not written, and listed in audit/copies/"),
                (copies["repeated_barcodes"], "barcodes on more than one item"),
            ]
        )
    changes = Counter(run.manifest["changes_by_rule"]).most_common(_COMMONEST)
    if changes:
        yield "\nCommonest changes"
        yield from columns([(count, rule, run.describe("rules", rule, "en")) for rule, count in changes])
    findings = run.findings_by_weight()[:_COMMONEST]
    if findings:
        yield "\nFindings, the gravest and commonest"
        yield from columns(
            [(count, kind, code, run.describe("findings", code, "en")) for kind, code, count in findings]
        )
    yield "\nNext"
    steps = [
        (run.folder.path(names.REPORT), "open it in a browser"),
        (f"marcal verify {root}", "prove the run"),
        (f"marcal export {root}", "get the file to load"),
    ]
    if counts["read"] > counts["converted"] or copies.get("repeated_barcodes"):
        steps.insert(1, (f"marcal review {root}", "list what needs a cataloguer"))
    yield from columns(steps)


def _first_few(lines: list[str]) -> list[str]:
    hidden = len(lines) - _LINES_OF_A_KIND
    return [*lines[:_LINES_OF_A_KIND], f"and {hidden:,} more, in the audit tables"] if hidden > 1 else lines
