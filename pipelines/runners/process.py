"""Settings for a process that is marcal's own. `migrate` leaves a user's process as it is."""

import gc
import logging
import os
import threading
import warnings

DEBUG_VARIABLE = "MARCAL_DEBUG"


def is_debugging() -> bool:
    return bool(os.environ.get(DEBUG_VARIABLE))


def quieten_libraries() -> None:
    """Before Beam is imported: it logs on import, and installs a root handler unless there is one."""
    if is_debugging():
        logging.basicConfig(level=logging.INFO)
        return
    logging.disable(logging.CRITICAL)
    logging.getLogger().addHandler(logging.NullHandler())
    warnings.simplefilter("ignore")
    threading.excepthook = lambda _: None  # Beam's threads each repeat a failure that is reported once
    os.environ.setdefault("GRPC_VERBOSITY", "NONE")


def spare_threads() -> None:
    """Before numpy is imported. Its linear algebra, which is never used, would start a busy thread a core."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def settle_heap() -> None:
    """Conversion makes millions of small tuples and no cycles. Spare the collector its rounds."""
    gc.freeze()
    gc.set_threshold(200_000, 50, 100)
