"""Turns a network into a lexicon for the allomorph engine.

An item gets an allomorph for each way in which later rules cut it, and is split where its merged morphs meet. A prefix
becomes two morphs: its text before the stem, and an empty suffix at its place in the chain.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from functools import cache
from itertools import pairwise

from spacy_hunmorph.analyzer.engines.allomorphs import lexicon
from spacy_hunmorph.analyzer.engines.allomorphs.lexicon import Allomorph, AllomorphLexicon
from spacy_hunmorph.hunlex.build.network import PREFIX, SUFFIX, Label, Network
from spacy_hunmorph.hunlex.errors import DescriptionError
from spacy_hunmorph.hunlex.write.demands import NO_DEMAND, Demand, Outcomes, demand_of

MAX_DEMANDS = 20_000

Offer = tuple[int, int]  # the sets of classes and of shapes
MorphRow = tuple[tuple[Allomorph, ...], Offer]
Variants = dict[tuple[int, Demand], frozenset[Demand]]  # by letters lost and own demand, the demands that it meets


def lexicon_of(network: Network, compounds: list[tuple[str, str]]) -> AllomorphLexicon:
    """The allomorphs that make the same words as the network. `compounds` are pairs of compound classes."""
    return _Builder(network, compounds).lexicon()


class _Builder:
    def __init__(self, network: Network, compounds: list[tuple[str, str]]) -> None:
        self._network, self._compounds = network, compounds
        flags = network.flags()
        self._rules = [
            (*rule, flag) for rule, flag in zip(network.rules, flags.tolist(), strict=True) if _is_real(rule[0])
        ]
        self._flags = [sorted(set(flags[rules].tolist())) for rules in network.states]
        self._classes: dict[Hashable, int] = {"end": lexicon.END}
        self._sets: dict[frozenset[int], int] = {frozenset(): 0}
        self._morphs: dict[Allomorph, None] = {}
        self._offer, self._variants = cache(self._find_offer), cache(self._find_variants)
        self._outcomes, shapes = self._settle_demands()
        self._fronts, fronts = self._front_demands()
        self._any_front = Outcomes((demand, demand) for demand in fronts)
        self._shapes, self._front_numbers = _numbered(shapes), _numbered(fronts)

    def lexicon(self) -> AllomorphLexicon:
        paths = list(self._prefixes())
        for label, state in self._network.entries:
            paths += self._entry(label, state) if _is_real(label) else ()
        for label, state, flag in self._rules:
            paths += self._suffix(label, state, flag, lexicon.NO_LINK) if label.kind == SUFFIX else ()
        self._morphs.update(dict.fromkeys(self._branches(paths)))
        return AllomorphLexicon(list(self._morphs), list(self._sets))

    def _settle_demands(self) -> tuple[list[Outcomes], set[Demand]]:
        """By state, all that may be demanded of an item that leads to it."""
        demands: defaultdict[int, set[Demand]] = defaultdict(set)
        while True:
            size = sum(map(len, demands.values()))
            merged = ({NO_DEMAND}.union(*(demands[flag] for flag in flags)) for flags in self._flags)
            outcomes = cache(lambda own: Outcomes((demand, demand) for demand in own))
            self._outcomes = [outcomes(frozenset(own)) for own in merged]
            for label, state, flag in self._rules:
                demands[flag].update(demand for _, demand in self._suffix_variants(label, state))
            if sum(map(len, demands.values())) == size:
                return self._outcomes, {NO_DEMAND}.union(*demands.values())
            if max(map(len, demands.values())) > MAX_DEMANDS:
                raise DescriptionError(f"the patterns combine in over {MAX_DEMANDS:,} ways; use features for some")

    def _front_demands(self) -> tuple[list[Outcomes], set[Demand]]:
        """By state, those of the prefixes that may come at any distance. One must be settled by the next morph."""
        demands: defaultdict[int, set[Demand]] = defaultdict(set)
        onward = {(flag, state) for _, state, flag in self._rules}
        for label, _, flag in self._rules:
            demands[flag].update([demand_of(label)] if label.kind == PREFIX else [])
        merged: list[set[Demand]] = []
        while merged != (merged := [{NO_DEMAND}.union(*(demands[flag] for flag in flags)) for flags in self._flags]):
            for flag, state in onward:
                demands[flag] |= merged[state]
        return [Outcomes((demand, demand) for demand in own) for own in merged], {NO_DEMAND}.union(*merged)

    def _suffix_variants(self, label: Label, state: int) -> Variants:
        if label.kind == PREFIX:
            return self._variants(self._outcomes[state], NO_DEMAND)
        return self._variants(self._outcomes[state].after(label.text[::-1]), demand_of(label))

    def _find_variants(self, outcomes: Outcomes, own: Demand | None) -> Variants:
        """Without a demand of its own, the morph is the last that can settle any."""
        variants = defaultdict(set)
        for demand, rest in outcomes.rests:
            passed = (NO_DEMAND if rest.suits_nothing else None) if own is None else own.joined(rest)
            if passed is not None:
                variants[len(demand.strip) - len(rest.strip), passed].add(demand)
        return {key: frozenset(met) for key, met in variants.items()}

    def _in_order(self, variants: Variants, numbers: dict[Demand, int]) -> list[tuple[int, int, frozenset[Demand]]]:
        return sorted((lost, numbers[own], met) for (lost, own), met in variants.items())

    def _front_variants(self, text: str, demands: Outcomes) -> Iterator[tuple[int, int]]:
        variants = self._variants(demands.after(text), None)
        for lost, _, met in self._in_order(variants, self._front_numbers):
            yield lost, self._set(map(self._front_numbers.__getitem__, met))

    def _entry(self, label: Label, state: int) -> Iterator[MorphRow]:
        for lost, _, met in self._in_order(
            self._variants(self._outcomes[state].after(label.text[::-1]), None), self._shapes
        ):
            first, *rest = self._pieces(label, lost)
            shows_lemma = not label.tag or first.tag.startswith(label.lemma)
            stem = first._replace(kind=lexicon.STEM, lemma=label.lemma or label.text, shows_lemma=shows_lemma)
            stem = stem._replace(tag=stem.tag.removeprefix(label.lemma * shows_lemma))
            for cut, fronts in self._front_variants(stem.text, self._fronts[state]):
                yield (stem._replace(text=stem.text[cut:], fronts=fronts), *rest), self._offered(label, state, met)

    def _suffix(self, label: Label, state: int, flag: int, link: int) -> Iterator[MorphRow]:
        for lost, shape, met in self._in_order(self._suffix_variants(label, state), self._shapes):
            first, *rest = self._pieces(label, lost)
            first = first._replace(needed_class=self._class(flag), needed_shape=shape, link=link)
            yield (first, *rest), self._offered(label, state, met)

    def _prefixes(self) -> Iterator[MorphRow]:
        """Those that always go together, such as the preverbs, share a link, so that the search does not fork."""
        groups = defaultdict(list)
        for label, state, flag in (rule for rule in self._rules if rule[0].kind == PREFIX):
            place = Label(SUFFIX, "", is_free=label.is_free, marks=label.marks)
            groups[place, state, flag].append(label._replace(is_free=True, marks=()))
        for rule, labels in groups.items():
            yield from self._suffix(*rule, self._class(frozenset(labels)))
        for group in dict.fromkeys(map(tuple, groups.values())):
            link = self._class(frozenset(group))
            for label in group:
                needed = self._front_numbers[demand_of(label)]
                prefix = Allomorph(
                    lexicon.PREFIX, "", label.tag, 0, needed, link=link, kept=next(iter(label.kept), None)
                )
                for cut, fronts in self._front_variants(label.text, self._any_front):
                    self._morphs[prefix._replace(text=label.text[cut:], fronts=fronts)] = None

    def _pieces(self, label: Label, lost: int) -> list[Allomorph]:
        text = label.text[: len(label.text) - lost]
        cuts = pairwise([(0, 0), *label.cuts, (len(label.text), len(label.tag))])
        first, *rest = (Allomorph(lexicon.SUFFIX, text[a:b], label.tag[c:d]) for (a, c), (b, d) in cuts)
        if rest and label.cuts[0] == (0, 0):
            first, *rest = rest
        modifiers = (left for left, right in self._compounds if ("head", right) in label.marks)
        heads = tuple(self._class(("modifier", name)) for name in modifiers)
        return [first._replace(kept=next(iter(label.kept), None), heads=heads), *rest]

    def _offered(self, label: Label, state: int, met: frozenset[Demand]) -> Offer:
        return self._offer(state, label.is_free, tuple(mark for mark in label.marks if mark[0] == "modifier"), met)

    def _find_offer(self, state: int, is_free: bool, marks: tuple[Hashable, ...], met: frozenset[Demand]) -> Offer:
        classes = map(self._class, [*self._flags[state], *marks, *["end"] * is_free])
        return self._set(classes), self._set(map(self._shapes.__getitem__, met))

    def _branches(self, paths: Iterable[MorphRow]) -> list[Allomorph]:
        """The first morphs of the paths. What follows each is a class of its own, shared with all that go on alike."""
        morphs, rests = [], defaultdict(list)
        for (first, *rest), offer in paths:
            if rest:
                rests[first].append((tuple(rest), offer))
            else:
                morphs.append(first._replace(classes=offer[0], shapes=offer[1]))
        for first, own in rests.items():
            following = sorted(set(self._branches(own)), key=repr)
            inner = self._class(tuple(following))
            self._morphs.update(dict.fromkeys(morph._replace(needed_class=inner) for morph in following))
            morphs.append(first._replace(classes=self._set([inner]), shapes=self._set([lexicon.WHOLE])))
        return morphs

    def _class(self, name: Hashable) -> int:
        return self._classes.setdefault(name, len(self._classes))

    def _set(self, members: Iterable[int]) -> int:
        return self._sets.setdefault(frozenset(members), len(self._sets))


def _is_real(label: Label) -> bool:
    """The engine guesses by analogy, and has no use for templates."""
    return ("guess", "") not in label.marks


def _numbered(demands: set[Demand]) -> dict[Demand, int]:
    def key(demand: Demand) -> tuple[str, list[list[str]]]:
        return demand.strip, sorted(sorted(map(repr, rests)) for rests in demand.tests)

    return {demand: number for number, demand in enumerate(sorted(demands, key=key))}
