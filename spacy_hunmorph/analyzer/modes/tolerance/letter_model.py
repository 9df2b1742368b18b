"""A model of how a language's words are spelled. A long word without accents has thousands of readings."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from math import log

ORDER = 5
SMOOTHING_WEIGHT = 4  # observations that a context leaves to the next shorter one
EDGE = " "
START = EDGE * (ORDER - 1)
LEAST_SHARE = 5e-5  # of a letter that belongs to the alphabet


class LetterModel:
    def __init__(self, words: Iterable[str]) -> None:
        text = START + START.join(sorted({word.lower() for word in words})) + EDGE
        longest = Counter(text[at : at + ORDER] for at in range(len(text) - ORDER + 1))
        self._counts = dict(longest)
        for _ in range(ORDER):
            shorter = Counter[str]()
            for gram, count in longest.items():
                shorter[gram[1:]] += count
            self._counts |= (longest := shorter)
        self.alphabet = [
            g for g, n in self._counts.items() if len(g) == 1 and g.isalpha() and n > LEAST_SHARE * len(text)
        ]
        self.cost = lru_cache(1 << 17)(self._cost)

    def _cost(self, gram: str) -> float:
        """Of its last letter after the others."""
        probability, counts = 0.01, self._counts
        for start in reversed(range(len(gram))):
            if not (context := counts.get(gram[start:-1], 0)):
                break
            probability = (counts.get(gram[start:], 0) + SMOOTHING_WEIGHT * probability) / (context + SMOOTHING_WEIGHT)
        return -log(probability)

    def word_cost(self, word: str) -> float:
        text = START + word.lower() + EDGE
        return sum(self.cost(text[at : at + ORDER]) for at in range(len(word) + 1))
