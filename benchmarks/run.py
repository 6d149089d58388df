"""Times whole commands beside pymarc, yaz and an earlier release, and measures how their memory grows."""

import argparse
import os
import platform
import shutil
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

import pyarrow.parquet as pq
from inputs import SAMPLES, Catalogue, write_copies, write_corrections
from measure import Measure, measure

MARCAL = (sys.executable, "-m", "marcal.pipelines")
PLAIN = "ISO 2709"
FORMS = {
    PLAIN: Catalogue.write_file,
    "Tape image": Catalogue.write_tape,
    "gzip": Catalogue.write_gzip,
    "MARCXML": Catalogue.write_xml,
    "MarcEdit text": Catalogue.write_mrk,
}


def migrate(source: Path, run: Path, *options: object, program: tuple[object, ...] = MARCAL) -> Measure:
    shutil.rmtree(run, ignore_errors=True)
    return measure(*program, "migrate", source, "-o", run, *options, good_codes=(0, 3))


def report(label: str, result: Measure, remark: str = "") -> None:
    print(f"  {label:<34}{result.seconds:8.1f} s{result.mib:8,.0f} MiB  {remark}".rstrip(), flush=True)


def speed(catalogue: Catalogue, scratch: Path, options: argparse.Namespace) -> None:
    """Each is set against the plain file. They take turns, so that a machine whose speed drifts favours none."""
    print(f"Speed, {options.records:,} records")
    plain, run = scratch / "plain", scratch / "run"
    rivals = {"verify": partial(measure, *MARCAL, "verify", run)}
    for form, write in FORMS.items():
        write(catalogue, source := plain if form == PLAIN else scratch / form, options.records)
        if form != PLAIN:
            rivals[form] = partial(migrate, source, scratch / "other")
    if options.release:
        earlier = (options.release, *MARCAL[1:])
        rivals = {"the earlier release": partial(migrate, plain, scratch / "other", program=earlier)} | rivals
    if shutil.which("yaz-marcdump"):
        to_utf8 = ("-f", "marc8", "-t", "utf8", "-o", "marc")
        rivals["yaz, MARC-8 to UTF-8"] = partial(measure, "yaz-marcdump", *to_utf8, plain, good_codes=(0, 5))
    copy = Path(__file__).with_name("pymarc_copy.py")
    rivals["pymarc, read and write"] = partial(measure, sys.executable, copy, plain, scratch / "copy")
    ratios = defaultdict(list)
    for _ in range(options.rounds):
        report(PLAIN, ours := migrate(plain, run))
        for name, rival in rivals.items():
            result = rival()
            ratios[name].append(result.seconds / ours.seconds)
            report(name, result, f"{ratios[name][-1]:.2f} times as long")
    print(f"  By the median of {options.rounds}, against {PLAIN}")
    for name, each in ratios.items():
        print(f"    {name:<32}{median(each):8.2f}  ({min(each):.2f} to {max(each):.2f})")


def scale(catalogue: Catalogue, scratch: Path, options: argparse.Namespace) -> None:
    print("Scale")
    for form, write in FORMS.items():
        growth(form, partial(write, catalogue), options.records // 2, scratch)
    last_part = max(scratch.glob("run/audit/records/*.parquet"))
    last_key = pq.read_table(last_part, columns=["record_key"])["record_key"][-1].as_py()
    report("explain the last record", measure(*MARCAL, "explain", scratch / "run", last_key))


def many(catalogue: Catalogue, scratch: Path, options: argparse.Namespace) -> None:
    print("Many small things")
    growth("Zip members", catalogue.write_zip, 300, scratch)
    growth("Files", catalogue.write_folder, options.records // 50, scratch)
    catalogue.write_file(source := scratch / "plain", options.records)
    report("No corrections", migrate(source, run := scratch / "run"))
    write_corrections(sheet := scratch / "sheet.csv", run)
    report(f"{options.records:,} corrections", migrate(source, run, "--corrections", sheet))


def growth(label: str, write: Callable[[Path, int], None], few: int, scratch: Path) -> None:
    results = []
    for count in (few, few * 10):
        with tempfile.TemporaryDirectory(dir=scratch) as folder:
            write(source := Path(folder, "input"), count)
            results.append(migrate(source, scratch / "run"))
    small, large = results
    report(f"{label}, {few:,}", small)
    grown = (
        f"{large.seconds / small.seconds:.1f} times the time, {large.mib / small.mib:.2f} times the memory"
    )
    report(f"{label}, {few * 10:,}", large, grown)


def copies(_: Catalogue, scratch: Path, options: argparse.Namespace) -> None:
    print("A sheet of copies")
    for rows in (options.records, options.records * 10):
        write_copies(scratch, rows)
        profile = ("--profile", scratch / "profile.toml")
        report(f"{rows:,} rows", migrate(scratch / "old.mrk", scratch / "run", *profile))


def demo(_: Catalogue, scratch: Path, __: argparse.Namespace) -> None:
    print("Demo")
    report("the sample tape", migrate(SAMPLES / "catalogue.tap", scratch / "run"))


SUITES = {"speed": speed, "scale": scale, "many": many, "copies": copies, "demo": demo}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "file", nargs="?", type=Path, default=SAMPLES / "catalogue.mrc", help="its records are repeated"
    )
    parser.add_argument(
        "--records", type=int, default=100_000, help="for speed; scale uses half, and five times"
    )
    parser.add_argument("--rounds", type=int, default=3, help="of the speed comparison")
    parser.add_argument("--release", metavar="PYTHON", help="one that has an earlier marcal, to compare with")
    parser.add_argument("--only", choices=SUITES, help="one part of the benchmark")
    options = parser.parse_args()
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed program has its bytecode
    print(
        f"{options.file.name} on {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"
    )
    catalogue = Catalogue(options.file, options.records)
    with tempfile.TemporaryDirectory() as scratch:
        for name in [options.only] if options.only else SUITES:
            SUITES[name](catalogue, Path(scratch), options)


if __name__ == "__main__":
    main()
