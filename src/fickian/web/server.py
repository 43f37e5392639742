"""Listen on a port, and run the page there until the user stops it."""

import errno
import signal
import socket
from contextlib import suppress

import uvicorn

from fickian.errors import InputError
from fickian.web.app import create_app

_EVERY_ADDRESS = ("0.0.0.0", "::")


def listen(host: str, port: int) -> socket.socket:
    """Bound here, not by uvicorn, so that a busy port is an error with a way out."""
    if not host.strip():
        raise InputError("--host is empty; give an address, or leave it out for this machine alone")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family)
    except (OSError, TypeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise InputError(
                f"port {port} is in use, perhaps by another `fickian serve`; "
                "choose another with --port, or give --port 0 for any free one"
            ) from None
        reason = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        raise InputError(
            f"cannot listen on {host} at port {port}: {reason}; check --host and --port"
        ) from None
    # Without it, the body of each answer waits 40 ms for its headers to be acknowledged.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = "localhost" if host in _EVERY_ADDRESS else f"[{host}]" if ":" in host else host
    return f"http://{host}:{port}/"


def run(listener: socket.socket, host: str) -> None:
    config = uvicorn.Config(
        create_app(host),
        log_level="warning",
        lifespan="on",
        ws="none",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=3,
    )
    server = uvicorn.Server(config)
    if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
        # A closed terminal must not leave uploads behind.
        signal.signal(signal.SIGHUP, lambda *_: setattr(server, "should_exit", True))
    with suppress(KeyboardInterrupt):
        server.run([listener])
