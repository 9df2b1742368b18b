"""Keeps a tagger in step with the journal while requests go on using it.

A published tagger never changes. A copy learns, and takes its place when it is ready to tag.
"""

import threading
from collections import Counter
from collections.abc import Iterable, Mapping

from purepos import Record, Tagger
from purepos.counts.corpus_counts import MAX_TAGS
from purepos.tokens import UNIVERSAL_TAGS, Tag, tag_of
from spacy_hunmorph.review.inventory import Inventory
from spacy_hunmorph.review.teaching import Pupil
from spacy_hunmorph.service.journal import Entry, Journal, parsed


class ConflictError(Exception):
    """What a request was about is no longer as the reviewer saw it."""


class Learner:
    """Owns the tagger that requests use, and is the only writer of the journal. `lock` guards every change."""

    def __init__(self, base: Tagger, journal: Journal | None, former: Iterable[str] = ()) -> None:
        """`former` has the sentences that the journal once held, as they stood in it."""
        self._journal, self.lock = journal, threading.RLock()
        self.pupil = Pupil(base, (own.record for own in self.entries), (parsed(text).record for text in former))
        self._tags = {*base.tags, *(tag_of(token) for entry in self.entries for token in entry.record)}
        self._inventory: tuple[object, Inventory] | None = None
        self.keys = Counter(entry.span.key for entry in self.entries)  # of the saved sentences

    @property
    def base(self) -> Tagger:
        """The model that the work started from."""
        return self.pupil.base

    @property
    def tagger(self) -> Tagger:
        return self.pupil.tagger

    @property
    def inventory(self) -> Inventory:
        """Of the present tagger. It is made again when that has other tags, or has doubled in size."""
        tagger, known = self.tagger, self._inventory
        used = tagger.estimates().model.tagset.frequencies.astype(bool).tobytes() if tagger.token_count else b""
        mark = used, tagger.token_count.bit_length()
        if known is None or known[0] != mark:
            known = self._inventory = mark, Inventory(tagger)
        return known[1]

    @property
    def journal(self) -> Journal:
        """For reading."""
        assert self._journal
        return self._journal

    @property
    def entries(self) -> list[Entry]:
        """The saved sentences."""
        return self._journal.entries if self._journal else []

    def add(self, records: Iterable[Record]) -> None:
        """They are on disk and in the tagger when this returns."""
        with self.lock:
            self.change({entry.name: entry for entry in self.journal.new_entries(records)})

    def change(self, changes: Mapping[str, Entry | None], places: Mapping[str, int] | None = None) -> None:
        """`Journal.change`, in the file and in the tagger, all or none."""
        with self.lock:
            old = [entry for name in changes if (entry := self.journal.named.get(name))]
            new = [entry for entry in changes.values() if entry]
            self._check_tags(tags := {tag_of(token) for entry in new for token in entry.record} - self._tags)
            self.journal.change(changes, places or {})
            self._tags |= tags
            self.pupil.change((entry.record for entry in old), (entry.record for entry in new))
            self.keys.update(entry.span.key for entry in new)
            if old:
                self.keys -= Counter(entry.span.key for entry in old)

    def _check_tags(self, new: set[Tag]) -> None:
        if len(self._tags) + len(new) >= MAX_TAGS:
            raise ValueError(f"a model holds at most {MAX_TAGS:,} tags")
        for upos in {tag[0] for tag in new} - {None, *UNIVERSAL_TAGS}:
            if all(tag[0] != upos for tag in self._tags):
                raise ValueError(f"{upos!r} is not a universal part of speech; a tag of your own goes under XPOS")
