"""The three files of an annotation project, which a step changes together: the corpus, the discards and the history."""

from contextlib import suppress
from functools import partial
from typing import Any

from purepos import Tagger
from spacy_hunmorph.review.drafts import Draft
from spacy_hunmorph.service.discards import Discards
from spacy_hunmorph.service.history import Change, Direction, Event, History, Shelf, Step
from spacy_hunmorph.service.journal import Journal, parsed
from spacy_hunmorph.service.learner import Learner
from spacy_hunmorph.service.pool import Span


class Project:
    """Its caller holds the learner's lock."""

    def __init__(self, base: Tagger, journal: Journal) -> None:
        self._journal = journal
        self.discards = Discards(journal.path.with_name(f"{journal.path.name}.discarded"))
        self.history = History(journal.path.with_name(f"{journal.path.name}.history"), self._took_effect)
        self.learner = Learner(base, journal, self.history.former)

    def value(self, shelf: Shelf, key: str) -> Any:
        """As a `Change` has it."""
        if shelf == "saved":
            return (entry := self._journal.named.get(key)) and entry.text
        if shelf == "discarded":
            return (span := self.discards.spans.get(key)) and list(span)
        return self.history.shelves[shelf].get(key)

    def draft(self, key: str) -> Draft | None:
        return (data := self.value("drafts", key)) and Draft.unpacked(data)

    def change(self, shelf: Shelf, key: str, value: Any) -> Change:
        """From the present value to this one."""
        return Change(shelf, key, self.value(shelf, key), value.packed() if isinstance(value, Draft) else value)

    def next_step(self, reviewer: str, direction: Direction) -> Step | None:
        """The one to undo or redo. Those that another reviewer has built on are passed over."""
        steps = self.history.steps(reviewer, direction)
        possible = partial(self._is_possible, direction=direction)
        for at, step in enumerate(steps):
            # The edits of a sentence that was accepted are further down, and may be what stands in its way.
            keys = {change.key for change in step.changes[:3] if change.shelf == "drafts"}
            edits = (own for own in steps[at + 1 :] if own.kind == "edit" and own.shown[0] in keys)
            if found := step if possible(step) else step.kind == "other" and next(filter(possible, edits), None):
                return found
        return None

    def reversal(self, request: str, step: Step, direction: Direction) -> Event:
        """Undoing or redoing a step, or as much of a bulk change as still can be."""
        left_out = tuple(at for at, change in enumerate(step.towards(direction)) if not self._fits(change))
        return Event(request, step, direction, left_out)

    def commit(self, event: Event) -> None:
        """All or nothing, even if a write fails or the process is killed."""
        self.history.record(event, partial(self._carry_out, event.changes))

    def _carry_out(self, changes: list[Change]) -> None:
        saved, discarded = ([own for own in changes if own.shelf == shelf] for shelf in ("saved", "discarded"))
        spans = self.discards.spans
        if discarded:
            new = spans | {own.key: own.after and Span(*own.after) for own in discarded}
            self.discards.write({key: span for key, span in new.items() if span})
        try:
            if saved:
                places = {own.key: own.place for own in saved if own.place is not None}
                self.learner.change({own.key: own.after and parsed(own.after) for own in saved}, places)
        except (OSError, ValueError):
            with suppress(OSError):  # at worst a discarded sentence is offered again
                if discarded:
                    self.discards.write(spans)
            raise

    def _is_possible(self, step: Step, direction: Direction) -> bool:
        changes = step.changes if direction == "redo" else map(Change.reversed, step.changes)
        return (any if step.kind == "bulk" else all)(map(self._fits, changes))

    def _fits(self, change: Change) -> bool:
        return bool(self.value(change.shelf, change.key) == change.before)

    def _took_effect(self, changes: list[Change]) -> bool:
        """The corpus is written last."""
        for shelf in "saved", "discarded":
            if own := [change for change in changes if change.shelf == shelf]:
                return not all(map(self._fits, own))
        return True
