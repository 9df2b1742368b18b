"""A letter n-gram model of a language's words. It ranks the thousands of ways to put accents on a long word.

With the smoothing weight k, P(letter | context) = (count(context + letter) + k P(letter | shorter context)) /
(count(context) + k). The cost of "ház" is the sum of -log P over "h", "á", "z" and the end of the word.
"""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from math import log

ORDER = 5
SMOOTHING_WEIGHT = 4  # how many observations the shorter context counts as
EDGE = " "
START = EDGE * (ORDER - 1)
LEAST_SHARE = 5e-5  # a letter that is rarer than this is not part of the alphabet


class LetterModel:
    """Learns from a list of words what each letter costs after the four before it."""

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
        """The negative log-probability of the last letter after the others."""
        probability, counts = 0.01, self._counts
        for start in reversed(range(len(gram))):
            if not (context := counts.get(gram[start:-1], 0)):
                break
            probability = (counts.get(gram[start:], 0) + SMOOTHING_WEIGHT * probability) / (context + SMOOTHING_WEIGHT)
        return -log(probability)

    def word_cost(self, word: str) -> float:
        text = START + word.lower() + EDGE
        return sum(self.cost(text[at : at + ORDER]) for at in range(len(word) + 1))
