"""Beam's DaskRunner, on a cluster that is running already."""

from typing import Any

from ...formats.messages.errors import MarcalError, UsageError
from ...transforms.tasks import installed_version, other_version
from .beam_options import as_pairs
from .execution import Engine
from .placement import Placement


class DaskEngine(Engine):
    def __init__(self, placement: Placement) -> None:
        try:
            from apache_beam.runners.dask.dask_runner import DaskRunner
            from distributed import Client  # noqa: F401
        except ImportError as error:
            raise MarcalError('Dask is not installed. In the checkout, run: pip install ".[dask]"') from error
        # Beam 2.70 hands every option to Dask's Client. Workers get the others with their tasks.
        own = {flag: value for flag, value in as_pairs(placement.storage.beam_options) if "--dask_" in flag}
        if not own.keys() & {"--dask_client_address", "--dask_scheduler_file"}:
            raise UsageError(
                "The DaskRunner needs --dask_client_address tcp://HOST:PORT. "
                "To use this machine's cores, leave --runner out."
            )
        if not own.keys() & {"--dask_npartitions", "--dask_partition_size"}:
            own["--dask_partition_size"] = "1"  # or up to 128 tasks go to one worker
        flags = [f"{flag}={value}" if value else flag for flag, value in own.items()]
        super().__init__(placement.runner, DaskRunner(), flags)
        self._options = own

    def start(self) -> None:
        _check_versions(self._options)

    def release(self, result: Any) -> None:
        result.client.close()


def _check_versions(options: dict[str, str]) -> None:
    from distributed import Client

    def its_version() -> str:
        """Local, so that it travels as code and runs where marcal is another, or is missing."""
        from importlib import import_module, metadata

        try:
            return str(import_module("marcal.transforms.tasks").installed_version())
        except (ImportError, AttributeError):
            return next((found.version for found in metadata.distributions(name="marcal")), "not installed")

    address, file = options.get("--dask_client_address"), options.get("--dask_scheduler_file")
    patience = (
        {"timeout": int(seconds)}
        if (seconds := options.get("--dask_connection_timeout", "")).isdecimal()
        else {}
    )
    try:
        with Client(address, scheduler_file=file, set_as_default=False, **patience) as client:
            versions = client.run(its_version)
    except (OSError, ValueError) as error:
        raise MarcalError(
            f"The DaskRunner failed: {error}. Check {address or file}, and that its scheduler is running."
        ) from error
    for worker, its in sorted(versions.items()):
        if its != installed_version():
            raise other_version(worker, its, installed_version())
