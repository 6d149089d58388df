"""A worker process. It ends as soon as its driver does, however that ends."""

import json
import os
import signal
from functools import partial
from importlib import import_module
from threading import Thread
from typing import Any, NoReturn

from ..process import quieten_libraries, settle_heap

HARNESS_FAILED = 70


def load_harness() -> Any:
    """Import all that a worker needs, which takes a second or two."""
    import_module("marcal.transforms.tasks").installed_version()
    return import_module("apache_beam.runners.worker.sdk_worker").SdkHarness


def _sample_often() -> None:
    """Each bundle ends by waiting for Beam's sampler to wake, which it does only five times a second."""
    module: Any = import_module("apache_beam.runners.worker.statesampler")
    module.StateSampler = partial(module.StateSampler, sampling_period_ms=20)


def serve() -> NoReturn:
    """Each line of standard input says where the runner of a pipeline is. It closes when the driver ends."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the driver too, which decides
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    quieten_libraries()
    try:
        harness = load_harness()
        _sample_often()
        settle_heap()
        for orders in os.fdopen(0, "rb"):
            Thread(target=harness(**json.loads(orders)).run, daemon=True).start()
    except (ImportError, AttributeError, TypeError):
        os._exit(HARNESS_FAILED)
    os._exit(0)


if __name__ == "__main__":
    serve()
