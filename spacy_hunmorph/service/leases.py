"""Remembers which sentence each reviewer has on the screen, so that no other reviewer is given it."""

import json
import time
from contextlib import suppress
from pathlib import Path

# An open page renews its lease every few seconds, but a browser wakes a hidden tab only once a minute.
LEASE_SECONDS = 150


class Leases:
    """The leases are also in a file, since tabs stay open over a restart. If that file is lost, no work is."""

    def __init__(self, path: Path) -> None:
        self._path, self._leases = path, dict[str, tuple[str, float]]()  # a sentence and an end, by reviewer
        self._given: dict[str, str] = {}  # since the service started, also where the lease has ended
        with suppress(OSError, ValueError, AttributeError):
            end = time.monotonic() + LEASE_SECONDS
            self._leases = {reviewer: (str(key), end) for reviewer, key in json.loads(path.read_bytes()).items()}

    def last_of(self, reviewer: str) -> str:
        """Returns the sentence that the reviewer was last given, or ""."""
        return self._given.get(reviewer, "")

    def taken(self, but: str = "") -> list[str]:
        """Returns the sentences that reviewers other than this one have on their screens."""
        return [key for reviewer, key in self._running().items() if reviewer != but]

    def give(self, reviewer: str, key: str) -> None:
        """Begins or renews a lease. With "" the reviewer has no sentence."""
        is_new = self._running().get(reviewer) != key
        self._given[reviewer], self._leases[reviewer] = key, (key, time.monotonic() + LEASE_SECONDS)
        if is_new:
            self._write()

    def renew(self, reviewer: str) -> None:
        """Lets the lease of a page that is still open run on. After a reload, the old page may have ended it."""
        lease = self._leases.get(reviewer)
        self.give(reviewer, lease[0] if lease else self.last_of(reviewer))

    def end(self, reviewer: str) -> None:
        """Frees the sentence of a page that was closed."""
        self._leases.pop(reviewer, None)
        self._write()

    def _running(self) -> dict[str, str]:
        now = time.monotonic()
        return {reviewer: key for reviewer, (key, end) in self._leases.items() if end > now}

    def _write(self) -> None:
        with suppress(OSError):
            self._path.write_text(json.dumps(self._running()), "ascii")
