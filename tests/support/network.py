"""Two model-written libraries. N1 is S1 and N4 is S4; N2 and S2 are two editions; N3 may be S3; S5 is deleted."""

from collections import defaultdict

import openpyxl
import pyarrow.parquet as pq

from .outside import ROOT
from .runs import migrate

STORED = ROOT / "tests" / "compatibility" / "matches-1"
LIBRARIES = [STORED / "norte.mrk", STORED / "sur.mrk"]


def migrate_network(run, *options, step=1, libraries=LIBRARIES):
    first, *others = libraries[::step]
    return migrate(first, run, *others, *options)


def match_table(matches, name):
    return pq.read_table(matches / name).to_pylist()


def match_tables(matches):
    return {name: match_table(matches, name) for name in ("clusters", "pairs", "passed_over")}


def merged(matches):
    """The control numbers of each cluster of several."""
    members = defaultdict(list)
    for row in match_table(matches, "clusters"):
        members[row["cluster"]].append(row["control_number"])
    return sorted(" ".join(sorted(numbers)) for numbers in members.values() if len(numbers) > 1)


def sheet_rows(path):
    return [[cell or "" for cell in row] for row in openpyxl.load_workbook(path).active.values]


def type_in(path, number, decision, note=None):
    book = openpyxl.load_workbook(path)
    (row,) = [row for row in book.active.iter_rows() if row[5].value == number]
    row[0].value, row[4].value = decision, note or row[4].value
    book.save(path)
