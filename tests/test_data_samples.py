import subprocess
import sys
from collections import Counter

import pymarc
import pytest

from support.outside import ROOT, program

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
    for name in ("catalogue.mrc", "catalogue.tap"):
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
