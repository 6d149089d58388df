"""Prove a run: checksums, counts, every source byte, and a replay of each record's changes."""

from argparse import ArgumentParser, Namespace

from ...formats.messages.errors import MarcalError
from ..verification import verify
from .common import arguments
from .common.exit_codes import OK
from .common.run_access import open_run
from .common.terminal import columns, show

_FAULTS_SHOWN = 40


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_run(parser)
    arguments.add_placement(parser)


def run(options: Namespace) -> int:
    opened = open_run(options.folder, options)
    counts = opened.manifest["counts"]
    faults = verify(opened, arguments.placement(options), _FAULTS_SHOWN)
    if faults:
        show(f"FAULT {fault}" for fault in faults)
        raise MarcalError(
            f"The run in {options.folder} is not as it was written. "
            "Restore the folder from a copy, or migrate again with --overwrite."
        )
    whole = [source for source in opened.sources.values() if source.read_to_end]
    proved = [
        (len(opened.files), "files have their checksums"),
        (counts["read"], "records read are all written or rejected"),
        (sum(source.bytes_read for source in whole), "source bytes are all accounted for"),
        (counts["read"] - counts["rejected"], "records, read again by pymarc, give their source when undone"),
    ]
    if copies := opened.manifest.get("copies"):
        proved.append((copies["read"], "copies read are all items in their records, or reported"))
    partial = [
        f"  {name} was not read to its end." for name, row in opened.sources.items() if not row.read_to_end
    ]
    show([*columns(proved), *partial, f"The run in {options.folder} is sound."])
    return OK
