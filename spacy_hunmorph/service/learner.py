"""Keeps a tagger in step with the journal while requests go on using it.

A published tagger never changes. A copy learns in the background, and takes its place when it is ready to tag.
"""

import threading
import time
from concurrent.futures import Future, ThreadPoolExecutor
from copy import copy
from itertools import groupby
from operator import itemgetter

from purepos import Record, Tagger, Token
from purepos.counts.corpus_counts import MAX_TAGS
from purepos.tokens import Tag, is_annotated, tag_of
from spacy_hunmorph.service.journal import Entry, Journal

UNIVERSAL_TAGS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split()  # noqa: SIM905


class Learner:
    """Owns the tagger that requests use, and is the only writer of the journal."""

    def __init__(self, base: Tagger, journal: Journal | None) -> None:
        self.base = self.tagger = base
        self.last_seconds = 0.0  # that an update took
        self._journal = journal
        tags = base.tags
        self._tags = set(tags)
        self._lacks_features = bool(tags) and all(feats is None for *_, feats in tags)
        self._writing, self._handing_over = threading.Lock(), threading.Lock()
        self._changes: list[tuple[bool, list[Token]]] = []
        self._worker = ThreadPoolExecutor(1, "learner")
        self._update: Future[None]
        self._tags.update(tag_of(token) for entry in self.entries for token in entry.record)
        self._submit(self.entries, is_learned=True)
        self.wait()

    @property
    def entries(self) -> list[Entry]:
        """The saved sentences."""
        return self._journal.entries if self._journal else []

    @property
    def is_behind(self) -> bool:
        """Whether some change has not reached the tagger yet."""
        return not self._update.done()

    def wait(self) -> Tagger:
        """The tagger, once it has all that was added or removed before this call."""
        self._update.result()
        return self.tagger

    def entry_of(self, record: Record, corrected: int | None = None) -> Entry:
        """A sentence as it would be saved."""
        assert self._journal
        with self._writing:
            return self._journal.entry_of(record, corrected)

    def add(self, entries: list[Entry]) -> None:
        """They are on disk when this returns, and soon in the tagger."""
        assert self._journal
        with self._writing:
            new = {tag_of(token) for entry in entries for token in entry.record} - self._tags
            self._check_tags(new)
            self._journal.append(entries)
            self._tags |= new
            self._submit(entries, is_learned=True)

    def remove(self, entry: Entry) -> None:
        """Take a sentence out of the file, and soon out of the tagger."""
        assert self._journal
        with self._writing:
            self._journal.remove(entry)
            self._submit([entry], is_learned=False)

    def _check_tags(self, new: set[Tag]) -> None:
        if len(self._tags) + len(new) >= MAX_TAGS:
            raise ValueError(f"a model holds at most {MAX_TAGS:,} tags")
        for upos in {tag[0] for tag in new} - {None, *UNIVERSAL_TAGS, *(tag[0] for tag in self._tags)}:
            raise ValueError(f"{upos!r} is not a universal part of speech; a tag of your own goes under XPOS")

    def _submit(self, entries: list[Entry], is_learned: bool) -> None:
        sentences = [self._sentence(entry) for entry in entries]
        # The base may have been trained on an earlier state of this very file.
        changes = [(is_learned, s) for s in sentences if is_annotated(s) and not self.base.has_learned(s)]
        with self._handing_over:
            self._changes += changes
            self._update = self._worker.submit(self._catch_up)

    def _sentence(self, entry: Entry) -> list[Token]:
        if self._lacks_features:
            return [token._replace(feats=token.feats or None) for token in entry.record]
        return entry.record.tokens

    def _catch_up(self) -> None:
        with self._handing_over:
            changes, self._changes = self._changes, []
        start, tagger = time.perf_counter(), copy(self.tagger)
        for is_learned, run in groupby(changes, itemgetter(0)):
            (tagger.learn if is_learned else tagger.forget)(sentence for _, sentence in run)
        if tagger.token_count:
            tagger.tag([])  # builds the estimates here, and not in a request
        if changes or not self.last_seconds:
            self.tagger, self.last_seconds = tagger, time.perf_counter() - start
