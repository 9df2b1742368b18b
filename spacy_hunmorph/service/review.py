"""Defines what a reviewer can do. Each action checks that the sentence is as it was seen, and is one step."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from purepos import Token
from spacy_hunmorph.review.drafts import Draft, closed
from spacy_hunmorph.review.recutting import cuts_of
from spacy_hunmorph.service.handout import Handout
from spacy_hunmorph.service.history import Change, Direction, Event, Kind, Step
from spacy_hunmorph.service.journal import Entry, entry_of
from spacy_hunmorph.service.learner import ConflictError
from spacy_hunmorph.service.pool import Span
from spacy_hunmorph.service.project import SAVED, Project

QUOTED = 30  # characters of a sentence, in the title of a step
_BROUGHT_BACK = "Another reviewer had discarded this sentence, and your edit has brought it back."


class Turn(NamedTuple):
    """A turn tells who asks, in which request, and what was on the screen."""

    reviewer: str
    request: str
    sentence: str = ""
    version: int = 0


class Outcome(NamedTuple):
    """An outcome tells what to show after a step."""

    sentence: str | None  # as `Step.shown` has it
    word: int | None = None
    note: str = ""
    finished: Draft | None = None  # the sentence that was just saved


class Review:
    """A review makes the steps. Its caller holds the learner's lock, and lets no request through twice."""

    def __init__(self, project: Project, handout: Handout) -> None:
        self.project, self.handout, self._journal = project, handout, project.learner.journal

    def draft(self, key: str) -> Draft:
        """Returns the draft of a sentence that is saved or is yet to be."""
        if entry := self.project.entry(key):
            saved, own = Draft.of_saved(entry.record, entry.corrected or 0), self.project.draft(key)
            return own.laid_over(saved) if own else saved
        if not self.handout.is_unsaved(key):
            raise ConflictError(
                "nothing was changed: another reviewer has dealt with this sentence, or it left the pool"
            )
        return self.handout.draft(key)

    def edit(self, turn: Turn, at: int, title: str, edit: Callable[[Draft], Draft]) -> Outcome:
        """Changes a label or a cut, and undoes another reviewer's discarding. The title has a place for the word."""
        old, discard = self._seen(turn), self.project.change("discarded", turn.sentence, None)
        changes = [discard] if discard.before else []
        if (new := edit(old)) == old and not changes:
            return Outcome(turn.sentence)
        title = title.format(f"“{old.word(at)}”")
        outcome = self._step(turn, "edit", title, {turn.sentence: (old, new)}, changes, turn.sentence, at)
        return outcome._replace(note=_BROUGHT_BACK if changes else "")

    def accept(self, turn: Turn, shown: Sequence[Token]) -> Outcome:
        """Saves a new sentence, even one that another reviewer has discarded, or a saved one in its place."""
        draft, old = self._seen(turn), self.project.entry(turn.sentence)
        record, corrected = draft.finished(shown)
        if old is None:
            (new,) = self._journal.new_entries([record], corrected)
        elif (record.tokens, cuts_of(record)) == (list(map(closed, old.record)), cuts_of(old.record)):
            return self.cancel(turn)
        else:
            new = entry_of(record, None if old.corrected is None else corrected)
        changes = [self.project.change("saved", new.name, new.text), *self._cleared(turn.sentence)]
        title = f"{'saving' if old else 'accepting'} {_quoted(draft)}"
        outcome = self._step(turn, "finish", title, {turn.sentence: (draft, None)}, changes, None if old else "")
        return outcome._replace(finished=draft)

    def cancel(self, turn: Turn) -> Outcome:
        """Drops the edits of a saved sentence."""
        draft = self._seen(turn)
        if not (self.project.entry(turn.sentence) and self.project.draft(turn.sentence)):
            return Outcome(None)
        return self._step(
            turn, "other", f"dropping the edits of {_quoted(draft)}", {turn.sentence: (draft, None)}, [], None
        )

    def skip(self, turn: Turn) -> Outcome:
        """Skips the sentence. It comes back, with its draft, when nothing else is left."""
        draft, skipped = self._waiting(turn), self.project.history.shelves["skipped"]
        change = self.project.change("skipped", turn.sentence, 1 + max(skipped.values(), default=0))
        return self._step(turn, "other", f"skipping {_quoted(draft)}", {turn.sentence: (draft, draft)}, [change], "")

    def discard(self, turn: Turn) -> Outcome:
        """Discards the sentence. Its draft is kept, in case it is brought back."""
        draft = self._waiting(turn)
        change = self.project.change("discarded", turn.sentence, [turn.sentence, *Span.of(draft.record)[1:]])
        return self._step(turn, "other", f"discarding {_quoted(draft)}", {turn.sentence: (draft, draft)}, [change], "")

    def offer_discarded(self, turn: Turn) -> Outcome:
        """Brings back every discarded sentence."""
        if not (drafts := {key: self.handout.draft(key) for key in self.handout.discarded()}):
            raise ConflictError("no sentence is discarded any more")
        changes, title = [self.project.change("discarded", key, None) for key in drafts], "bringing back the discards"
        return self._step(turn, "other", title, {key: (draft, draft) for key, draft in drafts.items()}, changes, None)

    def offer_learned(self, _: Turn) -> Outcome:
        """Offers the sentences that the model had learned before the review began."""
        self.handout.offer_learned()
        return Outcome(None)

    def take_back(self, turn: Turn) -> Outcome:
        """Takes a saved sentence out of the corpus. It waits for review again, with its labels."""
        draft, entry = self._seen(turn), self.project.entry(turn.sentence)
        if entry is None:
            raise ValueError("only a saved sentence can be taken back")
        self._check_free(key := entry.span.key)
        change = self.project.change("saved", entry.name, None)._replace(place=self._journal.entries.index(entry))
        drafts = {turn.sentence: (draft, None), key: (self.project.draft(key), draft)}
        return self._step(turn, "other", f"taking back {_quoted(draft)}", drafts, [change, *self._cleared(key)], key)

    def split(self, turn: Turn, at: int) -> Outcome:
        """Begins a new sentence at this word."""
        draft = self._waiting(turn)
        halves = draft.split(at)
        return self._replace(turn, f"the split before “{draft.word(at)}”", {turn.sentence: draft}, halves, at)

    def join(self, turn: Turn, step: int) -> Outcome:
        """Joins the sentence with the next or, for a step of -1, the one before."""
        draft, passage = self._waiting(turn), self.handout.pool.passages.get(turn.sentence)
        if (other := passage and passage.neighbour(step)) is None:
            raise ValueError(f"the pool has no sentence {'after' if step > 0 else 'before'} this one")
        old, key = {turn.sentence: draft}, other.span.key
        if self.handout.pool.passages[key] is not other:  # a repeat, whose first copy is reviewed by itself
            added = self.handout.blank(other)
        elif key in self.project.learner.keys and not self.handout.is_unsaved(key):
            raise ValueError("that sentence is accepted; find it under Corpus, and take it back first")
        elif key in self.handout.leases.taken(but=turn.reviewer):
            raise ValueError("another reviewer has that sentence open; ask them to skip it first")
        else:
            added = old[key] = self.handout.draft(key)
        joined = draft.joined(added) if step > 0 else added.joined(draft)
        return self._replace(turn, f"joining {_quoted(added)}", old, [joined])

    def change_all(self, turn: Turn, title: str, entries: list[Entry], change: Callable[[Draft], Draft]) -> None:
        """Changes many saved sentences in one step, and with them the drafts and the sentences on a screen."""
        drafts: dict[str, tuple[Draft | None, Draft | None]] = {}
        for key in (
            *self.project.history.shelves["drafts"],
            *filter(self.handout.is_unsaved, self.handout.leases.taken()),
        ):
            old = self.handout.draft(key)
            # The untouched words of a saved sentence follow the corpus by themselves.
            own = old.only_touched() if key.startswith(SAVED) else old
            if (new := change(own)) != own:
                work = (changed if changed[0] else kept for changed, kept in zip(new.work, old.work, strict=True))
                drafts[key] = old, replace(new, work=tuple(work))
        changes = [self.project.change("saved", entry.name, entry.text) for entry in entries]
        self._step(turn._replace(sentence=""), "bulk", title, drafts, changes, None)

    def reverse(self, turn: Turn, direction: Direction, step_id: str) -> Outcome:
        """Undoes or redoes a step, if it is still the one that the page named."""
        step = self.project.next_step(turn.reviewer, direction)
        if step is None or step.id != step_id:
            raise ConflictError(f"that step is no longer the one to {direction}, so nothing was changed")
        event = self.project.reversal(turn.request, step, direction)
        blocked = self.project.blocked_step(turn.reviewer, direction)
        passed = f" It passed over {blocked.title}, since that sentence has later changes." if blocked else ""
        left = f", but for {len(event.left_out)} that have changed since" * bool(event.left_out)
        outcome, note = self._commit(event), f"{direction.title()}ne: {step.title}{left}.{passed}"
        if outcome.sentence in self.project.discards.spans:
            note += " That sentence is among the discarded ones, which you can bring back."
        return outcome._replace(note=note, word=step.word)

    def _seen(self, turn: Turn) -> Draft:
        if (draft := self.draft(turn.sentence)).version != turn.version:
            raise ConflictError("this sentence has changed since you saw it, so nothing was done; here it is now")
        return draft

    def _waiting(self, turn: Turn) -> Draft:
        draft = self._seen(turn)
        if self.project.entry(turn.sentence):
            raise ValueError("this sentence is saved; take it back first")
        if not self.handout.is_waiting(turn.sentence):
            raise ConflictError("another reviewer has discarded this sentence")
        return draft

    def _check_free(self, key: str) -> None:
        if (other := self.project.draft(key)) and other.is_worked and key not in self.project.discards.spans:
            raise ValueError(f"{_quoted(other)} is waiting already, with work of its own; accept or discard that first")

    def _cleared(self, key: str) -> list[Change]:
        return [own for shelf in _MARKS if (own := self.project.change(shelf, key, None)).before is not None]

    def _replace(self, turn: Turn, title: str, old: dict[str, Draft], new: Sequence[Draft], word: int = 0) -> Outcome:
        """Gives a text other sentence ends. The draft that is made last is offered first."""
        keys = [Span.of(draft.record).key for draft in new]
        if len(set(keys)) < len(keys):
            raise ValueError("the two halves would be the same sentence, which is reviewed only once")
        drafts: dict[str, tuple[Draft | None, Draft | None]] = {key: (draft, None) for key, draft in old.items()}
        for key, draft in zip(keys[::-1], new[::-1], strict=True):
            self._check_free(key)
            drafts[key] = self.project.draft(key), replace(draft, is_worked=True)
        changes = [change for key in drafts for change in self._cleared(key)]
        return self._step(turn, "other", title, drafts, changes, keys[0], word)._replace(word=None)

    def _step(
        self,
        turn: Turn,
        kind: Kind,
        title: str,
        drafts: dict[str, tuple[Draft | None, Draft | None]],
        others: list[Change],
        then: str | None,
        word: int = 0,
    ) -> Outcome:
        """Takes a step, given each draft before and after. A sentence keeps its first draft if the step is undone."""
        changes, begun = [], []
        for key, (old, new) in drafts.items():
            change = self.project.change("drafts", key, new)
            if change.before is None and old and not key.startswith(SAVED):
                begun.append(self.project.change("drafts", key, old))
                change = change._replace(before=old.packed())
            changes += [change] * (change.before != change.after)
        step = Step(turn.request, turn.reviewer, kind, title, [*changes, *others], (turn.sentence or None, then), word)
        return self._commit(Event(turn.request, step, begun=tuple(begun)))

    def _commit(self, event: Event) -> Outcome:
        self.project.commit(event)
        self.handout.follow([*event.begun, *event.changes])
        return Outcome(event.step.shown[event.direction != "undo"])


_MARKS: tuple[Literal["skipped"], Literal["discarded"]] = "skipped", "discarded"


def _quoted(draft: Draft) -> str:
    text = "".join(token.form + " " * token.has_space for token in draft.tokens).rstrip()
    return f"“{text if len(text) <= QUOTED else text[:QUOTED].rstrip() + '…'}”"
