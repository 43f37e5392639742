"""Keep other sites out: of the routes, by Host and Origin, and of the page, by its headers."""

import ipaddress
import re
import socket

from starlette.datastructures import Headers
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HEADERS = {
    b"content-security-policy": _POLICY.encode(),
    b"x-content-type-options": b"nosniff",
    b"cross-origin-resource-policy": b"same-origin",
    # The address holds the question, which a DOI's publisher has no need to see.
    b"referrer-policy": b"same-origin",
    b"cache-control": b"no-cache",
}
_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9._-]+))(?::[0-9]{1,5})?")


def is_loopback(host: str) -> bool:
    address = _address(host)
    return address.is_loopback if address else host.lower() == "localhost"


class Guard:
    """Middleware for a server that listens on ``host``."""

    def __init__(self, app: ASGIApp, host: str) -> None:
        self._app, self._is_shared = app, not is_loopback(host)
        self._names = {"localhost", "127.0.0.1", "::1", host.lower()}
        if self._is_shared:
            machine = socket.gethostname().lower()
            self._names |= {machine, f"{machine}.local"}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = list((_HEADERS | dict(message["headers"])).items())
            await send(message)

        reason = self._refusal(Headers(scope=scope)) if scope["type"] == "http" else None
        app = JSONResponse({"error": reason}, 403) if reason else self._app
        await app(scope, receive, send_with_headers)

    def _refusal(self, headers: Headers) -> str | None:
        host = headers.get("host", "").lower()
        if not self._is_ours(host):
            return "this server is not known by that Host; use the address that it printed"
        if headers.get("origin", f"http://{host}").lower() != f"http://{host}":
            return "requests from another Origin are refused"
        # An <img> or <script> on another site sends no Origin. A link from there is welcome.
        is_foreign = headers.get("sec-fetch-site") in ("cross-site", "same-site")
        if is_foreign and headers.get("sec-fetch-dest") != "document":
            return "requests from another site are refused"
        return None

    def _is_ours(self, host: str) -> bool:
        """Any port will do, for a tunnel. Only a name can be rebound to us, never a number."""
        if not (match := _HOST.fullmatch(host)):
            return False
        name = match[1] or match[2]
        return name in self._names or (self._is_shared and _address(name) is not None)


def _address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None
