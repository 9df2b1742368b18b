"""Keeps a tagger in step with the journal while requests go on using it.

A published tagger never changes. A copy learns, and takes its place when it is ready to tag.
"""

import threading
from collections.abc import Sequence
from copy import copy

from purepos import Record, Tagger, Token
from purepos.counts.corpus_counts import MAX_TAGS
from purepos.tokens import UNIVERSAL_TAGS, Tag, is_annotated, tag_of
from spacy_hunmorph.service.journal import Entry, Journal


class ConflictError(Exception):
    """Another tab has got there first."""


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
        self._by_name: dict[str, Entry] = {}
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

    def rewritten(self, entry: Entry, record: Record) -> Entry:
        """A saved sentence as it would be saved again."""
        assert self._journal
        return self._journal.entry_of(record, entry.corrected and min(entry.corrected, len(record)), keeps_name=True)

    def entry_named(self, name: str | None) -> Entry | None:
        """The saved sentence with this sent_id."""
        return self._by_name.get(name or "")

    def unchanged(self, name: str, receipt: int | None) -> Entry:
        """The same, if it still has this receipt."""
        entry = self.entry_named(name)
        if entry is None or receipt not in (None, entry.receipt):
            raise ConflictError("another tab has changed this sentence since")
        return entry

    def add(self, entries: list[Entry]) -> None:
        """They are on disk and in the tagger when this returns."""
        assert self._journal
        with self._writing:
            new = {tag_of(token) for entry in entries for token in entry.record} - self._tags
            self._check_tags(new)
            self._journal.append(entries)
            self._tags |= new
            self._publish([], entries)

    def replace(self, pairs: Sequence[tuple[Entry, Entry | None]]) -> None:
        """Put new sentences, or none, in place of old ones: in the file and in the tagger, all or none."""
        assert self._journal
        with self._writing:
            old, new = [self.unchanged(old.name, old.receipt) for old, _ in pairs], [new for _, new in pairs if new]
            self._check_tags(tags := {tag_of(token) for entry in new for token in entry.record} - self._tags)
            self._journal.replace({old.name: new for old, new in pairs})
            self._tags |= tags
            self._publish(old, new)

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
        for name in {entry.name for entry in forgotten} - {entry.name for entry in learned}:
            del self._by_name[name]
        self._by_name.update((entry.name, entry) for entry in learned)

    def _sentence(self, entry: Entry) -> list[Token]:
        if self._lacks_features:
            return [token._replace(feats=token.feats or None) for token in entry.record]
        return entry.record.tokens
