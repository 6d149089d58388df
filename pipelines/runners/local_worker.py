"""A worker process of the DirectRunner. It ends as soon as its driver does, however that ends."""

import json
import os
import signal
import threading
from importlib import import_module
from typing import IO, Any, NoReturn

from .process import quieten_libraries, settle_heap


def load_harness() -> Any:
    """Import all that a worker needs, which takes a second or two."""
    import_module("...transforms.convert_shards", __package__)
    return import_module("apache_beam.runners.worker.sdk_worker").SdkHarness


def serve() -> NoReturn:
    """Wait for the driver to say, on standard input, where the runner is. Then work for it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the driver too, which decides
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    quieten_libraries()
    harness = load_harness()
    settle_heap()
    from_driver = os.fdopen(0, "rb")
    if orders := from_driver.readline():
        threading.Thread(target=_end_with_driver, args=[from_driver], daemon=True).start()
        harness(**json.loads(orders)).run()
    os._exit(0)


def _end_with_driver(from_driver: IO[bytes]) -> None:
    from_driver.read()  # returns when the driver's end of the pipe closes
    os._exit(0)


if __name__ == "__main__":
    serve()
