import json
import os
import shutil
import time

import apache_beam as beam
import pymarc
import pytest
from apache_beam.io.filesystems import FileSystems
from apache_beam.options.pipeline_options import PipelineOptions

from marcal.formats.writing import to_iso2709
from marcal.pipelines import MarcalError
from marcal.storage import ownership
from marcal.storage.file_systems import Storage
from marcal.storage.guard import Stamps
from marcal.storage.pending import Batch
from marcal.transforms import ConvertToMarc21, ReadFromLegacy, WriteToMarc
from support.records import RUN_DATE, record
from support.runs import DATE, SAMPLE, SAMPLE_TAPE, marc_bytes, marcal, wait_for
from support.servers import free_port, python_process

pytestmark = pytest.mark.cluster


@pytest.fixture(scope="module")
def endpoint():
    pytest.importorskip("moto")
    port = free_port()
    with python_process("-m", "moto.server", "-H", "127.0.0.1", "-p", port, port=port):
        yield f"http://127.0.0.1:{port}"


@pytest.fixture
def s3(endpoint, monkeypatch):
    boto3 = pytest.importorskip("boto3")
    for name in [name for name in os.environ if name.startswith("AWS_")]:
        monkeypatch.delenv(name)
    dummy = {"ACCESS_KEY_ID": "dummy", "SECRET_ACCESS_KEY": "dummy", "DEFAULT_REGION": "us-east-1"}
    for name, value in (dummy | {"EC2_METADATA_DISABLED": "true", "ENDPOINT_URL": endpoint}).items():
        monkeypatch.setenv(f"AWS_{name}", value)
    client = boto3.client("s3")
    client.create_bucket(Bucket="library")
    client.put_object(Bucket="library", Key="old/catalogue.mrc", Body=SAMPLE.read_bytes())
    client.put_object(Bucket="library", Key="old/catalogue.tap", Body=SAMPLE_TAPE.read_bytes())
    return client


def keys(s3, prefix):
    return [each["Key"] for each in s3.list_objects_v2(Bucket="library", Prefix=prefix).get("Contents", [])]


def test_every_command_on_a_run_in_a_bucket(s3, endpoint, sample_run, tmp_path):
    run = "s3://library/run"
    command = ("migrate", "s3://library/old/*.mrc", "-o", run, *DATE, "--s3_endpoint_url", endpoint)
    assert marcal(*command, "--shard-size", 100_000, "--workers", 2).code == 3
    assert keys(s3, "run/.") == []
    assert "--overwrite" in marcal(*command).err
    assert marcal("verify", run).code == 0
    assert marcal("explain", run, "MX000200") == marcal("explain", sample_run, "MX000200")
    assert " 0  differ" in marcal("diff", run, sample_run).out
    assert marcal("review", run, "-o", "s3://library/review.xlsx").code == 0
    assert marcal("export", run, "-o", "s3://library/load.mrc").code == 0
    assert s3.get_object(Bucket="library", Key="load.mrc")["Body"].read() == marc_bytes(sample_run)


def test_a_folder_in_a_bucket_as_input(s3):
    assert [each["source"] for each in json.loads(marcal("inspect", "s3://library/old", "--json").out)] == [
        "catalogue.mrc",
        "catalogue.tap",
    ]


def test_a_missing_object_or_bucket_gets_one_message(s3, tmp_path):
    for source, output in (("s3://library/nothing.mrc", tmp_path / "run"), (SAMPLE, "s3://no-bucket/run")):
        done = marcal("migrate", source, "-o", output)
        assert (done.code, done.err.count("\n")) == (1, 1)
        assert "s3://" in done.err


@pytest.mark.parametrize(("age", "code"), [(0, 1), (3600, 0)])
def test_another_hosts_run_keeps_the_folder_until_its_lease_ends(s3, age, code):
    owner = {"token": "theirs", "host": "elsewhere", "pid": 1, "time": time.time() - age}
    s3.put_object(Bucket="library", Key=f"shared{age}/.unfinished/owner.json", Body=json.dumps(owner))
    assert marcal("migrate", SAMPLE, "-o", f"s3://library/shared{age}", "--limit", 1).code == code


def put(s3, key, body):
    s3.put_object(Bucket="library", Key=key, Body=body)


