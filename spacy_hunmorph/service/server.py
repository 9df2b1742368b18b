"""The socket and the web server."""

import gc
import re
import socket
import sys

import uvicorn
from fastapi import FastAPI

from spacy_hunmorph.service.guard import is_loopback

_is_token = re.compile(r"[A-Za-z0-9._~+/=-]{12,}\Z").match


def listen(host: str, port: int, token: str | None) -> socket.socket:
    """The bound socket. It comes first, so that a port in use is reported before a model is loaded."""
    if token is not None and not _is_token(token):
        raise ValueError("a token is at least 12 letters, digits or marks of -._~+/=")
    if token is None and not is_loopback(host):
        raise ValueError(f"others could reach the address {host!r}, so it needs --token or HUNMORPH_TOKEN")
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        raise ValueError(f"cannot listen on {host}, port {port}: {error.strerror}") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or a reply's body waits 40 ms behind its head
    return listener


def run(app: FastAPI, listener: socket.socket, token: str | None) -> None:
    """Serves until the process is told to stop."""
    sys.setswitchinterval(0.0005)  # a request takes the interpreter from the learner many times
    gc.freeze()
    host, port = listener.getsockname()[:2]
    address = f"http://{f'[{host}]' if ':' in host else host}:{port}/{'#token=YOUR-TOKEN' * bool(token)}"
    print(f"Serving on {address}", file=sys.stderr, flush=True)
    uvicorn.Server(uvicorn.Config(app, log_level="warning", server_header=False, ws="none")).run([listener])
