"""A worker process of the DirectRunner. It ends as soon as its driver does, however that ends."""

import json
import os
import signal
import sys
import threading

from .process import quieten_libraries, settle_heap


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the driver too, which decides
    quieten_libraries()
    # Imported while the driver is still surveying, and before it says where to connect.
    from apache_beam.runners.worker.sdk_worker import SdkHarness

    from ..transforms import convert_shards  # noqa: F401

    settle_heap()
    if orders := sys.stdin.readline():
        threading.Thread(target=_end_with_driver, daemon=True).start()
        SdkHarness(**json.loads(orders)).run()
    os._exit(0)


def _end_with_driver() -> None:
    sys.stdin.read()  # returns when the driver's end of the pipe closes
    os._exit(0)


if __name__ == "__main__":
    main()
