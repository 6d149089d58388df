import re
import subprocess
import sys
from collections import Counter

import pandas
import pymarc
import pytest

from support.outside import ROOT, program
from support.runs import manifest, marcal, table

SAMPLES = ROOT / "data-samples"
TAGS_OF_THE_MANUAL = """
001 002 008 010 015 017 020 025 035 037 040 041 042 043 045 050 051 055 060 070 071 072 073 074 080 082
086 090 100 110 111 130 240 241 242 245 250 260 265 300 350 400 410 411 440 490 500 501 502 503 504 505 506 520
600 610 611 630 650 651 700 710 711 730 740 800 810 811 830 840
"""


@pytest.fixture(scope="module")
def sound_records():
    """Those that pymarc reads when each is handed to it alone."""
    records = []
    for raw in (SAMPLES / "catalogue.mrc").read_bytes().split(b"\x1d")[:-1]:
        if int(raw[:5]) == len(raw) + 1 and raw[int(raw[12:17]) - 1] == 0x1E:
            records.append(pymarc.Record(raw + b"\x1d", hide_utf8_warnings=True))
    return records


def test_the_committed_files_are_what_the_script_builds(tmp_path):
    subprocess.run([sys.executable, SAMPLES / "build.py", tmp_path], check=True, capture_output=True)
    for name in ("catalogue.mrc", "catalogue.tap", "copies.csv"):
        assert (tmp_path / name).read_bytes() == (SAMPLES / name).read_bytes()


def test_every_field_of_the_manual_is_used(sound_records):
    assert {field.tag for record in sound_records for field in record} == set(TAGS_OF_THE_MANUAL.split())


def test_the_first_record_is_in_marc8(sound_records):
    assert sound_records[0]["001"].data == "MX000001"
    assert sound_records[0]["245"]["a"] == "La arriería en el Bajío, 1821-1857 /"
    assert b"Baj\xe2io" in (SAMPLES / "catalogue.mrc").read_bytes()


def test_one_control_number_repeats(sound_records):
    numbers = Counter(record["001"].data for record in sound_records)
    assert [number for number, count in numbers.items() if count > 1] == ["MX000120"]


def test_simh_reads_the_tape_as_labels_data_and_labels():
    dump = subprocess.run(
        [program("mtdump"), SAMPLES / "catalogue.tap"], capture_output=True, text=True
    ).stdout
    header, data, trailer = (part.count("length = 2048") for part in dump.split("end of tape file")[:3])
    assert (header, trailer) == (3, 2)
    assert b"%06dMARCAL" % data in (SAMPLES / "catalogue.tap").read_bytes()
    assert "end of logical tape" in dump


def test_the_two_libraries_give_what_the_readme_says(tmp_path):
    run, matches = tmp_path / "run", tmp_path / "matches"
    sources = (SAMPLES / "catalogue.tap", SAMPLES / "second-library.mrk")
    done = [
        marcal("migrate", *sources, "-o", run, "--profile", SAMPLES / "network.toml"),
        marcal("match", run, "-o", matches),
        marcal("export", run, "--merge", matches, "-o", tmp_path / "union.mrc"),
    ]
    assert [each.code for each in done] == [3, 0, 0]
    pairs = pandas.read_parquet(matches / "pairs")
    assert Counter(pairs["verdict"]) == {"same": 4, "review": 1}
    assert manifest(run)["copies"] == {"read": 368, "written": 365, "reported": 3, "repeated_barcodes": 1}
    values = [row["value"] for row in table(run, "findings") if row["code"].startswith("copies.")]
    assert {int(re.search(r"row (\d+)", value)[1]) for value in values} == {6, 7, 8, 9, 10, 15, 16}
    union = list(pymarc.MARCReader((tmp_path / "union.mrc").read_bytes()))
    libraries = [[item["a"] for item in record.get_fields("952")] for record in union]
    assert (len(union), sum(map(len, libraries))) == (281, 365)
    assert sum({"CEN", "NOR"} == set(codes) for codes in libraries) == 4
