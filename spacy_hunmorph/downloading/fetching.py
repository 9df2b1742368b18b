"""Fetches the catalogue's files over HTTP, and checks each against its checksum."""

import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote, urlsplit

import requests
from urllib3.exceptions import InvalidHeader
from urllib3.util import Retry

from spacy_hunmorph.models.catalogue import CONTENT_HOST, HOST, PublishedFile, git_checksum

MIRROR_VARIABLE = "HUNMORPH_MIRROR"
ATTEMPTS = 4
BACKOFF = 2.0  # unless the host names a time, the waits are 0, 4 and 8 seconds
LONGEST_WAIT = 120
TIMEOUT = 30  # seconds of silence
LARGEST_FILE = 1 << 30

_BLOCK = 1 << 16


class DownloadError(OSError):
    """A file could not be had. The message is one line that names the cause."""


class MissingFileError(DownloadError):
    """The host has no such file."""


class _PassingError(Exception):
    """Another attempt may not meet this fault. The arguments are its cause and the host's reply, if there was one."""


class Fetcher:
    """A fetcher gets files from GitHub or from the mirror. Proxies are taken from the environment."""

    def __init__(self, say: Callable[[str], None]) -> None:
        self._say, self._base = say, (os.environ.get(MIRROR_VARIABLE, "").strip() or HOST).rstrip("/")
        parts = urlsplit(self._base)
        if parts.scheme not in ("http", "https") or not parts.hostname:
            raise ValueError(f"{MIRROR_VARIABLE} must be a URL that starts with http:// or https://")
        self.host = parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl()  # for messages, so with no password
        self.host += f" and {CONTENT_HOST}" * (self._base == HOST)

    def fetch(self, file: PublishedFile, target: Path, progress: Callable[[str, float], None] | None = None) -> None:
        """Writes the file to `target`, whose content is right when this returns."""
        # Mounted on a session, Retry would see neither a body that is cut short nor a wrong checksum.
        retry = Retry(ATTEMPTS - 1, backoff_factor=BACKOFF)
        while True:
            try:
                return self._receive(file, target, progress or (lambda *_: None))
            except _PassingError as error:
                cause, reply = error.args
            asked = 0.0
            with suppress(InvalidHeader):
                asked = (reply and retry.get_retry_after(reply)) or 0
            if not retry.total or asked > LONGEST_WAIT:
                later = f", and asks us to wait for {asked / 60:.0f} minutes" * (asked > LONGEST_WAIT)
                raise DownloadError(f"cannot fetch {file.name} from {self.host}: {cause}{later}")
            retry = retry.increment()
            self._say(f"  {file.name}: {cause}; trying again in {asked or retry.get_backoff_time():.0f} s")
            retry.sleep(reply if asked else None)

    def _receive(self, file: PublishedFile, target: Path, progress: Callable[[str, float], None]) -> None:
        is_answered = False
        try:
            with requests.get(f"{self._base}/{quote(file.location)}", stream=True, timeout=TIMEOUT) as reply:
                self._check_status(reply, file)
                is_answered, length = True, reply.headers.get("Content-Length", "")
                with open(target, "wb") as output:
                    for block in reply.iter_content(_BLOCK):
                        output.write(block)
                        if output.tell() > LARGEST_FILE:
                            raise DownloadError(
                                f"{file.name} from {self.host} is over 1 GB, so it is not the right file"
                            )
                        progress(file.name, reply.raw.tell() / max(1, int(length)) if length.isdecimal() else 0)
        except requests.RequestException as error:
            raise _PassingError("the connection was cut" if is_answered else _cause_of(error), None) from None
        if git_checksum(target) != file.checksum:
            raise _PassingError("its checksum is wrong, so it is damaged or is another version", None)

    def _check_status(self, reply: requests.Response, file: PublishedFile) -> None:
        status = reply.status_code
        if status in (408, 429) or status >= 500:
            fault = "refuses so many requests" if status == 429 else "failed"
            raise _PassingError(f"the host {fault} (HTTP {status})", reply.raw)
        if status in (404, 410):
            raise MissingFileError(f"there is no file {file.location} at {self.host} (HTTP {status})")
        if status != 200:
            raise DownloadError(f"cannot fetch {file.name} from {self.host}: the host refuses (HTTP {status})")


def _cause_of(error: requests.RequestException) -> str:
    advice = "" if os.environ.get(MIRROR_VARIABLE) else f" (without a network, set {MIRROR_VARIABLE})"
    causes: dict[type[Exception], str] = {
        requests.exceptions.ProxyError: "the proxy does not answer, or refuses",
        requests.exceptions.SSLError: "its certificate is not trusted (REQUESTS_CA_BUNDLE names others to trust)",
        requests.Timeout: f"there was no answer for {TIMEOUT} s",
        requests.TooManyRedirects: "it redirects without end",
        requests.ConnectionError: "there is no connection" + advice,
    }
    return next((cause for kind, cause in causes.items() if isinstance(error, kind)), type(error).__name__)
