"""Gives a guessed lemma its case: "Nemzeti" keeps its capital in a name, and "BUDAPESTEN" gives "Budapest"."""

from collections.abc import Sequence

from purepos.kernel.letters import Shape, fold, shared_length
from purepos.kernel.vocabulary import Vocabulary
from purepos.options import CATEGORY
from purepos.tagset import Tagset

_ANALYZER_BOOST = 3.0


class LemmaCase:
    def __init__(self, vocabulary: Vocabulary, tagset: Tagset) -> None:
        self._categories = tagset.classes[:, CATEGORY].tolist()
        self._habits = vocabulary.case_habits(tagset.classes[:, CATEGORY].copy()).tolist()

    def choose(self, lemma: str, word: str, shape: int, tag: int, analysed: Sequence[str]) -> str:
        """Among the casings of `lemma`, by what words of this shape and category did, and by who knows it."""
        lower = fold(lemma)
        shared = shared_length(fold(word), lower)
        habits = self._habits[self._categories[tag]][shape]
        as_written = word[:shared] + lower[shared:]
        weights = {lower[:1].upper() + lower[1:]: habits[Shape.TITLE] + 0.1}
        weights[as_written] = habits[Shape.TITLE if shape == Shape.OPENING else shape] + 0.2
        weights[lower] = habits[Shape.LOWER] + 0.2
        for other in analysed:
            if other != lower and fold(other) == lower and other[0].isupper() >= word[0].isupper():
                weights.setdefault(other, sum(habits) - habits[Shape.LOWER] + 0.1)
        return max(
            weights,
            key=lambda casing: weights[casing] * (_ANALYZER_BOOST if casing in analysed else 1),
        )
