"""Keeps a tagger in step with the journal while requests go on using it.

A published tagger never changes. A copy learns, and takes its place when it is ready to tag.
"""

import threading
from copy import copy

from purepos import Record, Tagger, Token
from purepos.counts.corpus_counts import MAX_TAGS
from purepos.tokens import Tag, is_annotated, tag_of
from spacy_hunmorph.service.journal import Entry, Journal

UNIVERSAL_TAGS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split()  # noqa: SIM905


class Learner:
    """Owns the tagger that requests use, and is the only writer of the journal."""

    def __init__(self, base: Tagger, journal: Journal | None) -> None:
        self.base = self.tagger = base
        self._journal = journal
        tags = base.tags
        self._tags = set(tags)
        self._lacks_features = bool(tags) and all(feats is None for *_, feats in tags)
        self._writing = threading.Lock()
        self._tags.update(tag_of(token) for entry in self.entries for token in entry.record)
        self._publish([], self.entries)

    @property
    def entries(self) -> list[Entry]:
        """The saved sentences."""
        return self._journal.entries if self._journal else []

    def entry_of(self, record: Record, corrected: int | None = None) -> Entry:
        """A sentence as it would be saved."""
        assert self._journal
        with self._writing:
            return self._journal.entry_of(record, corrected)

    def add(self, entries: list[Entry]) -> None:
        """They are on disk and in the tagger when this returns."""
        assert self._journal
        with self._writing:
            new = {tag_of(token) for entry in entries for token in entry.record} - self._tags
            self._check_tags(new)
            self._journal.append(entries)
            self._tags |= new
            self._publish([], entries)

    def remove(self, entry: Entry) -> None:
        """Take a sentence out of the file, and out of the tagger."""
        assert self._journal
        with self._writing:
            self._journal.remove(entry)
            self._publish([entry], [])

    def _check_tags(self, new: set[Tag]) -> None:
        if len(self._tags) + len(new) >= MAX_TAGS:
            raise ValueError(f"a model holds at most {MAX_TAGS:,} tags")
        for upos in {tag[0] for tag in new} - {None, *UNIVERSAL_TAGS, *(tag[0] for tag in self._tags)}:
            raise ValueError(f"{upos!r} is not a universal part of speech; a tag of your own goes under XPOS")

    def _publish(self, forgotten: list[Entry], learned: list[Entry]) -> None:
        tagger = copy(self.tagger)
        for change, entries in (tagger.forget, forgotten), (tagger.learn, learned):
            # The base may have been trained on an earlier state of this very file.
            change(s for s in map(self._sentence, entries) if is_annotated(s) and not self.base.has_learned(s))
        if tagger.token_count:
            tagger.estimates()  # here, so that no other request waits for them
        self.tagger = tagger

    def _sentence(self, entry: Entry) -> list[Token]:
        if self._lacks_features:
            return [token._replace(feats=token.feats or None) for token in entry.record]
        return entry.record.tokens
