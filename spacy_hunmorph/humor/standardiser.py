"""Chooses a sentence's standard spellings with a tagger's model: a noisy channel in front of the HMM."""

from functools import lru_cache
from math import exp, log
from typing import Any

from purepos import Tagger
from purepos.tokens import normalise
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.analyzer.modes.tolerance.corrections import Corrector, has_no_accents
from spacy_hunmorph.analyzer.modes.tolerance.equivalences import Equivalences

Rivals = list[tuple[str, float]]  # spellings with their costs, the cheapest first


class Costs:
    """Negative natural logarithms, chosen on a slice of NerKor's training split (benchmarks/tolerance.py tune)."""

    new_word = 2.0  # on top of its letters
    compound = 2.0
    not_in_dictionary = 7.0
    new_lemma = 2.5
    other_case = 3.0
    no_accents = 4.0  # of a sentence typed without any
    margin = 7.0  # between rivals


class Standardiser:
    """Puts a sentence's words into standard spelling, weighing each change against how likely the result is."""

    def __init__(self, tagger: Tagger, equivalences: str) -> None:
        self._tagger, self._equivalences = tagger, Equivalences(equivalences)
        self._state: Any = None
        self._corrector_size = 0

    def __call__(self, words: list[str]) -> list[str]:
        """A word that needs no change comes back as it was written."""
        estimates = self._tagger.estimates()
        if estimates is not self._state:
            self._start(estimates)
        plain = list(map(normalise, words))
        rivals = [self._rivals(word, False) for word in plain]
        if all(map(has_no_accents, plain)):
            restored = [self._rivals(word, True) for word in plain]
            if Costs.no_accents + sum(own[0][1] for own in restored) < sum(own[0][1] for own in rivals):
                rivals = restored
        if any(len(own) > 1 for own in rivals):
            chosen = estimates.likeliest([[(text, exp(own[0][1] - cost)) for text, cost in own] for own in rivals])
        else:
            chosen = [own[0][0] for own in rivals]
        return [word if text == own else text for word, own, text in zip(words, plain, chosen, strict=True)]

    def _start(self, estimates: Any) -> None:
        self._model, analyzer = estimates.model, self._tagger.analyzer
        counts = self._model.word_counts
        self._total = sum(counts.values())
        if not 0.9 * len(counts) < self._corrector_size:  # a few more words do not change how the language is spelled
            own = analyzer.engine if isinstance(analyzer, Analyzer) else None
            words = [*counts, *(own.spelling_samples() if own and len(counts) < 50_000 else ())]
            self._corrector, self._corrector_size = Corrector(self._equivalences, own, words), len(counts)
        self._rivals = lru_cache(1 << 16)(self._find_rivals)
        self._state = estimates

    def _find_rivals(self, word: str, lacks_accents: bool) -> Rivals:
        own, is_standard = self._cost(word)
        if (is_standard and not lacks_accents) or not any(map(str.isalpha, word)) or _is_address(word):
            return [(word, own)]
        costs, has_standard = {word: own}, is_standard
        for text, change in self._corrector.spellings(word, lacks_accents):
            if change == 0 or not is_standard:
                cost, is_word = self._cost(text)
                if is_word or change == 0 or (self._tagger.analyzer is None and text in self._model.word_counts):
                    costs[text] = min(cost + change, costs.get(text, cost + change))
                    has_standard |= is_word
        for text, change in () if has_standard else self._corrector.slips(word):
            costs[text] = self._cost(text)[0] + change
        ranked = sorted(costs.items(), key=lambda pair: pair[1])
        return [pair for pair in ranked if pair[1] <= ranked[0][1] + Costs.margin]

    def _cost(self, word: str) -> tuple[float, bool]:
        """The negative log-probability of meeting this word, and whether it is standard."""
        model, analyzer, counts = self._model, self._tagger.analyzer, self._model.word_counts
        analyses = list(analyzer(word)) if analyzer else []
        cost = Costs.new_word + self._corrector.letters.word_cost(word)
        if analyses:
            cost += Costs.compound * all(features[0] == "compound" for _, features in analyses)
            cost += Costs.new_lemma - log(1 + max(model.lemma_count(lemma) for lemma, _ in analyses)) / 2
        elif analyzer:
            cost += Costs.not_in_dictionary
        seen = counts.get(word, 0) + counts.get(word.lower(), 0) * exp(-Costs.other_case) * (not word.islower())
        return -log(seen / self._total + exp(-min(cost, 600))), bool(analyses if analyzer else seen)


def _is_address(word: str) -> bool:
    return any(mark in word for mark in ("@", "/", "www.")) or word[0] == "#"
