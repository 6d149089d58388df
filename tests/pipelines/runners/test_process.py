import os

import pytest

from support.records import record
from support.runs import finish, output_records, start_marcal, write_records


@pytest.fixture
def migrate_beside_bson(tmp_path):
    """Runs the command where a library that Beam would import is installed, and leaves a trace if it is."""
    (tmp_path / "bson.py").write_text(
        f"open({str(tmp_path / 'imported')!r}, 'w').close()\nWORD = 'Hallado'\n"
    )
    source = write_records(tmp_path / "old.mrc", record())

    def migrate(*options):
        environment = os.environ | {"PYTHONPATH": str(tmp_path)}
        done = finish(start_marcal("migrate", source, "-o", tmp_path / "run", *options, env=environment))
        assert done.code == 0, done.err
        return output_records(tmp_path / "run")

    return migrate


def test_the_command_starts_beam_without_the_libraries_that_it_does_not_use(migrate_beside_bson, tmp_path):
    migrate_beside_bson()
    assert not (tmp_path / "imported").exists()


def test_a_profiles_function_may_use_them(migrate_beside_bson, tmp_path):
    (tmp_path / "own.py").write_text(
        "def own(record):\n    import bson\n    record['245']['a'] = bson.WORD\n"
    )
    (tmp_path / "own.toml").write_text('function = "own.py:own"\n')
    (written,) = migrate_beside_bson("--profile", tmp_path / "own.toml")
    assert written["245"]["a"] == "Hallado"
