"""Entries and affix rules, each with the set of rules that may follow it; and the least such network.

It is an automaton whose states are sets of rules, and it is minimised by splitting classes of states until none splits.
If "cat" and "dog" may each be followed by "s" alone, they end up with one state, and so with one flag.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.int64]

STEM, PREFIX, SUFFIX = "stem", "prefix", "suffix"


class Label(NamedTuple):
    """All of an entry or a rule but its continuation."""

    kind: str
    text: str
    strip: str = ""
    pattern: str = ""
    tag: str = ""
    lemma: str = ""
    kept: tuple[str, ...] = ()  # what a stemmer leaves of the text, if it leaves anything
    structure: str = ""
    cuts: tuple[tuple[int, int], ...] = ()
    is_free: bool = True
    marks: tuple[tuple[str, str], ...] = ()  # a kind and a name each: compound classes, guess, circumfix


@dataclass
class Network:
    """A state is a set of rules, by their numbers. State 0 is empty."""

    entries: list[tuple[Label, int]] = field(default_factory=list)
    rules: list[tuple[Label, int]] = field(default_factory=list)
    states: list[Numbers] = field(default_factory=lambda: [np.zeros(0, np.int64)])
    _numbers: dict[tuple[Label, int], int] = field(default_factory=dict)

    def numbers(self, rules: Iterable[tuple[Label, int]]) -> Numbers:
        found = []
        for rule in rules:
            found.append(self._numbers.setdefault(rule, len(self.rules)))
            if found[-1] == len(self.rules):
                self.rules.append(rule)
        return np.array(found, np.int64)

    def add_state(self, parts: Iterable[Numbers] = ()) -> int:
        self.states.append(self.union(parts))
        return len(self.states) - 1

    def union(self, parts: Iterable[Numbers]) -> Numbers:
        return _distinct(np.concatenate([self.states[0], *parts]))

    def minimal(self) -> "Network":
        """With no dead end and no rule twice, in an order that depends on the content alone."""
        entries = self._fused_entries()
        labels = sorted({label for label, _ in self.rules})
        ranks = {label: rank for rank, label in enumerate(labels)}
        rank = np.array([ranks[label] for label, _ in self.rules], np.int64)
        target = np.array([state for _, state in self.rules], np.int64)
        states = self._without_dead_ends(target)

        # Split the states until those of a class have the same rules, with continuations in the same classes.
        classes, count = np.zeros(len(states), np.int64), 0
        while True:
            keys = rank * len(states) + classes[target]
            contents = [_distinct(keys[rules]).astype(">i8").tobytes() for rules in states]
            order = {content: number for number, content in enumerate(sorted(set(contents)))}
            classes = np.array([order[content] for content in contents], np.int64)
            if len(order) == count:
                break
            count = len(order)

        keys = rank * len(states) + classes[target]
        members = dict(zip(classes.tolist(), states, strict=True))
        live = [(label, int(classes[state])) for label, state in entries if len(states[state]) or may_end(label)]
        used, new = set[int](), {0, *(state for _, state in live)}
        while new:
            used |= new
            new = set(classes[target[self.union(members[state] for state in new)]].tolist()) - used
        renumbered = {state: number for number, state in enumerate(sorted(used))}
        kept = _distinct(keys[self.union(members[state] for state in used)])
        return Network(
            sorted((label, renumbered[state]) for label, state in live),
            [(labels[key // len(states)], renumbered[key % len(states)]) for key in kept.tolist()],
            [np.searchsorted(kept, _distinct(keys[members[state]])) for state in renumbered],
        )

    def flags(self) -> Numbers:
        """By rule. Rules on one side share a flag when exactly the same states hold them."""
        groups = np.array([label.kind == SUFFIX for label, _ in self.rules], np.int64)
        for rules in self.states:
            groups[rules] = np.unique(groups[rules], return_inverse=True)[1] + groups.max(initial=0) + 1
        return np.unique(groups, return_inverse=True)[1]

    def _fused_entries(self) -> list[tuple[Label, int]]:
        """Entries that differ only in what may follow them become one."""
        groups: dict[Label, list[tuple[Label, int]]] = {}
        for entry in self.entries:
            # A head's class holds for all that follows it, so it must not spread to another's continuations.
            own = tuple(mark for mark in entry[0].marks if mark[0] != "modifier")
            groups.setdefault(entry[0]._replace(is_free=False, marks=own), []).append(entry)
        unions: dict[frozenset[int], int] = {}
        fused = []
        for label, group in groups.items():
            states = frozenset(state for _, state in group)
            if states not in unions:
                unions[states] = self.add_state(self.states[state] for state in states)
            marks = tuple(sorted({mark for own, _ in group for mark in own.marks}))
            fused.append((label._replace(is_free=any(own.is_free for own, _ in group), marks=marks), unions[states]))
        return fused

    def _without_dead_ends(self, target: Numbers) -> list[Numbers]:
        is_live = np.array([may_end(label) for label, _ in self.rules], bool)
        while True:
            leads_on = np.array([is_live[rules].any() for rules in self.states])[target]
            if not (leads_on & ~is_live).any():
                return [rules[is_live[rules]] for rules in self.states]
            is_live |= leads_on


def may_end(label: Label) -> bool:
    """Whether a word, or a member of a compound, may end with this entry or rule."""
    return label.is_free or any(kind == "modifier" for kind, _ in label.marks)


def _distinct(numbers: Numbers) -> Numbers:
    """Several times as fast as `np.unique`, which hashes."""
    numbers = np.sort(numbers)
    return numbers.compress(np.diff(numbers, prepend=-1) != 0)
