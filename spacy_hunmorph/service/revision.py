"""Goes back over the saved sentences: searches them, changes many tokens at once, and finds likely errors."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, groupby
from typing import NamedTuple
from zlib import crc32

from purepos import Record, Token
from purepos.formats.surface import surface_tokens
from purepos.tokens import tag_of
from spacy_hunmorph.review import cautions, notation, queries
from spacy_hunmorph.review.drafts import Draft
from spacy_hunmorph.review.notation import Term
from spacy_hunmorph.review.suspects import suspects
from spacy_hunmorph.service.journal import Entry, entry_of
from spacy_hunmorph.service.learner import ConflictError, Learner

LEAST_CONFIDENCE = 0.95  # of a suspect, as `evaluate --suspects` has it
MOST_WARNINGS = 4


class Match(NamedTuple):
    """A match is a token of a saved sentence, with what is proposed in its place."""

    entry: Entry
    position: int
    proposal: Token | None = None


class Search:
    """A search runs a query over the corpus as it is now, with or without a change."""

    def __init__(self, learner: Learner, query: str, change: str = "") -> None:
        self._known, self._entries = learner.inventory, learner.entries
        self._typed, self._terms = (
            notation.as_typed(query, self._known),
            notation.parse(query, self._known, is_search=True),
        )
        self._change = queries.parse_change(change, self._known) if change else None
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
        """Returns a number that changes if the matches or what is proposed for them do."""
        return crc32(repr([(entry.name, at, entry.record[at], own) for entry, at, own in self.matches]).encode())

    def warnings(self) -> list[str]:
        """Says how a doubtful piece of the query was read, and what the query or the change has that is new."""
        found = [*map(self._about_piece, self._typed, self._terms), cautions.about_terms(self._terms, self._known)]
        if self._change:
            proposals = dict.fromkeys(match.proposal for match in self.matches if match.proposal)
            tags = dict.fromkeys(tag_of(token) for token in proposals if self._change.keys() != {"lemma"})
            of_terms = cautions.about_terms(map(Term._make, self._change.items()), self._known)
            found += [of_terms] if of_terms else [cautions.about_tag(tag, self._known) for tag in tags]
            found.append(cautions.about_spaces("", self._change.get("lemma")))
        return list(dict.fromkeys(filter(None, found)))[:MOST_WARNINGS]

    def changed_entries(self, previewed: int) -> list[Entry]:
        """Returns the sentences with the change made. The matches must be those whose `digest` was shown."""
        if not self._change or not self.matches or self.digest != previewed:
            raise ConflictError("the corpus has changed since the preview, so nothing was done; look again")
        return [_rewritten(list(own)) for _, own in groupby(self.matches, lambda match: match.entry.name)]

    def changed_draft(self, draft: Draft) -> Draft:
        """Returns the draft with the change made to the words that it has settled."""
        settled = [labels for labels, _ in draft.work]
        for at, proposal in self._found(draft.record, settled) if any(settled) else ():
            draft = draft.settled(at, proposal, settled[at] or draft.record[at])
        return draft

    def _about_piece(self, typed: Term, read: Term) -> str:
        piece = typed.value
        if typed.name or (not read.name and self.matches):
            return ""
        is_word = any(
            piece.lower() == token.form.lower() or piece == token.lemma for own in self._entries for token in own.record
        )
        if read.name and is_word:
            meaning = f"the part of speech {read.value}" if read.name == "upos" else "a feature's value"
            return f"{piece} is read as {meaning}. For the word, write form={piece} or lemma={piece}."
        if read.name or is_word or piece in self._known.xpos:
            return ""
        near = notation.near_parts_of_speech(piece)
        return (
            f"No saved word has {piece} as its form, lemma or tag"
            + f" (did you mean {' or '.join(near)}?)" * bool(near)
            + "."
        )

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
    """Returns the tokens that are likely to be labelled wrongly, the likeliest first."""
    entries = learner.entries
    folds = suspects([entry.record.tokens for entry in entries], learner.base.analyzer, LEAST_CONFIDENCE)
    ranked = sorted(chain.from_iterable(folds), key=lambda suspect: -suspect.confidence)
    return [Match(entries[suspect.sentence], suspect.position, suspect.found) for suspect in ranked]


def _rewritten(matches: list[Match]) -> Entry:
    old = matches[0].entry
    proposals = {at: proposal for _, at, proposal in matches}
    tokens = [proposals.get(at) or token for at, token in enumerate(old.record)]
    return entry_of(replace(old.record, tokens=tokens), None if old.corrected is None else old.corrected + len(matches))
