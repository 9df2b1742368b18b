"""Fetches the catalogue's files over HTTP, and checks each against its checksum."""

import os
import time
from collections.abc import Callable
from email.utils import parsedate_to_datetime
from pathlib import Path
from urllib.parse import quote, urlsplit

import requests

from spacy_hunmorph.models.catalogue import HOST, PublishedFile, git_checksum

MIRROR_VARIABLE = "HUNMORPH_MIRROR"
ATTEMPTS = 4
FIRST_WAIT = 0.5  # seconds; it doubles with each attempt
FIRST_WAIT_WHEN_LIMITED = 4.0  # after a 429 that does not say how long
LONGEST_WAIT = 120
TIMEOUT = 30  # seconds of silence
LARGEST_FILE = 1 << 30

_BLOCK = 1 << 16


class DownloadError(OSError):
    """A file could not be had. The message is one line that names the cause."""


class MissingFileError(DownloadError):
    """The host has no such file."""


class _PassingError(Exception):
    """A fault that another attempt may not meet."""

    def __init__(self, cause: str, wait: float | None = None) -> None:
        super().__init__(cause)
        self.wait = wait


class Fetcher:
    """Gets files from GitHub or from the mirror. Proxies are taken from the environment."""

    def __init__(self, say: Callable[[str], None]) -> None:
        self._say, self._base = say, (os.environ.get(MIRROR_VARIABLE, "").strip() or HOST).rstrip("/")
        parts = urlsplit(self._base)
        if parts.scheme not in ("http", "https") or not parts.hostname:
            raise ValueError(f"{MIRROR_VARIABLE} must be a URL that starts with http:// or https://")
        self.host = parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl()  # for messages, so with no password

    def fetch(self, file: PublishedFile, target: Path, progress: Callable[[str, float], None] | None = None) -> None:
        """When this returns, `target` has the right content."""
        for attempt in range(ATTEMPTS):
            try:
                self._receive(file, target, attempt, progress or (lambda *_: None))
                if git_checksum(target) == file.checksum:
                    return
                raise _PassingError("its checksum is wrong, so it is damaged or is another version")
            except _PassingError as error:
                wait = FIRST_WAIT * 2**attempt if error.wait is None else error.wait
                if attempt + 1 == ATTEMPTS or wait > LONGEST_WAIT:
                    raise DownloadError(f"cannot fetch {file.name} from {self.host}: {error}") from None
                self._say(f"  {file.name}: {error}; trying again in {wait:g} s")
                time.sleep(wait)

    def _receive(self, file: PublishedFile, target: Path, attempt: int, progress: Callable[[str, float], None]) -> None:
        is_answered = False
        try:
            with requests.get(f"{self._base}/{quote(file.location)}", stream=True, timeout=TIMEOUT) as reply:
                self._check_status(reply, file, attempt)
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
            raise _PassingError("the connection was cut" if is_answered else _cause_of(error)) from None

    def _check_status(self, reply: requests.Response, file: PublishedFile, attempt: int) -> None:
        status = reply.status_code
        if status == 429:
            wait = _asked_wait(reply.headers.get("Retry-After", ""))
            later = f" for {wait / 60:.0f} minutes" if wait and wait > LONGEST_WAIT else ""
            cause = f"the host refuses so many requests{later} (HTTP 429)"
            raise _PassingError(cause, FIRST_WAIT_WHEN_LIMITED * 2**attempt if wait is None else wait)
        if status == 408 or status >= 500:
            raise _PassingError(f"the host failed (HTTP {status})", _asked_wait(reply.headers.get("Retry-After", "")))
        if status in (404, 410):
            raise MissingFileError(f"{self.host} has no file {file.location} (HTTP {status})")
        if status != 200:
            raise DownloadError(f"cannot fetch {file.name} from {self.host}: the host refuses (HTTP {status})")


def _asked_wait(header: str) -> float | None:
    """Retry-After is a number of seconds or a date."""
    try:
        return max(
            0, int(header) if header.isdecimal() else round(parsedate_to_datetime(header).timestamp() - time.time())
        )
    except ValueError:
        return None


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
