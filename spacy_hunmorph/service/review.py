"""Hands out a pool's sentences, to each browser tab its own, and takes them back corrected."""

import random
import threading
import time
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from itertools import chain
from typing import Any
from zlib import crc32

from purepos import Record, Token
from purepos.annotation.proposals import renoted, settled
from purepos.annotation.selection import identity, select
from spacy_hunmorph.service.journal import Entry
from spacy_hunmorph.service.learner import Learner

MAX_POOL_TOKENS = 2_000_000
LEASE_SECONDS = 1800
QUEUED, WEIGHED, REQUEUE_AFTER = 30, 1000, 10  # sentences
CHART_POINTS, LEAST_POINT = 40, 5  # a point of the chart covers at least this many sentences


class ConflictError(Exception):
    """Another tab has got there first."""


class Review:
    """The state of one pool. A sentence goes by its `identity`, and one lock guards all changes."""

    def __init__(self, pool: Iterable[Record], learner: Learner, in_order: bool, keep: bool) -> None:
        self._learner, self._in_order, self._keep = learner, in_order, keep
        self._done = {identity(entry.record.words): entry for entry in learner.entries}
        self._pool: dict[str, Record] = {}
        tokens = 0
        for record in pool:
            if (tokens := tokens + len(record)) > MAX_POOL_TOKENS:
                raise ValueError(f"a pool holds at most {MAX_POOL_TOKENS:,} tokens; cut it down with hunmorph select")
            if (key := identity(record.words)) in self._done or not learner.base.has_learned(record.words):
                self._pool.setdefault(key, record)
        if not tokens:
            raise ValueError("the pool has no sentences")
        self._open = dict.fromkeys(key for key in self._pool if key not in self._done)
        self._skipped: dict[str, None] = {}
        self._leases: dict[str, tuple[str, float]] = {}  # by tab
        self._lock = threading.RLock()
        self._worker = ThreadPoolExecutor(1, "selection")
        self._chance = random.Random(0)
        self._queue: list[str] = []
        self._handed_out = 0
        self._requeuing: Future[None] = self._worker.submit(self._requeue)
        self._requeuing.result()

    def record(self, key: str) -> Record:
        """A sentence of the pool."""
        if key not in self._pool:
            raise ConflictError("this sentence is not in the pool")
        return self._pool[key]

    def given(self, key: str) -> list[str | Token]:
        """Its words as they are put to the tagger."""
        return settled(self.record(key)) if self._keep else list(self.record(key).words)

    def next(self, tab: str, wanted: str | None = None) -> str | None:
        """A sentence that no other tab has. A tab that was reloaded wants the one that it had."""
        with self._lock:
            now = time.monotonic()
            self._leases = {other: lease for other, lease in self._leases.items() if other != tab and lease[1] > now}
            taken = [key for key, _ in self._leases.values()]
            fresh = (key for key in chain(self._queue, self._open) if key not in self._skipped)
            free = (key for key in chain(fresh, self._skipped) if key not in taken)
            # At the very end, take over from a tab that may have been closed.
            key = next((key for key in chain([wanted], free, taken) if key in self._open), None)
            if key is not None:
                self._leases[tab] = key, now + LEASE_SECONDS
            self._handed_out += 1
            if self._handed_out >= REQUEUE_AFTER and self._requeuing.done():
                self._handed_out, self._requeuing = 0, self._worker.submit(self._requeue)
            return key

    def skip(self, key: str) -> None:
        """It comes back when nothing else is left."""
        with self._lock:
            self._skipped.pop(key, None)
            if key in self._open:
                self._skipped[key] = None

    def accept(self, key: str, tokens: list[Token], corrected: int) -> int:
        """Save and learn. The receipt lets this tab, and no other, undo it."""
        record = self.record(key)
        if [token.form for token in tokens] != record.words:
            raise ValueError("these are not the words of the sentence")
        for token in tokens:
            if not any(cell and cell.strip(" _") for cell in (token.upos, token.xpos)):
                raise ValueError(f"{token.form!r} has no tag yet")
        whole = [Token._make(cell or "" for cell in token) for token in tokens]  # nothing of the pool's shows through
        entry = self._learner.entry_of(renoted(replace(record, tokens=whole)), min(corrected, len(tokens)))
        with self._lock:
            if key not in self._done:
                self._learner.add([entry])
                self._done[key] = entry
                del self._open[key]
                self._skipped.pop(key, None)
            elif self._done[key].record.tokens != entry.record.tokens:  # the same again is a retry
                raise ConflictError("another tab has already accepted this sentence, with other labels")
            return _receipt(self._done[key])

    def undo(self, key: str, receipt: int) -> None:
        """Take back an accepted sentence, and offer it next."""
        with self._lock:
            if key not in self._pool or key not in self._done or _receipt(self._done[key]) != receipt:
                raise ConflictError("another tab has changed this sentence since")
            self._learner.remove(self._done[key])
            del self._done[key]
            self._open = {key: None, **self._open}

    def progress(self) -> dict[str, Any]:
        """The counts and the correction rates that the page shows."""
        counts = [(entry.corrected, len(entry.record)) for entry in self._learner.entries]
        reviewed = [(corrected, size) for corrected, size in counts if corrected is not None]
        points = min(CHART_POINTS, max(1, len(reviewed) // LEAST_POINT)) if reviewed else 0
        runs = (reviewed[len(reviewed) * at // points : len(reviewed) * (at + 1) // points] for at in range(points))
        return {
            "done": len(self._pool) - len(self._open),
            "total": len(self._pool),
            "tokens": sum(size for _, size in reviewed),
            "rates": [sum(corrected for corrected, _ in run) / sum(size for _, size in run) for run in runs],
        }

    def _requeue(self) -> None:
        if self._in_order:
            return
        tagger = self._learner.tagger
        with self._lock:
            taken = {key for key, _ in self._leases.values()}
            keys = [key for key in self._open if key not in self._skipped and key not in taken]
        waiting = [key for key in self._queue if key in self._open and key not in self._skipped and key not in taken]
        keys = waiting + self._chance.sample(keys, min(WEIGHED, len(keys)))
        self._queue = [keys[at] for at in select(tagger, (self._pool[key].words for key in keys), QUEUED)]


def _receipt(entry: Entry) -> int:
    return crc32(entry.text.encode())
