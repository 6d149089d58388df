"""Makes sure that one run at a time writes a folder."""

import os
import socket
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import Event, Thread
from typing import Any

from ..formats.messages.errors import MarcalError
from .folder import Folder, LocalFolder
from .pending import write_json

WORK = ".unfinished"
# A store reads a file's size and then its bytes, so a file that others read is never rewritten at another
# length. The owner is written once, and a renewal is the time, in whole seconds.
OWNER, RENEWAL, _LOCK = f"{WORK}/owner.json", f"{WORK}/renewal.json", f"{WORK}/lock"
_LEASE_SECONDS, _RENEW_SECONDS = 60, 10


@contextmanager
def owning(folder: Folder) -> Iterator[str]:
    """Gives the token that workers look for in the folder before they write to it."""
    token = uuid.uuid4().hex
    with _locked(folder, token) if isinstance(folder, LocalFolder) else _leased(folder, token):
        yield token


def owner_token(folder: Folder) -> str | None:
    owner = _owner(folder)
    return str(owner["token"]) if owner else None


def _owner(folder: Folder) -> dict[str, Any] | None:
    owner = folder.read_json(OWNER)
    return owner if isinstance(owner, dict) and {"token", "host", "pid", "time"} <= owner.keys() else None


def _in_use(folder: Folder, hint: str = "") -> MarcalError:
    return MarcalError(
        f"Another run is writing {folder.root}. Wait for it to end, or choose another folder.{hint}"
    )


def _sign(folder: Folder, token: str) -> None:
    owner = {"token": token, "host": socket.gethostname(), "pid": os.getpid(), "time": time.time()}
    write_json(folder, OWNER, owner)


def _sign_off(folder: Folder, token: str) -> None:
    with suppress(OSError):
        if owner_token(folder) == token:
            folder.delete([OWNER, *filter(folder.exists, [RENEWAL])])


@contextmanager
def _locked(folder: LocalFolder, token: str) -> Iterator[None]:
    """The system's lock, which it releases even after kill -9."""
    import filelock  # slow to import, and no worker needs it

    is_new = not Path(folder.root).exists()
    folder.make(WORK)
    lock = filelock.FileLock(folder.path(_LOCK))
    try:
        lock.acquire(timeout=0)
    except filelock.Timeout as error:
        raise _in_use(folder) from error
    try:
        _sign(folder, token)
        yield
    finally:
        _sign_off(folder, token)
        lock.release()
        if set(folder.names(WORK)) <= {_LOCK}:
            with suppress(OSError):
                folder.delete([_LOCK])
            folder.remove_if_empty(WORK)
            if is_new and not folder.names():
                folder.remove_if_empty("")


@contextmanager
def _leased(folder: Folder, token: str) -> Iterator[None]:
    """Beam gives an object store no lock. Of two runs that sign at once, the first then loses its token."""
    owner = _owner(folder)
    if owner and time.time() - max(owner["time"], folder.read_json(RENEWAL) or 0) < _LEASE_SECONDS:
        is_gone = owner["host"] == socket.gethostname() and not _is_running(owner["pid"])
        if not is_gone:
            raise _in_use(folder, f" If it was killed, try again in {_LEASE_SECONDS} seconds.")
    _sign(folder, token)
    ended = Event()

    def renew() -> None:
        while not ended.wait(_RENEW_SECONDS):
            with suppress(OSError):
                if owner_token(folder) == token:
                    write_json(folder, RENEWAL, int(time.time()))

    renewal = Thread(target=renew, daemon=True)
    renewal.start()
    try:
        yield
    finally:
        ended.set()
        renewal.join(_LEASE_SECONDS)  # a renewal under way would outlast the run
        _sign_off(folder, token)


def _is_running(pid: int) -> bool:
    import psutil

    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
