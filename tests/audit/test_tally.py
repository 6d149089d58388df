from collections import Counter

import pytest

from marcal.pipelines.migration import finish
from support.runs import SAMPLE, migrate, output_records, table


@pytest.fixture(scope="module")
def counted(tmp_path_factory):
    """A run in several parts, and the tally that its report was made of."""
    tallies = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(finish, "render_report", lambda _, tally: tallies.append(tally) or "")
        run = migrate(SAMPLE, tmp_path_factory.mktemp("tally") / "run", "--shard-size", 50_000)
    return run, tallies[0]


def test_the_counts_are_those_of_the_tables_and_the_output(counted):
    run, tally = counted
    records = table(run, "records")
    assert tally.statuses == Counter(row["status"] for row in records)
    assert tally.years == Counter(str(row["year"]) for row in records if row["year"])
    assert tally.periods.total() == sum(bool(row["period_end"]) for row in records) > 0
    assert tally.changes == Counter(row["rule"] for row in table(run, "changes"))
    assert tally.tags_after == Counter(field.tag for each in output_records(run) for field in each.fields)


def test_a_sample_holds_all_that_its_rule_did_to_its_record(counted):
    run, tally = counted
    changes = table(run, "changes")
    for rule, samples in tally.samples.items():
        own = [row for row in changes if row["rule"] == rule]
        assert len(samples) == min(len({row["record_key"] for row in own}), 25)
        for sample in samples:
            due = [(row["before"], row["after"]) for row in own if row["record_key"] == sample.label.key]
            assert list(sample.changes) == due
    assert tally.samples.keys() == tally.changes.keys()
