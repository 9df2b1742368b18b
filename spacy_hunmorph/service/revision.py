"""Goes back over the saved sentences: searches them, corrects one or many, and finds likely errors."""

import threading
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple
from zlib import crc32

from purepos import Token
from purepos.annotation import queries, recutting
from purepos.annotation.proposals import labelled
from purepos.annotation.suspects import suspects
from spacy_hunmorph.service.journal import Entry
from spacy_hunmorph.service.learner import ConflictError, Learner

LEAST_CONFIDENCE = 0.95  # of a suspect, as `evaluate --suspects` has it
UNDOABLE = 20


class Match(NamedTuple):
    """A token of a saved sentence, and what is proposed in its place."""

    entry: Entry
    position: int
    proposal: Token | None = None


class Revision:
    """Each change replaces the file whole, so a crash leaves the state before it or after it."""

    def __init__(self, learner: Learner) -> None:
        self._learner = learner
        self._changes: list[list[tuple[Entry, Entry]]] = []
        self._lock = threading.Lock()

    def search(self, query: str, change: str = "") -> list[Match]:
        """The newest first. With a change, only the tokens that it would alter."""
        terms, new_terms = queries.parse(query), queries.parse(change) if change else None
        # A glance at a sentence's text rules most of them out.
        needle = max((value for _, value in terms), key=len).lower()
        found = []
        for entry in reversed(self._learner.entries):
            for at, token in enumerate(
                entry.record.tokens if not needle.isascii() or needle in entry.text.lower() else ()
            ):
                if queries.matches(token, terms):
                    proposal = queries.changed(token, new_terms) if new_terms else None
                    found += [Match(entry, at, proposal)] * (proposal != token)
        return found

    def change_all(self, query: str, change: str, previewed: int) -> None:
        """Only if the matches are still those whose `digest` was shown."""
        with self._lock:
            if digest(matches := self.search(query, change)) != previewed:
                raise ConflictError("the corpus has changed since the preview; look again")
            changed: dict[str, tuple[Entry, list[Token]]] = {}
            for entry, at, proposal in matches:
                assert proposal
                changed.setdefault(entry.name, (entry, list(entry.record)))[1][at] = proposal
            rewritten = self._learner.rewritten
            self._apply([(old, rewritten(old, replace(old.record, tokens=new))) for old, new in changed.values()])

    def correct(self, name: str, receipt: int, cuts: Sequence[recutting.Cut] | None, tokens: list[Token]) -> None:
        """Saves one sentence again, in its place in the file."""
        with self._lock:
            old = self._learner.unchanged(name, receipt)
            record = recutting.recut(old.record, cuts) if cuts else old.record
            self._apply([(old, self._learner.rewritten(old, labelled(record, tokens)))])

    def undo(self) -> int:
        """Takes back the last change since the service started, and returns the number of its sentences."""
        with self._lock:
            if not self._changes:
                raise ValueError("there is no change to undo")
            try:
                self._learner.replace([(new, old) for old, new in self._changes[-1]])
            except ConflictError:
                self._changes.pop()  # it can never be undone now, and would bar those before it
                raise
            return len(self._changes.pop())

    def suspects(self) -> list[Match]:
        """The likeliest errors first."""
        entries = list(self._learner.entries)
        folds = suspects([entry.record.tokens for entry in entries], self._learner.base.analyzer, LEAST_CONFIDENCE)
        ranked = sorted(chain.from_iterable(folds), key=lambda suspect: -suspect.confidence)
        return [Match(entries[suspect.sentence], suspect.position, suspect.found) for suspect in ranked]

    def _apply(self, pairs: list[tuple[Entry, Entry]]) -> None:
        if pairs := [(old, new) for old, new in pairs if old.text != new.text]:
            self._learner.replace(pairs)
            self._changes = [*self._changes, pairs][-UNDOABLE:]


def digest(matches: list[Match]) -> int:
    """Changes if the matches or what is proposed for them do."""
    return crc32(repr([(entry.name, at, entry.record[at], proposal) for entry, at, proposal in matches]).encode())
