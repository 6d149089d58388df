"""Settings for a process that is marcal's own. `migrate` leaves a user's process as it is."""

import ctypes
import gc
import logging
import os
import signal
import sys
import threading
import warnings
from collections.abc import Callable
from functools import partial
from importlib.machinery import ModuleSpec, PathFinder
from typing import Any

DEBUG_VARIABLE = "MARCAL_DEBUG"
_PR_SET_PDEATHSIG = 1
# Beam and pyarrow import these if they can, for data frames and MongoDB. That is half of Beam's start.
_UNUSED_LIBRARIES = ("pandas", "bson")

is_command = False  # this process is the `marcal` command, and no program that calls it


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


def tune_libraries() -> None:
    """Before numpy and pyarrow are imported."""
    # Linear algebra, which is never used, would start a busy thread a core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Arrow's own allocator gives huge pages back after each row group, and the kernel clears them again.
    os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")


class _FinderOfLess(PathFinder):
    @classmethod
    def find_spec(cls, fullname: str, *args: Any, **options: Any) -> ModuleSpec | None:
        return None if fullname in _UNUSED_LIBRARIES else super().find_spec(fullname, *args, **options)


def hide_unused_libraries() -> None:
    """From here on they are as if not installed. Not for a process that runs a user's code."""
    if is_command:
        sys.meta_path[:] = [_FinderOfLess if finder is PathFinder else finder for finder in sys.meta_path]


def settle_heap() -> None:
    """Conversion makes millions of small tuples and no cycles. Spare the collector its rounds."""
    gc.freeze()
    gc.set_threshold(200_000, 50, 100)


def end_with_parent() -> Callable[[], object] | None:
    """For a new process to call. Linux then ends it with the thread that started it, even after kill -9."""
    if sys.platform != "linux":
        return None
    return partial(ctypes.CDLL(None).prctl, _PR_SET_PDEATHSIG, int(signal.SIGKILL))
