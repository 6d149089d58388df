import random
from collections import Counter

import pytest

from marcal.audit.queries import duplicates
from support.records import record
from support.runs import SAMPLE, migrate, table, write_records

UNREADABLE = b"00099nam  22 and no directory\x1d"


@pytest.mark.parametrize("range_rows", [2, 10, 200_000])
def test_repeated_numbers_are_the_same_in_however_many_ranges_they_are_sought(
    tmp_path, monkeypatch, range_rows
):
    monkeypatch.setattr(duplicates, "_RANGE_ROWS", range_rows)
    monkeypatch.setattr(duplicates, "_SAMPLE_ONE_IN", 2)
    numbers = random.Random(1).choices([*map(str, range(30)), "ñ1", "Z", "a"], k=60)
    source = write_records(tmp_path / "old.mrc", *(record(f"=001  {number}") for number in numbers))
    source.write_bytes(source.read_bytes() + UNREADABLE * 2)
    run = migrate(source, tmp_path / "run", "--shard-size", 3000)
    rows, counts = table(run, "records"), Counter(numbers)
    assert [row["control_number"] for row in rows] == [*numbers, None, None]
    assert [tuple(row.values()) for row in table(run, "duplicates")] == sorted(
        (number, counts[number], row["record_key"])
        for row in rows
        if counts[number := row["control_number"]] > 1
    )


def test_rows_with_no_control_number_do_not_repeat_one_another(tmp_path):
    source = tmp_path / "old.mrc"
    source.write_bytes(SAMPLE.read_bytes().partition(b"\x1d")[0] + b"\x1d" + UNREADABLE * 2)
    assert table(migrate(source, tmp_path / "run"), "duplicates") == []
