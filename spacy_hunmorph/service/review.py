"""Hands out a pool's sentences, to each browser tab its own, and takes them back corrected."""

import random
import threading
import time
from collections.abc import Iterable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from itertools import chain
from typing import Any

from purepos import Token
from purepos.annotation import recutting
from purepos.annotation.proposals import labelled, settled
from purepos.annotation.recutting import Cut
from purepos.annotation.selection import select
from purepos.formats.surface import surface_tokens, text_of
from spacy_hunmorph.pipeline.plain_text import Cutter
from spacy_hunmorph.service.discards import Discards
from spacy_hunmorph.service.learner import ConflictError, Learner
from spacy_hunmorph.service.pool import Passage, Pool, PoolFile, Span

LEASE_SECONDS = 1800
QUEUED, WEIGHED, REQUEUE_AFTER = 30, 1000, 10  # sentences
CHART_POINTS, LEAST_POINT = 40, 5  # a point of the chart covers at least this many sentences


class Review:
    """The state of one pool. A sentence goes by its `identity`, and one lock guards all changes."""

    def __init__(
        self, files: Iterable[PoolFile], learner: Learner, discards: Discards, cut: Cutter, in_order: bool, keep: bool
    ) -> None:
        self._learner, self._discards, self._cut = learner, discards, cut
        self._in_order, self._keep = in_order, keep
        spans = [Span.of(entry.record) for entry in learner.entries]
        self._done = {span.key: entry.name for span, entry in zip(spans, learner.entries, strict=True)}
        self._pool = Pool(files, [*spans, *discards.spans.values()])
        self._open: dict[str, None] = {}
        self._offer(own for own in self._pool.passages.values() if not learner.base.has_learned(own.record.words))
        self._skipped: dict[str, None] = {}
        self._leases: dict[str, tuple[str, float]] = {}  # by tab
        self._lock = threading.RLock()
        self._worker = ThreadPoolExecutor(1, "selection")
        self._chance = random.Random(0)
        self._queue: list[str] = []
        self._urgent: list[str] = []  # the rest of a sentence that was split, and those that were taken back
        self._handed_out = 0
        self._has_new_cuts = False
        self._requeuing: Future[None] = self._worker.submit(self._requeue)
        self._requeuing.result()

    def passage(self, key: str) -> Passage:
        """A sentence of the pool."""
        if key not in self._pool.passages:
            raise ConflictError("this sentence is not in the pool")
        return self._pool.passages[key]

    def given(self, key: str) -> list[str | Token]:
        """Its words as they are put to the tagger."""
        record = self.passage(key).record
        return settled(record) if self._keep else list(record.words)

    def next(self, tab: str, wanted: str | None = None) -> str | None:
        """A sentence that no other tab has. A tab that was reloaded wants the one that it had."""
        with self._lock:
            now = time.monotonic()
            self._leases = {other: lease for other, lease in self._leases.items() if other != tab and lease[1] > now}
            self._urgent = [key for key in self._urgent if key in self._open]
            taken = [key for key, _ in self._leases.values()]
            fresh = (key for key in chain(self._urgent, self._queue, self._open) if key not in self._skipped)
            free = (key for key in chain(fresh, self._skipped) if key not in taken)
            # At the very end, take over from a tab that may have been closed.
            key = next((key for key in chain([wanted], free, taken) if key in self._open), None)
            if key is not None:
                self._leases[tab] = key, now + LEASE_SECONDS
                self._cut_again(self.passage(key))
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

    def discard(self, key: str) -> None:
        """It never comes back, unless it is restored."""
        with self._lock:
            self._discards.add(self._open_passage(key).span)
            del self._open[key]

    def restore(self, key: str) -> None:
        """The reverse of `discard`."""
        with self._lock:
            self._discards.remove(key)
            self._offer([self.passage(key)])

    def split(self, key: str, cuts: Sequence[Cut], tokens: int) -> list[str]:
        """Ends the sentence after that many of these tokens. Returns the two halves."""
        with self._lock:
            passage = self._open_passage(key)
            passage.record = recutting.recut(passage.record, cuts)
            letters = len("".join(piece for form, _ in cuts[:tokens] for piece in form.split()))
            return self._replaced([key], self._pool.split(passage, letters))

    def join(self, key: str, cuts: Sequence[Cut], forwards: bool) -> str:
        """Makes one sentence of this and its neighbour."""
        with self._lock:
            passage = self._open_passage(key)
            if (other := passage.after if forwards else passage.before) is None:
                raise ValueError(f"this is the {'last' if forwards else 'first'} sentence of its file")
            if other.span.key in self._done:
                raise ConflictError("that sentence is accepted; find it under Corpus, and take it back first")
            passage.record = recutting.recut(passage.record, cuts)
            keys = [own.span.key for own in (passage, other) if self._pool.passages.get(own.span.key) is own]
            if other.span.key in self._discards.spans:
                self._discards.remove(other.span.key)
            return self._replaced(keys, self._pool.join(*(passage, other)[:: 1 if forwards else -1]))[0]

    def accept(self, key: str, cuts: Sequence[Cut] | None, tokens: list[Token], corrected: int) -> int:
        """Save and learn. The receipt lets this tab, and no other, undo it."""
        offered = self.passage(key).record
        record = recutting.recut(offered, cuts) if cuts else offered
        entry = self._learner.entry_of(labelled(record, tokens), min(corrected, len(tokens)))
        with self._lock:
            if (saved := self._learner.entry_named(self._done.get(key))) is None:
                self.passage(key)  # another tab may have split it meanwhile
                self._learner.add([saved := entry])
                self._done[key] = entry.name
                self._open.pop(key, None)
                self._skipped.pop(key, None)
                self._has_new_cuts |= record is not offered
            elif saved.record.tokens != entry.record.tokens:  # the same again is a retry
                raise ConflictError("another tab has already accepted this sentence, with other labels")
            return saved.receipt

    def undo(self, key: str, receipt: int) -> None:
        """Take back a sentence that this tab accepted."""
        with self._lock:
            self.take_back(self._done.get(key, ""), receipt)

    def take_back(self, name: str, receipt: int) -> None:
        """Removes a saved sentence. If it is of the pool, it is offered next."""
        with self._lock:
            entry = self._learner.unchanged(name, receipt)
            self._learner.replace([(entry, None)])
            if self._done.get(key := Span.of(entry.record).key) == name:
                del self._done[key]
            if key in self._pool.passages:
                self._replaced([], [self.passage(key)])

    def progress(self) -> dict[str, Any]:
        """The counts and the correction rates that the page shows."""
        reviewed = [entry for entry in self._learner.entries if entry.corrected is not None]
        corrected, sizes = [entry.corrected or 0 for entry in reviewed], [len(e.record.tokens) for e in reviewed]
        points = min(CHART_POINTS, max(1, len(sizes) // LEAST_POINT)) if sizes else 0
        runs = [slice(len(sizes) * at // points, len(sizes) * (at + 1) // points) for at in range(points)]
        with self._lock:
            done = len(self._done.keys() & self._pool.passages.keys())
            total = done + len(self._open)
        rates = [sum(corrected[run]) / sum(sizes[run]) for run in runs]
        return {"done": done, "total": total, "tokens": sum(sizes), "rates": rates}

    def _open_passage(self, key: str) -> Passage:
        if key not in self._open:
            raise ConflictError("another tab has dealt with this sentence")
        return self.passage(key)

    def _offer(self, passages: Iterable[Passage]) -> None:
        keys = (passage.span.key for passage in passages)
        self._open.update((key, None) for key in keys if key not in self._done and key not in self._discards.spans)

    def _replaced(self, old: list[str], new: list[Passage]) -> list[str]:
        for key in old:
            self._open.pop(key, None)
        self._offer(new)
        self._urgent[:0] = keys = [passage.span.key for passage in new]
        return keys

    def _cut_again(self, passage: Passage) -> None:
        """Once the reviewer has mended some tokens, the segmenter knows better than when it read the pool."""
        if self._has_new_cuts and passage.is_raw:
            sentences = self._cut(text_of(surface_tokens(passage.record)))
            with suppress(ValueError):  # it may have tidied the text; the first cuts will do then
                cuts = [cut for record in sentences for cut in recutting.cuts_of(record)]
                passage.record = recutting.recut(passage.record, cuts)

    def _requeue(self) -> None:
        if self._in_order:
            return
        tagger = self._learner.tagger
        with self._lock:
            taken = {key for key, _ in self._leases.values()}
            keys = [key for key in self._open if key not in self._skipped and key not in taken]
            waiting = [
                key for key in self._queue if key in self._open and key not in self._skipped and key not in taken
            ]
            keys = waiting + self._chance.sample(keys, min(WEIGHED, len(keys)))
            sentences = [self.passage(key).record.words for key in keys]
        self._queue = [keys[at] for at in select(tagger, sentences, QUEUED)]
