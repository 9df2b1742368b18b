"""Chooses a sentence's standard spellings with a tagger's model: a noisy channel in front of the HMM."""

from functools import lru_cache, partial
from itertools import accumulate
from math import exp, log
from typing import Any

from purepos import Tagger
from purepos.tokens import normalise
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.analyzer.modes.tolerance.corrections import Corrector, has_no_accents
from spacy_hunmorph.analyzer.modes.tolerance.equivalences import Equivalences

Rivals = list[tuple[str, float]]  # spellings with their costs, the cheapest first
Variants = tuple[tuple[str, float], ...]  # the same with their odds against the first


class Costs:
    """Negative natural logarithms, chosen on a slice of NerKor's training split (benchmarks/tolerance.py tune)."""

    new_word = 2.0  # on top of its letters
    compound = 2.0
    not_in_dictionary = 7.0
    new_lemma = 2.5
    other_case = 3.0
    no_accents = 4.0  # of a sentence typed without any
    margin = 7.0  # between rivals
    unseen_margin = 4.0  # for one that the corpus lacks, before the dictionary is asked about it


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
        rivals = list(map(self._restored if self._lacks_accents(words) else self._corrected, words))
        if estimates.fixes:  # a listed form is right as it is written
            rivals = [() if estimates.lists(words[at], not at) else own for at, own in enumerate(rivals)]
        if not any(rivals):
            return words
        if all(len(own) < 2 for own in rivals):
            return [own[0][0] if own else word for word, own in zip(words, rivals, strict=True)]
        chosen = estimates.likeliest([own or ((word, 1.0),) for word, own in zip(words, rivals, strict=True)])
        return [
            word if text == word or text == normalise(word) else text for word, text in zip(words, chosen, strict=True)
        ]

    def _lacks_accents(self, words: list[str]) -> bool:
        """Whether the sentence is likelier with accents put in than as it is."""
        if not has_no_accents(normalise("".join(words))):
            return False
        return any(gain > Costs.no_accents for gain in accumulate(map(self._gain, words)))

    def _start(self, estimates: Any) -> None:
        self._model, analyzer = estimates.model, self._tagger.analyzer
        counts = self._model.word_counts
        self._total = sum(counts.values())
        if not 0.9 * len(counts) < self._corrector_size:  # a few more words do not change how the language is spelled
            own = analyzer.engine if isinstance(analyzer, Analyzer) else None
            words = [*counts, *(own.spelling_samples() if own and len(counts) < 50_000 else ())]
            self._corrector, self._corrector_size = Corrector(self._equivalences, own, words), len(counts)
        remembered = lru_cache(1 << 16)
        self._corrected, self._restored = (remembered(partial(self._weighted, own)) for own in (False, True))
        self._rivals, self._gain = remembered(self._find_rivals), remembered(self._gain_by_accents)
        self._cost = remembered(self._find_cost)
        self._state = estimates

    def _gain_by_accents(self, word: str) -> float:
        """How much likelier the word is with the best accents than as it stands."""
        restored = self._rivals(word := normalise(word), True)
        return 0 if restored[0][0] == word else self._cost(word)[0] - restored[0][1]

    def _weighted(self, lacks_accents: bool, word: str) -> Variants:
        """Empty if the word stays as it is."""
        word = normalise(word)
        if not lacks_accents and self._is_standard(word):
            return ()
        rivals = self._rivals(word, lacks_accents)
        return (
            ()
            if [text for text, _ in rivals] == [word]
            else tuple((text, exp(rivals[0][1] - cost)) for text, cost in rivals)
        )

    def _is_standard(self, word: str) -> bool:
        """The tagger's table has the answer for nearly all words, and needs it anyway."""
        return self._tagger.analyzer is not None and self._model.words.variant(word, False).is_analysed

    def _find_rivals(self, word: str, lacks_accents: bool) -> Rivals:
        if not any(map(str.isalpha, word)) or _is_address(word):
            return [(word, 0)]
        best, is_standard = self._cost(word)
        if is_standard and not lacks_accents:
            return [(word, best)]
        costs, has_standard, counts = {word: best}, is_standard, self._model.word_counts
        spellings = self._corrector.spellings(word, lacks_accents)
        # Those of the corpus go first, so that most others need not be looked up.
        for text, change, letters in sorted(spellings, key=lambda own: own[0] not in counts):
            is_seen = text in counts or text.lower() in counts
            if (
                text == word
                or (change and is_standard)
                or (not is_seen and letters + change > best + Costs.unseen_margin)
            ):
                continue
            cost, is_word = self._cost(text)
            if is_word or change == 0 or (self._tagger.analyzer is None and text in counts):
                costs[text] = min(cost + change, costs.get(text, cost + change))
                has_standard, best = has_standard or is_word, min(best, cost + change)
        for text, change in () if has_standard or word in counts else self._corrector.slips(word):
            costs[text] = self._cost(text)[0] + change
        ranked = sorted(costs.items(), key=lambda pair: pair[1])
        return [pair for pair in ranked if pair[1] <= ranked[0][1] + Costs.margin]

    def _find_cost(self, word: str) -> tuple[float, bool]:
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
