import json
import os
import time

import pytest

from support.runs import DATE, SAMPLE, SAMPLE_TAPE, marc_bytes, marcal
from support.servers import free_port, python_process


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
    assert marcal(*command, "--overwrite").code == 3
    assert keys(s3, "run/marc/") == ["run/marc/part-00000.mrc"]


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
