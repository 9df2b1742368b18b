"""Holds the three files of a project, which a step changes together: the corpus, the discards and the history."""

from contextlib import suppress
from functools import partial
from typing import Any

from purepos import Tagger
from spacy_hunmorph.review.drafts import Draft
from spacy_hunmorph.service.discards import Discards
from spacy_hunmorph.service.history import Change, Direction, Event, History, Shelf, Step
from spacy_hunmorph.service.journal import Entry, Journal, parsed
from spacy_hunmorph.service.learner import Learner
from spacy_hunmorph.service.pool import Span

SAVED = "saved:"  # the key of a saved sentence's draft starts so; any other key is a sentence's `identity`


def key_of(entry: Entry) -> str:
    """Returns the key of a saved sentence. An editor may give its name to another, which must not get its draft."""
    return f"{SAVED}{entry.span.key}:{entry.name}"


class Project:
    """A project gives the values that steps change, and carries steps out. Its caller holds the learner's lock."""

    def __init__(self, base: Tagger, journal: Journal) -> None:
        self._journal = journal
        self.discards = Discards(journal.path.with_name(f"{journal.path.name}.discarded"))
        self.history = History(journal.path.with_name(f"{journal.path.name}.history"), self._took_effect)
        self.learner = Learner(base, journal, self.history.former)

    def value(self, shelf: Shelf, key: str) -> Any:
        """Returns the present value in the form that a `Change` has."""
        if shelf == "saved":
            return (entry := self._journal.named.get(key)) and entry.text
        if shelf == "discarded":
            return (span := self.discards.spans.get(key)) and list(span)
        return self.history.shelves[shelf].get(key)

    def entry(self, key: str) -> Entry | None:
        """Returns the saved sentence that has this key."""
        entry = self._journal.named.get(_name_in(key))
        return entry if entry and key_of(entry) == key else None

    def draft(self, key: str) -> Draft | None:
        """Returns the stored draft that has this key."""
        return (data := self.value("drafts", key)) and Draft.unpacked(data)

    def change(self, shelf: Shelf, key: str, value: Any) -> Change:
        """Returns the change from the present value to this one."""
        return Change(shelf, key, self.value(shelf, key), value.packed() if isinstance(value, Draft) else value)

    def next_step(self, reviewer: str, direction: Direction) -> Step | None:
        """Returns the step to undo or redo. Those that another reviewer has built on are passed over."""
        steps = self.history.steps(reviewer, direction)
        possible = partial(self._is_possible, direction=direction)
        for at, step in enumerate(steps):
            if possible(step):
                return step
            # The edits of a sentence that was accepted are further down, and may be what stands in the step's way.
            keys = {change.key for change in step.changes[:3] if change.shelf == "drafts" and step.kind == "other"}
            keys |= self._stranded(step.towards(direction)) if step.kind != "bulk" else set()
            edits = (own for own in steps[at + 1 :] if own.kind == "edit" and own.shown[0] in keys)
            if found := next(filter(possible, edits), None) if keys else None:
                return found
        return None

    def blocked_step(self, reviewer: str, direction: Direction) -> Step | None:
        """Returns the reviewer's last step if it cannot be undone, or redone, since its sentence has changed."""
        steps = self.history.steps(reviewer, direction)
        return steps[0] if steps and not self._is_possible(steps[0], direction) else None

    def reversal(self, request: str, step: Step, direction: Direction) -> Event:
        """Returns the event that undoes or redoes a step, or as much of a bulk change as still can be."""
        left_out = tuple(at for at, change in enumerate(step.towards(direction)) if not self._fits(change))
        return Event(request, step, direction, left_out)

    def commit(self, event: Event) -> None:
        """Carries out all of the event or none of it, even if a write fails or the process is killed."""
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
        changes = step.towards(direction)
        if step.kind == "bulk":
            return any(map(self._fits, changes))
        return all(map(self._fits, changes)) and not self._stranded(changes)

    def _stranded(self, changes: list[Change]) -> set[str]:
        """Returns the keys that would be left with edits but no saved sentence, or discarded with no draft."""
        drafts, named = self.history.shelves["drafts"], self._journal.named
        saved, drafted, discarded = (
            {own.key: own.after for own in changes if own.shelf == shelf} for shelf in ("saved", "drafts", "discarded")
        )
        leaving = {key_of(named[name]) for name, text in saved.items() if not text and name in named}
        edited = {key for key in (*leaving, *drafted) if key.startswith(SAVED) and drafted.get(key, drafts.get(key))}
        homeless = {key for key in edited if not saved.get(_name_in(key), self.entry(key))}
        marked = (key for key in (*discarded, *drafted) if discarded.get(key, self.discards.spans.get(key)))
        return homeless | {key for key in marked if not drafted.get(key, drafts.get(key))}

    def _fits(self, change: Change) -> bool:
        return bool(self.value(change.shelf, change.key) == change.before)

    def _took_effect(self, changes: list[Change]) -> bool:
        """Tells whether a step was carried out in full. The corpus is written last."""
        for shelf in "saved", "discarded":
            if own := [change for change in changes if change.shelf == shelf]:
                return not all(map(self._fits, own))
        return True


def _name_in(key: str) -> str:
    return key.split(":", 2)[-1]
