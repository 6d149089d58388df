import shutil

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("support")

# Seeded and untimed, so that a busy machine changes no result.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def sample_run(tmp_path_factory):
    """A run of the sample catalogue, for tests that only read it."""
    from support.runs import SAMPLE, migrate

    return migrate(SAMPLE, tmp_path_factory.mktemp("sample") / "run")


@pytest.fixture
def own_run(sample_run, tmp_path):
    """A copy of it, to spoil."""
    return shutil.copytree(sample_run, tmp_path / "copy")
