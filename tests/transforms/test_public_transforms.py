import apache_beam as beam
import pymarc
import pytest
from apache_beam.metrics import MetricsFilter
from apache_beam.typehints import TypeCheckError

from marcal.mappings import ConvertedRecord
from marcal.mappings.engine.pymarc_bridge import to_pymarc
from marcal.pipelines import MarcalError
from marcal.transforms import ConvertToMarc21, LegacyRecord, ReadFromLegacy, WriteToMarc
from support.records import RUN_DATE, record
from support.runs import SAMPLE, manifest, marc_bytes, migrate, write_records


@pytest.mark.parametrize("shard_size", [None, 7001])
def test_they_give_the_commands_file_and_counts_however_it_is_split_or_shuffled(
    sample_run, tmp_path, shard_size
):
    pipeline = beam.Pipeline("FnApiRunner")
    read = pipeline | ReadFromLegacy(SAMPLE, shard_size=shard_size) | "a" >> beam.Reshuffle()
    read | ConvertToMarc21(date=RUN_DATE) | "b" >> beam.Reshuffle() | WriteToMarc(tmp_path / "load.mrc")
    counters = pipeline.run().metrics().query(MetricsFilter().with_namespace("marcal"))["counters"]
    counts = manifest(sample_run)["counts"]
    assert (tmp_path / "load.mrc").read_bytes() == marc_bytes(sample_run)
    assert {each.key.metric.name: each.result for each in counters} == counts | {
        "written": counts["read"] - 1,
        "left_out": 1,
    }


def test_the_profiles_language_decides_where_the_source_does_not(tmp_path):
    source = write_records(tmp_path / "old.mrc", record(r"=300  \\$a2 v.", without=["040"]))
    (profile := tmp_path / "own.toml").write_text('language = "por"\n')
    with beam.Pipeline("FnApiRunner") as pipeline:
        (
            pipeline
            | ReadFromLegacy(source)
            | ConvertToMarc21(profile, RUN_DATE)
            | WriteToMarc(tmp_path / "load.mrc")
        )
    written = (tmp_path / "load.mrc").read_bytes()
    assert written == marc_bytes(migrate(source, tmp_path / "run", "--profile", profile))
    assert b"2 volumes" in written


def test_types_are_declared_and_their_coders_deterministic():
    pipeline = beam.Pipeline("FnApiRunner")
    assert (pipeline | ReadFromLegacy(SAMPLE)).element_type is LegacyRecord
    with pytest.raises(TypeCheckError):
        pipeline | beam.Create(["no record"]) | ConvertToMarc21()
    assert all(
        beam.coders.registry.get_coder(kind).is_deterministic() for kind in (LegacyRecord, ConvertedRecord)
    )


@pytest.mark.parametrize("count", [0, 2])
def test_plain_pymarc_records_are_written_too(tmp_path, count):
    records = [record(f"=001  {number}", "=245  00$aAñil.") for number in range(count)]
    with beam.Pipeline("FnApiRunner") as pipeline:
        (
            pipeline
            | beam.Create(records)
            | beam.Map(lambda each: to_pymarc(each))
            | WriteToMarc(tmp_path / "load.xml")
        )
    written = pymarc.parse_xml_to_array(str(tmp_path / "load.xml"))
    assert [(each.leader[9], each.title) for each in written] == [("a", "Añil.")] * count


def test_a_file_is_replaced_only_when_asked_and_an_input_never(tmp_path):
    source = write_records(tmp_path / "old.mrc", record())
    (tmp_path / "mine.mrc").write_bytes(b"mine")
    converted = beam.Pipeline("FnApiRunner") | ReadFromLegacy(source) | ConvertToMarc21()
    with pytest.raises(MarcalError, match="exists already"):
        converted | "a" >> WriteToMarc(tmp_path / "mine.mrc")
    with pytest.raises(MarcalError, match="is an input"):
        converted | "b" >> WriteToMarc(source, overwrite=True)
