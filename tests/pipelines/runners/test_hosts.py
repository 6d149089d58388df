"""Dask on several hosts, which share nothing but an S3 server."""

import pytest

from support.hosts import Network
from support.runs import DATE, SAMPLE_TAPE, content, finish, migrate

pytestmark = pytest.mark.cluster

MARCAL = ("-m", "marcal.pipelines")
KEYS = {"ACCESS_KEY_ID": "dummy", "SECRET_ACCESS_KEY": "dummy", "EC2_METADATA_DISABLED": "true"}
AWS = {f"AWS_{name}": value for name, value in (KEYS | {"DEFAULT_REGION": "us-east-1"}).items()}
S3 = """
import boto3, botocore.config, pathlib, sys
patient = botocore.config.Config(retries={"max_attempts": 10, "mode": "standard"})
s3 = boto3.client("s3", endpoint_url=sys.argv[1], config=patient)
"""
UPLOAD = f"""{S3}
s3.create_bucket(Bucket="library")
s3.upload_file(sys.argv[2], "library", "catalogue.tap")
"""
DOWNLOAD = f"""{S3}
for each in s3.list_objects_v2(Bucket="library", Prefix="run/")["Contents"]:
    pathlib.Path(each["Key"]).parent.mkdir(parents=True, exist_ok=True)
    s3.download_file("library", each["Key"], each["Key"])
"""
WORK_DONE = """
import distributed, sys
with distributed.Client(sys.argv[1], timeout=120) as client:
    client.wait_for_workers(int(sys.argv[2]), timeout=120)
    print(*client.run(lambda dask_worker: dask_worker.state.executed_count).values())
"""


def test_hosts_give_one_machines_result_and_a_worker_of_another_version_is_refused(tmp_path):
    pytest.importorskip("distributed"), pytest.importorskip("moto")
    (folder := tmp_path / "work").mkdir()
    (folder / "own.py").write_text('def rule(record):\n    record["245"]["a"] = record["245"]["a"].upper()\n')
    (folder / "own.toml").write_text('function = "own.py:rule"\n')
    options = ("--profile", folder / "own.toml", "--shard-size", 30_000)
    with Network(folder) as network:
        driver, store, scheduler, *workers = (network.host() for _ in range(5))
        endpoint, address = f"http://{store.address}:9000", f"tcp://{scheduler.address}:8786"
        on_dask = ("--runner", "DaskRunner", "--dask_client_address", address, "--s3_endpoint_url", endpoint)

        def on_driver(*arguments, code=0):
            done = finish(network.run(driver, *arguments, **AWS))
            assert done.code == code, done.err
            return done

        def add_worker(host, **environment):
            own = ("--host", host.address, "--nthreads", 1, "--no-nanny", "--no-dashboard")
            network.serve(host, "-m", "dask", "worker", address, *own, **AWS, **environment)

        network.serve(store, "-m", "moto.server", "-H", store.address, "-p", 9000)
        network.serve(scheduler, "-m", "dask", "scheduler", "--host", scheduler.address, "--no-dashboard")
        for worker in workers:
            add_worker(worker)
        on_driver("-c", WORK_DONE, address, 2)
        on_driver("-c", UPLOAD, endpoint, SAMPLE_TAPE)
        command = (*MARCAL, "migrate", "s3://library/catalogue.tap", *DATE, *options, *on_dask)
        on_driver(*command, "-o", "s3://library/run", code=3)
        assert "0" not in on_driver("-c", WORK_DONE, address, 2).out.split()
        assert "is sound" in on_driver(*MARCAL, "verify", "s3://library/run", *on_dask).out
        on_driver("-c", DOWNLOAD, endpoint)

        (other := tmp_path / "other" / "marcal-9.9.dist-info").mkdir(parents=True)
        (other / "METADATA").write_text("Metadata-Version: 2.1\nName: marcal\nVersion: 9.9\n")
        add_worker(stranger := network.host(), PYTHONPATH=str(other.parent))
        on_driver("-c", WORK_DONE, address, 3)
        refusal = on_driver(*command, "-o", "s3://library/again", code=1).err
        assert f"The worker tcp://{stranger.address}:" in refusal
        assert "has marcal 9.9" in refusal

    (output, tables), (due_output, due) = map(
        content, (folder / "run", migrate(SAMPLE_TAPE, tmp_path / "due", *options))
    )
    assert output == due_output
    assert tables | {"sources": None} == due | {"sources": None}  # whose row has the input's path
