"""Hosts of a test's own: network namespaces, each with a folder that no other sees."""

import os
import shlex
import subprocess
import sys
import uuid
from contextlib import ExitStack
from typing import NamedTuple

import pytest

from .outside import program

_QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
_PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}


class Host(NamedTuple):
    namespace: str
    address: str


class Network(ExitStack):
    """It has no route to anything but its own hosts. Leaving it ends them."""

    def __init__(self, folder):
        super().__init__()
        self._folder, self._prefix, self._count = folder, f"marcal-{uuid.uuid4().hex[:8]}", 0
        self._ip, self._switch = program("ip"), None

    def lone_host(self):
        """One that has only loopback."""
        self._count += 1
        namespace = f"{self._prefix}-{self._count}"
        if subprocess.run([self._ip, "netns", "add", namespace], **_QUIET).returncode:
            pytest.skip("this user may not make network namespaces")
        self.callback(subprocess.run, [self._ip, "netns", "delete", namespace])
        host = Host(namespace, "127.0.0.1")
        self._configure(host, "link set lo up")
        return host

    def host(self):
        if not self._switch:
            self._switch = self.lone_host()
            self._configure(self._switch, "link add switch type bridge", "link set switch up")
        namespace, port = self.lone_host().namespace, f"port{self._count}"
        host = Host(namespace, f"192.0.2.{self._count}")  # a range that is kept for examples
        self._configure(
            self._switch,
            f"link add {port} type veth peer name eth0 netns {namespace}",
            f"link set {port} master switch up",
        )
        self._configure(host, f"address add {host.address}/24 dev eth0", "link set eth0 up")
        return host

    def run(self, host, *arguments, **environment):
        """Python, in the test's folder."""
        return self._start(host, "", arguments, environment, _PIPES)

    def serve(self, host, *arguments, **environment):
        """Python, with an empty disk of its own in the place of that folder."""
        own_disk = f"mount -t tmpfs none {shlex.quote(str(self._folder))} && "
        return self._start(host, own_disk, arguments, environment, _QUIET)

    def _start(self, host, preparation, arguments, environment, streams):
        script = f'{preparation}cd {shlex.quote(str(self._folder))} && exec "$@"'
        inside = (self._ip, "netns", "exec", host.namespace)
        inherited = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith("AWS_") and not name.lower().endswith("_proxy")
        }
        process = subprocess.Popen(
            [*inside, "sh", "-c", script, "sh", sys.executable, *map(str, arguments)],
            env=inherited | {"TMPDIR": str(self._folder)} | environment,
            **streams,
        )
        self.callback(process.wait)
        self.callback(process.kill)
        return process

    def _configure(self, host, *commands):
        for command in commands:
            subprocess.run([self._ip, "-n", host.namespace, *command.split()], check=True)
