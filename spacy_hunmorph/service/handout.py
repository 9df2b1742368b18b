"""Hands out the sentences that wait for review, to each reviewer their own."""

import random
import time
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import chain
from typing import Any

from purepos.formats.surface import surface_tokens, text_of
from spacy_hunmorph.pipeline.plain_text import Cutter
from spacy_hunmorph.review import recutting
from spacy_hunmorph.review.drafts import Draft
from spacy_hunmorph.review.proposals import settled
from spacy_hunmorph.review.selection import select
from spacy_hunmorph.service.history import Change
from spacy_hunmorph.service.pool import Passage, Pool, PoolFile, Span
from spacy_hunmorph.service.project import Project

SAVED = "saved:"  # the key of a saved sentence's draft starts so; any other key is a sentence's `identity`
LEASE_SECONDS = 300  # an open page renews its lease every minute
QUEUED, WEIGHED, REQUEUE_AFTER = 30, 1000, 10  # sentences


class Handout:
    """What waits follows from the pool and the project's files. Its caller holds the learner's lock."""

    def __init__(self, files: Iterable[PoolFile], project: Project, cut: Cutter, in_order: bool, keep: bool) -> None:
        self._project, self._learner, self._cut, self._keep = project, project.learner, cut, keep
        self._drafts, self._skipped = project.history.shelves["drafts"], project.history.shelves["skipped"]
        self.pool = Pool(files)
        drafts = (Span.of(Draft.unpacked(own).record) for key, own in self._drafts.items() if not key.startswith(SAVED))
        for span in *drafts, *project.discards.spans.values(), *(entry.span for entry in self._learner.entries):
            self.pool.pin(span)
        is_known, passages = self._learner.base.has_learned, {} if in_order else self.pool.passages
        self._known = {key for key, passage in passages.items() if is_known(passage.record.words)}
        self._leases: dict[str, tuple[str, float]] = {}  # by reviewer
        self._worker, self._chance = None if in_order else ThreadPoolExecutor(1, "selection"), random.Random(0)
        self._queue: list[str] = []
        self._handed_out, self._has_new_cuts = 0, False
        self._requeuing = self._worker and self._worker.submit(self._requeue)
        if self._requeuing:
            self._requeuing.result()

    def is_waiting(self, key: str) -> bool:
        """A draft with work in it waits whatever the pool is."""
        return key not in self._project.discards.spans and self.is_unsaved(key)

    def is_unsaved(self, key: str) -> bool:
        """Whether it waits, or would if it were not discarded."""
        if (draft := self._drafts.get(key)) and draft["is_worked"]:
            return not key.startswith(SAVED)
        return key in self.pool.passages and key not in self._learner.keys and bool(draft or key not in self._known)

    def draft(self, key: str) -> Draft:
        """Its own, or else a blank one."""
        return self._project.draft(key) or self.blank(self.pool.passages[key])

    def blank(self, passage: Passage) -> Draft:
        return Draft.of(passage.record, settled(passage.record) if self._keep else None)

    def taken(self, but: str = "") -> list[str]:
        """The sentences that reviewers other than this one have on their screens."""
        now = time.monotonic()
        return [key for reviewer, (key, end) in self._leases.items() if reviewer != but and end > now]

    def renew(self, reviewer: str) -> None:
        if lease := self._leases.get(reviewer):
            self._leases[reviewer] = lease[0], time.monotonic() + LEASE_SECONDS

    def next(self, reviewer: str, wanted: str | None) -> str | None:
        """The `wanted` sentence if it waits. None wants the reviewer's present one, and "" another."""
        present, taken = self._leases.pop(reviewer, ("",))[0], self.taken()
        fresh = (
            key for key in chain(reversed(self._drafts), self._queue, self.pool.keys()) if key not in self._skipped
        )
        free = (key for key in chain(fresh, sorted(self._skipped, key=self._skipped.__getitem__)) if key not in taken)
        first = [] if wanted == "" else [wanted or "", present]
        # At the very end, take over from a page that may have been closed.
        if (key := next(filter(self.is_waiting, chain(first, free, taken)), None)) is None:
            return None
        self._leases[reviewer] = key, time.monotonic() + LEASE_SECONDS
        if key != present:
            self._handed_out += 1
            if key not in self._drafts and key not in taken:
                self._cut_again(self.pool.passages[key])
        if self._worker and self._requeuing and self._handed_out >= REQUEUE_AFTER and self._requeuing.done():
            self._handed_out, self._requeuing = 0, self._worker.submit(self._requeue)
        return key

    def follow(self, changes: Iterable[Change]) -> None:
        """After a step, or its undoing, the pool's sentences end where the drafts do."""
        for shelf, key, before, after, _ in changes:
            if shelf == "drafts" and after and (before is None or before["text"] != after["text"]):
                self._has_new_cuts |= before is not None
                if not key.startswith(SAVED):
                    self.pool.pin(Span.of(Draft.unpacked(after).record))

    def counts(self) -> dict[str, Any]:
        """Of the pool's sentences, and of any drafts from elsewhere."""
        keys, special = self.pool.passages.keys(), {*self._drafts, *self._project.discards.spans, *self._known}
        waiting, saved = set(filter(self.is_waiting, special)), keys & self._learner.keys.keys()
        done, others = len(saved - waiting), len(keys) - len(saved | (keys & special))
        return {"done": done, "total": done + others + len(waiting)}

    def _cut_again(self, passage: Passage) -> None:
        """Once a reviewer has mended some tokens, the cutter knows better than when it read the pool."""
        if self._has_new_cuts and passage.is_raw:
            sentences = self._cut(text_of(surface_tokens(passage.record)))
            with suppress(ValueError):  # it may have tidied the text; the first cuts will do then
                cuts = [cut for record in sentences for cut in recutting.cuts_of(record)]
                passage.record = recutting.recut(passage.record, cuts)

    def _requeue(self) -> None:
        passages = self.pool.passages
        with self._learner.lock:
            passed, tagger = {*self._drafts, *self.taken()}, self._learner.tagger
            keys = self._chance.sample(list(passages), min(10 * WEIGHED, len(passages)))
            keys = [key for key in (*self._queue, *keys) if key not in passed and self.is_waiting(key)]
            sentences = [passages[key].record.words for key in keys[: WEIGHED + QUEUED]]
        self._queue = [keys[at] for at in select(tagger, sentences, QUEUED)]
