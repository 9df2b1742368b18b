"""Every step that the reviewers have taken, and the drafts that the steps have made, in a file beside the corpus.

The file has a JSON object a line: first the version with the state when it was last written whole, and then each
step, undo or redo since. A step is a list of changes with their values before and after, so all are undone alike.
"""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any, Literal, NamedTuple

from purepos import CorpusError
from purepos.formats.output import append, replacing
from purepos.formats.text import read_lines
from spacy_hunmorph.review.drafts import Draft

VERSION = 1
MOST_STEPS = 500  # that a reviewer can undo
MOST_REQUESTS = 1000  # that are known again if they are repeated
LEAST_REWRITTEN = 10_000_000  # bytes

# The corpus and the list of discards have files of their own, and the other two are kept here.
Shelf = Literal["saved", "discarded", "drafts", "skipped"]
Kind = Literal["edit", "finish", "bulk", "other"]  # to finish is to accept or save a sentence
Direction = Literal["undo", "redo"]


class Change(NamedTuple):
    """Of one value, as plain data. None is for none."""

    shelf: Shelf
    key: str
    before: Any
    after: Any
    place: int | None = None  # in the corpus, of a sentence that leaves it

    def reversed(self) -> "Change":
        return self._replace(before=self.after, after=self.before)


class Step(NamedTuple):
    """One action of a reviewer."""

    id: str  # that of its request
    reviewer: str
    kind: Kind
    title: str
    changes: list[Change]
    shown: tuple[str | None, str | None]  # the sentence to show before it and after it; "" is the next, None any
    word: int = 0

    def towards(self, direction: Direction) -> list[Change]:
        return self.changes if direction == "redo" else [change.reversed() for change in reversed(self.changes)]


class Event(NamedTuple):
    """A line of the file."""

    request: str
    step: Step
    direction: Direction | None = None  # None for a new step
    left_out: tuple[int, ...] = ()  # of a bulk step, the changes that others have built on
    begun: tuple[Change, ...] = ()  # blank drafts that the step starts from, and that undoing it leaves

    @property
    def changes(self) -> list[Change]:
        left_out = set(self.left_out)
        return [own for at, own in enumerate(self.step.towards(self.direction or "redo")) if at not in left_out]


class History:
    """Its caller sees to it that one thread writes at a time."""

    def __init__(self, path: Path, took_effect: Callable[[list[Change]], bool]) -> None:
        """A step is written here before it changes another file, so the last one may not have come that far."""
        self._path, self._size, self._whole_size = path, 0, 0
        self.shelves: dict[str, dict[str, Any]] = {"drafts": {}, "skipped": {}}  # the last changed last
        self.former: dict[str, None] = {}  # the sentences that the corpus once had
        self.requests: dict[str, None] = {}
        self._stacks = {way: defaultdict[str, list[Step]](list) for way in ("undo", "redo")}
        if path.exists() and path.stat().st_size:
            try:
                self._read(took_effect)
            except CorpusError:
                raise
            except (ValueError, LookupError, TypeError, AttributeError, StopIteration):
                advice = "move it away to go on without the drafts and the undo list; the corpus is not affected"
                raise CorpusError(f"{path} is damaged; {advice}") from None
            with suppress(OSError):  # it is tried again at the first step
                self._write_whole()

    def steps(self, reviewer: str, direction: Direction) -> list[Step]:
        """Those that could be undone, or redone, the next one first."""
        return self._stacks[direction].get(reviewer, [])[::-1]

    def record(self, event: Event, carry_out: Callable[[], None]) -> None:
        """Writes the event, and then has it carried out in the other files. If either fails, it has not happened."""
        if not self._size or not self._path.exists() or self._size > max(LEAST_REWRITTEN, 2 * self._whole_size):
            self._write_whole()
        step = event.step._asdict() if event.direction is None else event.step.id
        line = _line({**event._asdict(), "step": step, "reviewer": event.step.reviewer})
        append(self._path, line, self._size)
        try:
            carry_out()
        except BaseException:
            with suppress(OSError):
                append(self._path, b"", self._size)
            raise
        self._size += len(line)
        self._apply(event)

    def _apply(self, event: Event) -> None:
        step, (undo, redo) = event.step, (stack[event.step.reviewer] for stack in self._stacks.values())
        for shelf, key, before, after, _ in *event.begun, *event.changes:
            if shelf in self.shelves:
                self.shelves[shelf].pop(key, None)
                self.shelves[shelf].update({} if after is None else {key: after})
            elif shelf == "saved" and before:
                self.former[before] = None
        if event.direction is None:
            redo.clear()
        else:
            (undo if event.direction == "undo" else redo).remove(step)
        (redo if event.direction == "undo" else undo).append(step)
        if step.kind == "finish" and event.direction != "undo":
            # Undo then goes back sentence by sentence, and each keeps its corrections.
            undo.sort(key=lambda own: not (own.kind == "edit" and own.shown[0] == step.shown[0]))
        del undo[:-MOST_STEPS]
        self.requests[event.request] = None
        if len(self.requests) > MOST_REQUESTS:
            del self.requests[next(iter(self.requests))]

    def _read(self, took_effect: Callable[[list[Change]], bool]) -> None:
        with open(self._path, "rb") as file:
            is_ours = file.read(2) == b'{"'
            file.seek(0)
            # Only an editor would have saved it in another encoding.
            lines = list(filter(str.strip, map(bytes.decode, file) if is_ours else read_lines(self._path)))
        state = json.loads(lines[0])
        if (version := state["hunmorph_history"]) > VERSION:
            raise CorpusError(f"{self._path} has format {version}, and this release reads up to {VERSION}; upgrade it")
        self.shelves = {name: dict(state[name]) for name in self.shelves}
        self.former, self.requests = dict.fromkeys(state["former"]), dict.fromkeys(state["requests"])
        for direction, stacks in self._stacks.items():
            for step in map(_step, state[direction]):
                stacks[step.reviewer].append(step)
        for number, line in enumerate(lines[1:], 2):
            try:
                data = json.loads(line)
            except ValueError:
                if number < len(lines):
                    raise
                break  # a crash cut it short, so it was never confirmed
            event = self._event(data)
            if number < len(lines) or took_effect(event.changes):
                self._apply(event)
        for draft in map(Draft.unpacked, self.shelves["drafts"].values()):
            if len(draft.given) != len(draft.work):
                raise ValueError

    def _event(self, data: dict[str, Any]) -> Event:
        if direction := data["direction"]:
            step = next(own for own in self.steps(data["reviewer"], direction) if own.id == data["step"])
        else:
            step = _step(data["step"])
        return Event(data["request"], step, direction, tuple(data["left_out"]), tuple(_changes(data["begun"])))

    def _write_whole(self) -> None:
        steps = {way: [step._asdict() for own in self._stacks[way].values() for step in own] for way in self._stacks}
        lists = {"former": list(self.former), "requests": list(self.requests)}
        line = _line({"hunmorph_history": VERSION, **self.shelves, **lists, **steps})
        with replacing(self._path) as file:
            file.write(line)
        self._size = self._whole_size = len(line)


def _step(data: dict[str, Any]) -> Step:
    return Step(**{**data, "changes": _changes(data["changes"]), "shown": tuple(data["shown"])})


def _changes(data: Iterable[list[Any]]) -> list[Change]:
    return [Change(*change) for change in data]


def _line(data: object) -> bytes:
    return json.dumps(data, separators=(",", ":")).encode() + b"\n"
