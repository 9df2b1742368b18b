"""Turns away, before any work, a request that is unauthorised, from another site, or too large."""

from hmac import compare_digest
from ipaddress import ip_address
from urllib.parse import urlsplit

from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MAX_BODY_BYTES = 1_000_000

_TOO_LARGE = 413, f"the body is larger than {MAX_BODY_BYTES:,} bytes"
_REPLY_HEADERS = [
    (b"content-security-policy", b"default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"),
    (b"x-content-type-options", b"nosniff"),
    (b"cache-control", b"no-cache"),
]


def is_loopback(host: str) -> bool:
    """Whether the host can only mean this machine."""
    try:
        return host == "localhost" or ip_address(host).is_loopback
    except ValueError:
        return False


class Guard:
    """The middleware that checks each request before any route sees it."""

    def __init__(self, app: ASGIApp, token: str | None) -> None:
        self._app, self._token = app, token

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        size = 0

        async def counted() -> Message:
            nonlocal size
            message = await receive()
            if (size := size + len(message.get("body", b""))) > MAX_BODY_BYTES:  # a chunked body declares no length
                raise HTTPException(*_TOO_LARGE)
            return message

        async def marked(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message["headers"], *_REPLY_HEADERS]
            await send(message)

        if scope["type"] == "http" and (refusal := self._refusal(scope["method"], scope["path"], Headers(scope=scope))):
            status, cause = refusal
            challenge = {"WWW-Authenticate": "Bearer"} if status == 401 else None
            await JSONResponse({"detail": cause}, status, challenge)(scope, receive, marked)
        else:
            await self._app(scope, counted, marked)

    def _refusal(self, method: str, path: str, headers: Headers) -> tuple[int, str] | None:
        host = headers.get("host", "")
        if self._token is None:
            if not is_loopback(_host_name(host)):  # another site may point a name of its own at this machine
                return 403, "without a token, the Host must be localhost or a loopback address"
        elif not (method in ("GET", "HEAD") and (path in ("/", "/health") or path.startswith("/page/"))):
            scheme, _, given = headers.get("authorization", "").partition(" ")
            if scheme.lower() != "bearer" or not compare_digest(given.encode(), self._token.encode()):
                return 401, "the token is missing or wrong; send Authorization: Bearer TOKEN"
        if method in ("GET", "HEAD"):
            return None
        if headers.get("origin", f"http://{host}") not in (f"http://{host}", f"https://{host}"):
            return 403, "a page of another origin may not post here"
        if headers.get("content-type", "").partition(";")[0].strip().lower() != "application/json":
            return 415, "send Content-Type: application/json"
        length = headers.get("content-length", "")
        return _TOO_LARGE if length.isdecimal() and int(length) > MAX_BODY_BYTES else None


def _host_name(host: str) -> str:
    try:
        return urlsplit(f"//{host}").hostname or ""
    except ValueError:
        return ""
