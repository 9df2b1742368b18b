"""From an expansion's items to the entries and rules of a network."""

import re
from collections.abc import Iterator
from functools import cache

import numpy as np

from spacy_hunmorph.analyzer.search.word_search import MAX_WORD_LENGTH
from spacy_hunmorph.hunlex.build.conditions import alternatives
from spacy_hunmorph.hunlex.build.expansion import Continuation, Expansion, Point, Start
from spacy_hunmorph.hunlex.build.network import PREFIX, STEM, SUFFIX, Label, Network, Numbers
from spacy_hunmorph.hunlex.errors import error
from spacy_hunmorph.hunlex.parse.description import Description, Rule
from spacy_hunmorph.hunlex.parse.items import NO_NOTES
from spacy_hunmorph.hunlex.parse.operations import Affixing, Side

MAX_ENTRIES = 10_000_000
MAX_STATES = 200_000

CIRCUMFIX = ("circumfix", "")


class Linker:
    def __init__(self, description: Description) -> None:
        self._description = description
        self._expansion = Expansion(description)
        self._network = Network()
        self._states: dict[Continuation, int] = {frozenset(): 0}
        self._pending: list[Continuation] = []
        self._affixes: dict[Point, tuple[list[Label], list[int]]] = {}
        self._rules = cache(self._find_rules)

    def network(self) -> Network:
        network, named = self._network, set[str]()
        for stem in self._description.stems():
            named |= stem.successors
            points = (point for point in self._expansion.entries(stem) if point.item.form)
            network.entries += [(self._entry(point, stem), self._state(point)) for point in points]
            if len(network.entries) > MAX_ENTRIES:
                raise error(stem.place, f"the dictionary has over {MAX_ENTRIES:,} entries by now; lower min_level")
        while self._pending:
            continuation = self._pending.pop()
            network.states[self._states[continuation]] = network.union(map(self._rules, continuation))
        self._warn_of_idle_morphs(self._expansion.reach(named))
        return network.minimal()

    def _state(self, point: Point) -> int:
        if point.continuation not in self._states:
            if len(self._states) > MAX_STATES:
                raise error(point.last.place, f"features and RECURSION: make over {MAX_STATES:,} continuations")
            self._states[point.continuation] = self._network.add_state()
            self._pending.append(point.continuation)
        return self._states[point.continuation]

    def _entry(self, point: Point, stem: Rule) -> Label:
        item = point.item
        assert isinstance(item.form, str)
        if len(item.form) > MAX_WORD_LENGTH:
            raise error(stem.place, f"this makes an entry of more than {MAX_WORD_LENGTH} characters")
        word = re.sub(r"\*+", "*", item.form) if item.notes.is_guess else item.form
        # An entry with no name has its lemma from the grammar, in a tag.
        lemma = item.lemma or re.split(r"[^\w'-]", item.tag)[0] or word
        label = _label(STEM, word, point)._replace(lemma="" if self._description.options.mode == "spelling" else lemma)
        return label._replace(kept=(item.kept,)) if isinstance(item.kept, str) else label

    def _find_rules(self, first: Start) -> Numbers:
        numbers: list[int] = []
        halves: dict[Label, list[int]] = {}
        for point in self._expansion.cluster(first):
            if point not in self._affixes:
                self._affixes[point] = self._affix(point, first.rule)
            prefixes, own = self._affixes[point]
            for prefix in prefixes:
                halves.setdefault(prefix, []).extend(own)
            if not prefixes:
                numbers += own
        network = self._network
        prefixed = [(prefix, network.add_state([np.array(own, np.int64)])) for prefix, own in halves.items()]
        return np.append(network.numbers(prefixed), np.array(numbers, np.int64))

    def _affix(self, point: Point, first: Rule) -> tuple[list[Label], list[int]]:
        """Its rules; of a circumfix, the bound prefixes and the rules that follow them."""
        form, state = point.item.form, self._state(point)
        if not isinstance(form, Affixing):
            mend = "give it a level no higher than that of the morph before it"
            raise error(point.last.place, f"a substitution cannot begin an affix; {mend}")
        prefixes, suffixes = (list(_sides(point, kind, first)) for kind in (PREFIX, SUFFIX))
        if not (prefixes and suffixes):
            return [], self._network.numbers((label, state) for label in prefixes + suffixes).tolist()
        bound = [Label(*prefix[:4], kept=prefix.kept, is_free=False, marks=(CIRCUMFIX,)) for prefix in prefixes]
        halves = ((suffix._replace(marks=(CIRCUMFIX, *suffix.marks)), state) for suffix in suffixes)
        return bound, self._network.numbers(halves).tolist()

    def _warn_of_idle_morphs(self, reached: set[str]) -> None:
        description = self._description
        if description.options.exclude_morphs or description.options.exclude_usage:
            return
        for morph, place in description.folder.declarations.items():
            if morph in description.morphs and morph not in reached:
                problem = f"{morph} cannot be reached from the lexicon; name it in an OUT: block"
                description.warnings.add(("idle", morph), description.places[morph], problem)
            elif morph not in description.morphs and morph in reached:
                description.warnings.add(("idle", morph), place, f"{morph} is used, but the grammar does not define it")


def _label(kind: str, text: str, point: Point) -> Label:
    item, last = point.item, point.last
    label = Label(kind, text, tag=item.tag, cuts=item.cuts or (), is_free=last.is_free)
    if item.notes is NO_NOTES and not last.modifiers:
        return label
    heads, is_guess, structure = item.notes
    marks = [*(("head", name) for name in heads), *(("modifier", name) for name in last.modifiers)]
    return label._replace(structure=str(structure), marks=tuple(sorted(marks + [("guess", "")] * is_guess)))


def _sides(point: Point, kind: str, first: Rule) -> Iterator[Label]:
    """The rules for one side of an affix: one for each text that its CLIP may take off."""
    form, kept = point.item.form, point.item.kept
    assert isinstance(form, Affixing)
    is_prefix = kind == PREFIX
    if (side := form[not is_prefix]) is None:
        return
    text = side.text.replace("*", "") if point.item.notes.is_guess else side.text
    kept_side = kept[not is_prefix] if isinstance(kept, Affixing) else None
    try:
        pairs = alternatives(side.pattern, side.clip, is_prefix)
    except ValueError:
        mend = f"spell out the {side.clip} letters in its MATCH:, or merge it by a lower level"
        raise error(first.place, f"an affix that clips must say what it takes off; {mend}") from None
    for strip, pattern in pairs:
        label = _label(kind, text, point)._replace(strip=strip, pattern=pattern)
        yield label._replace(kept=(_kept_text(kept_side, strip),)) if kept_side else label


def _kept_text(kept: Side, strip: str) -> str:
    return kept.text if kept.clip else strip + kept.text