def test_wildcards_in_a_name_are_only_letters(s3, tmp_path):
    put(s3, "odd/cat[1].mrc", to_iso2709(record("=001  BRACKETS")))
    put(s3, "odd/cat1.mrc", to_iso2709(record("=001  PLAIN")))
    run = "s3://library/run[1]"
    put(s3, "run1/marc/part-00000.mrc", b"another run's")
    assert marcal("migrate", SAMPLE, "-o", run, "--shard-size", 150_000).code == 3
    assert marcal("migrate", "s3://library/odd/cat[1].mrc", "-o", run, "--overwrite").code == 0
    assert keys(s3, "run[1]/marc/") == ["run[1]/marc/part-00000.mrc"]
    assert (keys(s3, "run[1]/."), keys(s3, "run1/")) == ([], ["run1/marc/part-00000.mrc"])
    assert marcal("export", run, "-o", tmp_path / "load.mrc").code == 0
    assert [each["001"].data for each in pymarc.MARCReader((tmp_path / "load.mrc").read_bytes())] == [
        "BRACKETS"
    ]


def test_an_upload_that_is_stopped_publishes_nothing(s3, monkeypatch):
    def stop_halfway(file, upload):
        upload.write(file.read(5))
        raise KeyboardInterrupt

    put(s3, "cut/load.mrc", b"earlier")
    monkeypatch.setattr(shutil, "copyfileobj", stop_halfway)
    with pytest.raises(KeyboardInterrupt), Batch(Storage().folder("s3://library/cut")) as batch:
        batch.file("load.mrc").write(b"0123456789")
        batch.commit()
    assert keys(s3, "cut/") == ["cut/load.mrc"]
    assert s3.get_object(Bucket="library", Key="cut/load.mrc")["Body"].read() == b"earlier"


def test_renewing_a_lease_rewrites_nothing_that_workers_read_and_ends_with_the_run(s3, monkeypatch):
    monkeypatch.setattr(ownership, "_RENEW_SECONDS", 0.01)
    folder = Storage().folder("s3://library/leased")
    with ownership.owning(folder):
        signed = folder.read(ownership.OWNER)
        wait_for(lambda: folder.exists(ownership.RENEWAL), "a renewal")
        assert folder.read(ownership.OWNER) == signed
    assert keys(s3, "leased/") == []


def test_an_object_that_is_replaced_at_the_same_length_is_noticed(s3):
    put(s3, "live/old.mrc", b"before")
    stamps = Stamps.of(Storage(), ["s3://library/live/old.mrc"])
    put(s3, "live/old.mrc", b"BEFORE")
    with pytest.raises(MarcalError, match=r"old\.mrc changed"):
        stamps.check()


def test_a_user_who_may_see_only_a_prefix_can_read_it(s3, monkeypatch):
    from apache_beam.io.aws.clients.s3.boto3_client import Client
    from apache_beam.io.aws.clients.s3.messages import S3ClientError

    def only_old(method):
        def guarded(self, request):
            if not (getattr(request, "object", None) or request.prefix).startswith("old/"):
                raise S3ClientError("Forbidden", 403)
            return method(self, request)

        return guarded

    for name in ("get_object_metadata", "list"):
        monkeypatch.setattr(Client, name, only_old(getattr(Client, name)))
    for given in ("old/catalogue.mrc", "old", "old/*.mrc"):
        assert marcal("inspect", f"s3://library/{given}", "--limit", 1).code == 0
    assert "Access is denied" in marcal("inspect", "s3://library/other.mrc").err


def test_the_transforms_take_their_pipelines_options_and_leave_them(s3, endpoint, sample_run, monkeypatch):
    monkeypatch.setenv("AWS_ENDPOINT_URL", f"http://127.0.0.1:{free_port()}")  # where nothing listens
    with beam.Pipeline("FnApiRunner", PipelineOptions([], s3_endpoint_url=endpoint)) as pipeline:
        records = pipeline | ReadFromLegacy("s3://library/old/catalogue.mrc") | ConvertToMarc21(date=RUN_DATE)
        records | WriteToMarc("s3://library/own/load.mrc")
        assert FileSystems.exists("s3://library/old/catalogue.tap")
    assert s3.get_object(Bucket="library", Key="own/load.mrc")["Body"].read() == marc_bytes(sample_run)
