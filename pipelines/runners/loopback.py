"""Keeps the gRPC servers that Beam starts in this process off the network."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import grpc

_EVERY_INTERFACE, _LOOPBACK = "[::]:", "127.0.0.1:"


@contextmanager
def loopback_only() -> Iterator[None]:
    """Beam hard-codes `[::]` for servers that ask for no password, one of which serves files."""
    make_server = grpc.server

    def make_loopback_server(*arguments: Any, **settings: Any) -> Any:
        server = make_server(*arguments, **settings)
        add_port = server.add_insecure_port
        server.add_insecure_port = lambda address: add_port(address.replace(_EVERY_INTERFACE, _LOOPBACK))
        return server

    grpc.server = make_loopback_server
    try:
        yield
    finally:
        grpc.server = make_server
