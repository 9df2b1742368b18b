"""Cuts a network down to what stock Hunspell reads rightly: one prefix and two suffixes.

Hunspell lets a prefix go with any suffix of the same stem, where hunlex follows one chain. So here no entry names a
prefix. A prefixed word has its own copy of its first suffix, an empty one if need be, and CIRCUMFIX ties the two.
"""

import re
from collections import defaultdict
from functools import cache

from spacy_hunmorph.analyzer.data.escapes import PATTERN_MARK
from spacy_hunmorph.hunlex.build.conditions import condition
from spacy_hunmorph.hunlex.build.linking import CIRCUMFIX
from spacy_hunmorph.hunlex.build.network import SUFFIX, Label, Network, Numbers

_is_writable = re.compile(r"(?!0\Z)[^\s/%]*\Z").match

Prefixes = frozenset[Label]  # that go together: with the same rules after them, and all free or all bound


class Portable:
    """Makes the portable `network` from a full one, and then lists its `omissions`."""

    def __init__(self, source: Network) -> None:
        self._source, self._result = source, Network()
        self._lost: defaultdict[str, set[object]] = defaultdict(set)
        self._labels = [self._stock(label, rule) for rule, (label, _) in enumerate(source.rules)]
        self._split, self._keys = cache(self._find_split), cache(self._find_keys)
        self._first, self._second = cache(self._first_suffixes), cache(self._second_suffixes)
        self._tied, self._prefix_rules = cache(self._tied_suffixes), cache(self._find_prefix_rules)

    def network(self) -> Network:
        opening = cache(self._opening)
        for label, state in self._source.entries:
            if self._has_place(label, label) and re.search(r"\t|\\| \S\S:|\A[ /]| \Z", label.text):
                self._lost["entries with characters that the format cannot hold"].add(label)
            elif self._has_place(label, label):
                self._result.entries.append((label._replace(marks=()), opening(state)))
        result = self._result.minimal()
        result.rules = [(own._replace(is_free=own.is_free and own.kind == SUFFIX), to) for own, to in result.rules]
        return result

    def omissions(self) -> list[str]:
        return [f"{what}: {len(subjects):,}" for what, subjects in sorted(self._lost.items()) if subjects]

    def _has_place(self, label: Label, subject: object) -> bool:
        kinds = {kind for kind, _ in label.marks}
        if "guess" in kinds:
            self._lost["templates for guessing"].add(subject)
        elif kinds & {"head", "modifier"}:
            self._lost["compounding, on entries and rules"].add(subject)
        return "guess" not in kinds

    def _stock(self, label: Label, rule: int) -> list[Label]:
        if not self._has_place(label, rule):
            return []
        if condition(label.pattern).startswith(PATTERN_MARK) or not (
            _is_writable(label.text) and _is_writable(label.strip)
        ):
            self._lost["rules whose pattern or text the format cannot hold"].add(rule)
            return []
        return [label._replace(marks=())]

    def _find_split(self, state: int) -> tuple[list[tuple[Label, int]], dict[Prefixes, list[tuple[bool, int]]]]:
        """A state's suffixes; and its prefixes, with whether they are free and what follows them."""
        suffixes, groups = [], defaultdict(set)
        for rule in self._source.states[state].tolist():
            onward = self._source.rules[rule][1]
            for label in self._labels[rule]:
                if label.kind == SUFFIX:
                    suffixes.append((label, onward))
                else:
                    groups[label.is_free, onward].add(label._replace(is_free=False, marks=(CIRCUMFIX,)))
        prefixes = defaultdict(list)
        for outcome, labels in groups.items():
            prefixes[frozenset(labels)].append(outcome)
        return suffixes, dict(prefixes)

    def _find_keys(self, state: int, depth: int) -> set[Prefixes]:
        """The prefixes that come within so many suffixes."""
        suffixes, prefixes = self._split(state)
        onward = {onward for _, onward in suffixes} if depth else set()
        return set(prefixes).union(*(self._keys(other, depth - 1) for other in onward))

    def _opening(self, state: int) -> int:
        tied = (self._tied(state, key) for key in self._keys(state, 2))
        return self._result.add_state([self._first(state, None), *tied])

    def _first_suffixes(self, state: int, key: Prefixes | None) -> Numbers:
        """Where the prefix, if there is one, has already come."""
        suffixes, _ = self._split(state)
        if key and self._keys(state, 2):
            self._lost["continuations that lead to a second prefix"].add(state)
        return self._result.numbers(self._inner(label, onward, key, False) for label, onward in suffixes)

    def _tied_suffixes(self, state: int, key: Prefixes) -> Numbers:
        suffixes, prefixes = self._split(state)
        rules = [
            self._inner(label._replace(is_free=self._ends(onward, key)), onward, key, True)
            for label, onward in suffixes
            if key in self._keys(onward, 1)
        ]
        rules += [self._inner(Label(SUFFIX, ""), 0, key, False)] * self._ends(state, key)
        return self._result.union(
            [self._result.numbers(rules), *(self._first(s, key) for _, s in prefixes.get(key, ()))]
        )

    def _inner(self, label: Label, onward: int, key: Prefixes | None, is_due: bool) -> tuple[Label, int]:
        return label._replace(marks=(CIRCUMFIX,) if key else ()), self._second(onward, key, is_due)

    def _second_suffixes(self, state: int, key: Prefixes | None, is_due: bool) -> int:
        """`is_due` says that the prefix has yet to come, before this suffix or after it."""
        suffixes, prefixes = self._split(state)
        if key and is_due:
            suffixes = [(label._replace(is_free=True), 0) for label, onward in suffixes if self._ends(onward, key)]
            suffixes += [rule for _, onward in prefixes.get(key, ()) for rule in self._split(onward)[0]]
        self._lost["rules that lose a third suffix"].update(
            label for label, onward in suffixes if self._split(onward)[0]
        )
        last = self._result.numbers((label, 0) for label, _ in suffixes if label.is_free)
        return self._result.add_state([last, *([self._prefix_rules(key)] if key else [])])

    def _ends(self, state: int, key: Prefixes) -> bool:
        return any(is_free for is_free, _ in self._split(state)[1].get(key, ()))

    def _find_prefix_rules(self, key: Prefixes) -> Numbers:
        # Free for now, or `minimal` would drop them as dead ends.
        return self._result.numbers((label._replace(is_free=True), 0) for label in key)
