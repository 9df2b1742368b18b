"""Hands out the sentences that wait for review, to each reviewer their own."""

import random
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
from spacy_hunmorph.service.leases import Leases
from spacy_hunmorph.service.pool import Passage, Pool, PoolFile
from spacy_hunmorph.service.project import SAVED, Project

QUEUED, WEIGHED, REQUEUE_AFTER = 30, 1000, 10  # sentences


class Handout:
    """What waits follows from the pool and the project's files. Its caller holds the learner's lock."""

    def __init__(self, files: Iterable[PoolFile], project: Project, cut: Cutter, in_order: bool, keep: bool) -> None:
        self._project, self._learner, self._cut, self._keep = project, project.learner, cut, keep
        self._drafts, self._skipped = project.history.shelves["drafts"], project.history.shelves["skipped"]
        self.pool = Pool(files)
        for span in project.discards.spans.values():
            self.pool.pin_in_place(span)
        drafts = (Draft.unpacked(own).record for key, own in self._drafts.items() if not key.startswith(SAVED))
        self.pool.pin([*drafts, *(entry.record for entry in self._learner.entries)])
        is_known, passages = self._learner.base.has_learned, {} if in_order else self.pool.passages
        self._known = {key for key, passage in passages.items() if is_known(passage.record.words)}
        corpus = self._learner.journal.path
        self.leases = Leases(corpus.with_name(f".{corpus.name}.leases"))
        self._worker, self._chance = None if in_order else ThreadPoolExecutor(1, "selection"), random.Random(0)
        self._queue: list[str] = []
        self._handed_out, self._has_new_cuts = 0, False
        self._requeuing = self._worker and self._worker.submit(self._requeue)
        if self._requeuing:
            self._requeuing.result()

    def is_waiting(self, key: str) -> bool:
        """Tells whether the sentence is still to be reviewed."""
        return key not in self._project.discards.spans and self.is_unsaved(key)

    def is_unsaved(self, key: str) -> bool:
        """Tells whether the sentence waits, or would if it were not discarded. A draft waits whatever the pool is."""
        if draft := self._drafts.get(key):
            return not key.startswith(SAVED) and (draft["is_worked"] or key not in self._learner.keys)
        return key in self.pool.passages and key not in self._learner.keys and key not in self._known

    def draft(self, key: str) -> Draft:
        """Returns the sentence's own draft, or else a blank one."""
        return self._project.draft(key) or self.blank(self.pool.passages[key])

    def blank(self, passage: Passage) -> Draft:
        """Returns a draft in which nothing is settled but the annotation that is to be kept."""
        return Draft.of(passage.record, settled(passage.record) if self._keep else None)

    def offer_learned(self) -> None:
        """Offers, until the service stops, the sentences that were left out since the model has learned them."""
        self._known = set()

    def next(self, reviewer: str, wanted: str | None) -> str | None:
        """Returns the `wanted` sentence if it waits. None wants the reviewer's present one, and "" another."""
        present, taken = self.leases.last_of(reviewer), self.leases.taken(but=reviewer)
        fresh = (
            key for key in chain(reversed(self._drafts), self._queue, self.pool.keys()) if key not in self._skipped
        )
        own = [present] * (wanted != "")
        others = chain(own, fresh, sorted(self._skipped, key=self._skipped.__getitem__))
        # At the very end, take over from a page that may have crashed. The screen then says that it is shared.
        candidates = chain([wanted or ""], (key for key in others if key not in taken), own, taken)
        key = next(filter(self.is_waiting, candidates), None)
        self.leases.give(reviewer, key or "")
        if key and key != present:
            self._handed_out += 1
            if key not in self._drafts and key not in taken:
                self._cut_again(self.pool.passages[key])
        if self._worker and self._requeuing and self._handed_out >= REQUEUE_AFTER and self._requeuing.done():
            self._handed_out, self._requeuing = 0, self._worker.submit(self._requeue)
        return key

    def follow(self, changes: Iterable[Change]) -> None:
        """Makes the pool's sentences end where the drafts do, after a step or its undoing."""
        recut = {}
        for shelf, key, before, after, _ in changes:
            if shelf == "drafts" and after and (before is None or before["text"] != after["text"]):
                self._has_new_cuts |= before is not None
                recut[key] = Draft.unpacked(after).record
        self.pool.pin(record for key, record in recut.items() if key in self._drafts and not key.startswith(SAVED))

    def counts(self) -> dict[str, Any]:
        """Counts the pool's sentences with any drafts from elsewhere, and those that are left out, by the cause."""
        keys, discarded = self.pool.passages.keys(), self._project.discards.spans.keys()
        special = {*self._drafts, *discarded, *self._known}
        waiting, saved = set(filter(self.is_waiting, special)), keys & self._learner.keys.keys()
        done, others = len(saved - waiting), len(keys) - len(saved | (keys & special))
        left_out = {
            "learned": len((keys & self._known) - saved - waiting - discarded),
            "discarded": len(self.discarded()),
            "repeated": self.pool.repeats,
        }
        return {"done": done, "total": done + others + len(waiting), "leftOut": left_out}

    def discarded(self) -> list[str]:
        """Returns the discarded sentences that could be offered again."""
        return list(filter(self.is_unsaved, self._project.discards.spans))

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
            passed, tagger = {*self._drafts, *self.leases.taken()}, self._learner.tagger
            keys = self._chance.sample(list(passages), min(10 * WEIGHED, len(passages)))
            keys = [key for key in (*self._queue, *keys) if key not in passed and self.is_waiting(key)]
            sentences = [passages[key].record.words for key in keys[: WEIGHED + QUEUED]]
        self._queue = [keys[at] for at in select(tagger, sentences, QUEUED)]
