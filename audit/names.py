"""The names of a run's files."""

import re

from ..storage.results import MANIFEST as MANIFEST
from ..storage.results import Kind

REPORT = "report.html"
SOURCES = "audit/sources/sources.parquet"
SOURCE_FINDINGS = "audit/findings/sources.parquet"
DUPLICATES = "audit/duplicates/duplicates.parquet"
UNJOINED_COPIES = "audit/copies/sheet.parquet"  # the rows of a sheet that no record took
BARCODES = "audit/barcodes/barcodes.parquet"
SUBFOLDERS = ("marc", "rejects", "audit")

_OWN_DATA = re.compile(
    r"marc/part-\d+(\.oversize)?\.(mrc|xml|json|mrk)"
    r"|rejects/part-\d+\.(mrc|bin)"
    r"|audit/(records|changes|findings|copies)/part-\d+\.parquet"
)


def is_own(name: str) -> bool:
    """Whether a finished run could have written a file of this name."""
    of_the_whole = (MANIFEST, REPORT, SOURCES, SOURCE_FINDINGS, DUPLICATES, UNJOINED_COPIES, BARCODES)
    return name in of_the_whole or bool(_OWN_DATA.fullmatch(name))


RUN_FOLDER = Kind("a run", is_own, SUBFOLDERS, as_input="marc")


def part(number: int, count: int) -> str:
    """Of one width throughout a run, so that file-name order is input order."""
    return f"part-{number:0{max(5, len(str(count)))}}"


def table(table_name: str, part_name: str) -> str:
    return f"audit/{table_name}/{part_name}.parquet"


def output(part_name: str, suffix: str) -> str:
    return f"marc/{part_name}{suffix}"


def oversize(part_name: str) -> str:
    return f"marc/{part_name}.oversize.xml"


def rejects(part_name: str, form: str) -> str:
    return f"rejects/{part_name}.{'mrc' if form == 'iso2709' else 'bin'}"
