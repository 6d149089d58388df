"""Runs the command, and reads what it wrote with none of the product's code."""

import contextlib
import hashlib
import io
import json
import subprocess
import sys
import time
from typing import NamedTuple

import psutil
import pyarrow as pa
import pyarrow.parquet as pq
import pymarc

from marcal.formats.writing import to_iso2709
from marcal.pipelines import cli

from .outside import ROOT

SAMPLE = ROOT / "data-samples" / "catalogue.mrc"
SAMPLE_TAPE = ROOT / "data-samples" / "catalogue.tap"
DATE = ("--date", "2026-01-15")
COMMAND = (sys.executable, "-m", "marcal.pipelines")
TABLES = ("sources", "records", "changes", "findings", "duplicates", "copies", "barcodes")


class Done(NamedTuple):
    code: int
    out: str
    err: str


def marcal(*arguments):
    """The command, in this process: Beam is then imported once for all tests."""
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        code = cli.run([str(argument) for argument in arguments])
    assert "Unexpected failure" not in err.getvalue()
    return Done(code, out.getvalue(), err.getvalue())


def start_marcal(*arguments, **settings):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    return subprocess.Popen([*COMMAND, *map(str, arguments)], **pipes | settings)


def finish(process):
    out, err = process.communicate(timeout=240)
    return Done(process.returncode, out, err)


def migrate(source, run, *options):
    done = marcal("migrate", source, "-o", run, *DATE, *options)
    assert done.code in (0, 3), done.err
    return run


def wait_for(condition, what):
    deadline = time.monotonic() + 120
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.02)
    return result


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def write_records(path, *records):
    path.write_bytes(b"".join(map(to_iso2709, records)))
    return path


def manifest(run):
    return json.loads((run / "manifest.json").read_bytes())


def table(run, name):
    parts = sorted((run / "audit" / name).glob("*.parquet"))
    return [row for part in parts for row in pq.read_table(part).to_pylist()]


def marc_bytes(run):
    return b"".join(part.read_bytes() for part in sorted((run / "marc").glob("*.mrc")))


def output_records(run):
    return list(pymarc.MARCReader(marc_bytes(run)))


def content(run):
    """All that must not depend on where a run was made, or in how many parts."""
    return marc_bytes(run), {name: table(run, name) for name in TABLES}


def all_files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def mend_checksums(run):
    stored = manifest(run)
    for name in stored["files"]:
        stored["files"][name] = hashlib.sha256((run / name).read_bytes()).hexdigest()
    (run / "manifest.json").write_text(json.dumps(stored))


def rewrite_table(run, name, alter):
    """Let `alter` change the rows of a table's first file, and mend the manifest to match."""
    path = min((run / "audit" / name).glob("*.parquet"))
    stored = pq.read_table(path)
    rows = stored.to_pylist()
    result = alter(rows)
    pq.write_table(pa.Table.from_pylist(rows, stored.schema), path)
    mend_checksums(run)
    return result
