"""Goes back over the saved sentences: searches them, changes many tokens at once, and finds likely errors."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, groupby
from typing import NamedTuple
from zlib import crc32

from purepos import Record, Token
from purepos.formats.surface import surface_tokens
from spacy_hunmorph.review import notation, queries
from spacy_hunmorph.review.drafts import Draft
from spacy_hunmorph.review.suspects import suspects
from spacy_hunmorph.service.journal import Entry, entry_of
from spacy_hunmorph.service.learner import ConflictError, Learner

LEAST_CONFIDENCE = 0.95  # of a suspect, as `evaluate --suspects` has it


class Match(NamedTuple):
    """A token of a saved sentence, and what is proposed in its place."""

    entry: Entry
    position: int
    proposal: Token | None = None


class Search:
    """A query over the corpus as it is now, with or without a change."""

    def __init__(self, learner: Learner, query: str, change: str = "") -> None:
        self._terms = notation.parse(query, learner.inventory)
        self._change = queries.parse_change(change, learner.inventory) if change else None
        # A glance at a sentence's text rules most of them out.
        needle = max((value.partition(",")[0] for _, value in self._terms), key=len).lower()
        entries = (own for own in reversed(learner.entries) if needle in own.searched)
        # The newest first. With a change, only the tokens that it would alter.
        self.matches = [
            Match(entry, at, proposal)
            for entry in entries
            for at, proposal in self._found(entry.record, entry.record.tokens)
        ]

    @property
    def digest(self) -> int:
        """Changes if the matches or what is proposed for them do."""
        return crc32(repr([(entry.name, at, entry.record[at], own) for entry, at, own in self.matches]).encode())

    def changed_entries(self, previewed: int) -> list[Entry]:
        """The sentences with the change made. The matches must be those whose `digest` was shown."""
        if not self._change or not self.matches or self.digest != previewed:
            raise ConflictError("the corpus has changed since the preview, so nothing was done; look again")
        return [_rewritten(list(own)) for _, own in groupby(self.matches, lambda match: match.entry.name)]

    def changed_draft(self, draft: Draft) -> Draft:
        """With the change made to the words that it has settled."""
        settled = [labels for labels, _ in draft.work]
        for at, proposal in self._found(draft.record, settled) if any(settled) else ():
            draft = draft.settled(at, proposal, settled[at] or draft.record[at])
        return draft

    def _found(self, record: Record, tokens: Sequence[Token | None]) -> list[tuple[int, Token | None]]:
        has_multiwords = len(record.rows) > len(record)
        forms = [own.form for own in surface_tokens(record) for _ in own.words] if has_multiwords else record.words
        found = []
        for at, (token, form) in enumerate(zip(tokens, forms, strict=False)):
            if token and queries.matches(token, self._terms, form):
                proposal = queries.changed(token, self._change) if self._change else None
                found += [(at, proposal)] * (proposal != token)
        return found


def likely_errors(learner: Learner) -> list[Match]:
    """The likeliest first."""
    entries = learner.entries
    folds = suspects([entry.record.tokens for entry in entries], learner.base.analyzer, LEAST_CONFIDENCE)
    ranked = sorted(chain.from_iterable(folds), key=lambda suspect: -suspect.confidence)
    return [Match(entries[suspect.sentence], suspect.position, suspect.found) for suspect in ranked]


def _rewritten(matches: list[Match]) -> Entry:
    old = matches[0].entry
    proposals = {at: proposal for _, at, proposal in matches}
    tokens = [proposals.get(at) or token for at, token in enumerate(old.record)]
    return entry_of(replace(old.record, tokens=tokens), None if old.corrected is None else old.corrected + len(matches))
