"""Servers that a test starts on loopback, and ends."""

import os
import socket
import subprocess
import sys
from contextlib import contextmanager

from .runs import wait_for


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def is_listening(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def python_process(*arguments, port=None, cwd=None):
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    # Beam's worker pool starts whichever `python` comes first.
    path = {"PATH": os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])}
    process = subprocess.Popen(
        [sys.executable, *map(str, arguments)], cwd=cwd, env=os.environ | path, **quiet
    )
    try:
        if port:
            wait_for(lambda: is_listening(port) or process.poll() is not None, f"a server on port {port}")
            assert process.poll() is None, f"the server ended: {arguments}"
        yield process
    finally:
        process.kill()
        process.wait()
