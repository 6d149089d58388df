"""Makes sure that one run at a time writes a folder."""

import os
import socket
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import Event, Thread

import filelock
import psutil

from ...audit import names
from ...audit.writing import work
from ...formats.messages.errors import MarcalError
from ...storage.folder import Folder, LocalFolder

_LEASE_SECONDS, _RENEW_SECONDS = 60, 10


@contextmanager
def owning(folder: Folder) -> Iterator[str]:
    """Gives the token that workers look for in the folder before they write to it."""
    token = uuid.uuid4().hex
    with _locked(folder, token) if isinstance(folder, LocalFolder) else _leased(folder, token):
        yield token


def _in_use(folder: Folder, hint: str = "") -> MarcalError:
    return MarcalError(
        f"Another run is writing {folder.root}. Wait for it to end, or choose another folder.{hint}"
    )


def _sign(folder: Folder, token: str) -> None:
    owner = {"token": token, "host": socket.gethostname(), "pid": os.getpid(), "time": time.time()}
    work.write_note(folder, names.OWNER, owner)


def _sign_off(folder: Folder, token: str) -> None:
    with suppress(OSError):
        if work.owner_token(folder) == token:
            folder.delete([names.OWNER])


@contextmanager
def _locked(folder: LocalFolder, token: str) -> Iterator[None]:
    """The system's lock, which it releases even after kill -9."""
    is_new = not Path(folder.root).exists()
    folder.make(names.WORK)
    lock = filelock.FileLock(folder.path(names.LOCK))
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
        if not folder.exists(names.PLAN):
            with suppress(OSError):
                folder.delete([names.OWNER, names.LOCK])
            folder.remove_if_empty(names.WORK)
            if is_new:
                folder.remove_if_empty("")


@contextmanager
def _leased(folder: Folder, token: str) -> Iterator[None]:
    """Beam gives an object store no lock. Of two runs that sign at once, the first then loses its token."""
    owner = work.read_json(folder, names.OWNER)
    if owner and time.time() - owner["time"] < _LEASE_SECONDS:
        is_gone = owner["host"] == socket.gethostname() and not _is_running(owner["pid"])
        if not is_gone:
            raise _in_use(folder, f" If it was killed, try again in {_LEASE_SECONDS} seconds.")
    _sign(folder, token)
    ended = Event()

    def renew() -> None:
        while not ended.wait(_RENEW_SECONDS):
            with suppress(OSError):
                if work.owner_token(folder) == token:
                    _sign(folder, token)

    renewal = Thread(target=renew, daemon=True)
    renewal.start()
    try:
        yield
    finally:
        ended.set()
        renewal.join(_LEASE_SECONDS)  # a renewal under way would bring the lease back
        _sign_off(folder, token)


def _is_running(pid: int) -> bool:
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
