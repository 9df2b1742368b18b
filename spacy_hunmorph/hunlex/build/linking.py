"""From an expansion's items to the entries and rules of a network."""

import re
from collections.abc import Iterator
from functools import cache

import numpy as np

from spacy_hunmorph.analyzer.search.word_search import MAX_WORD_LENGTH
from spacy_hunmorph.hunlex.build.conditions import alternatives
from spacy_hunmorph.hunlex.build.expansion import Application, Continuation, Expansion, OutputItem
from spacy_hunmorph.hunlex.build.network import PREFIX, STEM, SUFFIX, Label, Network, Numbers
from spacy_hunmorph.hunlex.errors import error
from spacy_hunmorph.hunlex.parse.description import Description, Rule
from spacy_hunmorph.hunlex.parse.items import NO_NOTES
from spacy_hunmorph.hunlex.parse.operations import Affixing, Side

MAX_ENTRIES = 10_000_000
MAX_STATES = 200_000

CIRCUMFIX = ("circumfix", "")


class Linker:
    """Expands every stem, and then every continuation that they reach, into one network."""

    def __init__(self, description: Description) -> None:
        self._description = description
        self._expansion = Expansion(description)
        self._network = Network()
        self._states: dict[Continuation, int] = {frozenset(): 0}
        self._pending: list[Continuation] = []
        self._affixes: dict[OutputItem, tuple[list[Label], list[int]]] = {}
        self._rules = cache(self._find_rules)

    def network(self) -> Network:
        network, named = self._network, set[str]()
        for stem in self._description.stems():
            named |= stem.successors
            output_items = (output for output in self._expansion.entries(stem) if output.item.form)
            network.entries += [(self._entry(output, stem), self._state(output)) for output in output_items]
            if len(network.entries) > MAX_ENTRIES:
                raise error(stem.place, f"the dictionary has over {MAX_ENTRIES:,} entries by now; lower min_level")
        while self._pending:
            continuation = self._pending.pop()
            network.states[self._states[continuation]] = network.union(map(self._rules, continuation))
        self._warn_of_idle_morphs(self._expansion.reach(named))
        return network.minimal()

    def _state(self, output: OutputItem) -> int:
        if output.continuation not in self._states:
            if len(self._states) > MAX_STATES:
                raise error(output.last.place, f"features and RECURSION: make over {MAX_STATES:,} continuations")
            self._states[output.continuation] = self._network.add_state()
            self._pending.append(output.continuation)
        return self._states[output.continuation]

    def _entry(self, output: OutputItem, stem: Rule) -> Label:
        item = output.item
        assert isinstance(item.form, str)
        if len(item.form) > MAX_WORD_LENGTH:
            raise error(stem.place, f"this makes an entry of more than {MAX_WORD_LENGTH} characters")
        word = re.sub(r"\*+", "*", item.form) if item.notes.is_guess else item.form
        # An entry with no name has its lemma from the grammar, in a tag.
        lemma = item.lemma or re.split(r"[^\w'-]", item.tag)[0] or word
        label = _label(STEM, word, output)._replace(lemma="" if self._description.options.mode == "spelling" else lemma)
        return label._replace(kept=(item.kept,)) if isinstance(item.kept, str) else label

    def _find_rules(self, first: Application) -> Numbers:
        numbers: list[int] = []
        halves: dict[Label, list[int]] = {}
        for output in self._expansion.cluster(first):
            if output not in self._affixes:
                self._affixes[output] = self._affix(output, first.rule)
            prefixes, own = self._affixes[output]
            for prefix in prefixes:
                halves.setdefault(prefix, []).extend(own)
            if not prefixes:
                numbers += own
        network = self._network
        prefixed = [(prefix, network.add_state([np.array(own, np.int64)])) for prefix, own in halves.items()]
        return np.append(network.numbers(prefixed), np.array(numbers, np.int64))

    def _affix(self, output: OutputItem, first: Rule) -> tuple[list[Label], list[int]]:
        """Its rules; of a circumfix, the bound prefixes and the rules that follow them."""
        form, state = output.item.form, self._state(output)
        if not isinstance(form, Affixing):
            advice = "give it a level no higher than that of the morph before it"
            raise error(output.last.place, f"a substitution cannot begin an affix; {advice}")
        prefixes, suffixes = (list(_sides(output, kind, first)) for kind in (PREFIX, SUFFIX))
        if not (prefixes and suffixes):
            return [], self._network.numbers((label, state) for label in prefixes + suffixes).tolist()
        bound = [
            Label(
                PREFIX, prefix.text, prefix.strip, prefix.pattern, kept=prefix.kept, is_free=False, marks=(CIRCUMFIX,)
            )
            for prefix in prefixes
        ]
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


def _label(kind: str, text: str, output: OutputItem) -> Label:
    item, last = output.item, output.last
    label = Label(kind, text, tag=item.tag, cuts=item.cuts or (), is_free=last.is_free)
    if item.notes is NO_NOTES and not last.modifiers:
        return label
    heads, is_guess, structure = item.notes
    marks = [*(("head", name) for name in heads), *(("modifier", name) for name in last.modifiers)]
    return label._replace(structure=str(structure), marks=tuple(sorted(marks + [("guess", "")] * is_guess)))


def _sides(output: OutputItem, kind: str, first: Rule) -> Iterator[Label]:
    """The rules for one side of an affix: one for each text that its CLIP may take off."""
    form, kept = output.item.form, output.item.kept
    assert isinstance(form, Affixing)
    is_prefix = kind == PREFIX
    if (side := form.side(is_prefix)) is None:
        return
    text = side.text.replace("*", "") if output.item.notes.is_guess else side.text
    kept_side = kept.side(is_prefix) if isinstance(kept, Affixing) else None
    try:
        pairs = alternatives(side.pattern, side.clip, is_prefix)
    except ValueError:
        advice = f"spell out the {side.clip} letters in its MATCH:, or merge it by a lower level"
        raise error(first.place, f"an affix that clips must say what it takes off; {advice}") from None
    for strip, pattern in pairs:
        label = _label(kind, text, output)._replace(strip=strip, pattern=pattern)
        yield label._replace(kept=(_kept_text(kept_side, strip),)) if kept_side else label


def _kept_text(kept: Side, strip: str) -> str:
    return kept.text if kept.clip else strip + kept.text
