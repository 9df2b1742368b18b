"""The case that a word of a headline in capitals or in title case would have in plain text."""

from collections import Counter
from typing import Protocol

from purepos.support.letters import Shape, fold
from purepos.tokens import Analyzer

_LONGEST_ACRONYM = 4


class KnownWords(Protocol):
    """Those of a corpus."""

    def has(self, word: str) -> bool:
        """In this very case."""

    def frequency(self, word: str) -> float:
        """In any case."""

    def casings(self, word: str) -> list[tuple[str, int, int]]:
        """Each spelling of these letters, with the `Shape` that it truly had and its count."""


def usual_case(words: KnownWords, analyzer: Analyzer | None, word: str) -> tuple[str, bool]:
    """The spelling, and whether its capital is as uncertain as that of a sentence's first word."""
    lower = fold(word)
    title = word[:1] + lower[1:]
    spellings: Counter[str] = Counter()
    for text, shape, count in words.casings(word):
        spellings[lower if shape == Shape.LOWER else title if shape in (Shape.TITLE, Shape.OPENING) else text] += count
    if spellings:
        usual = max(sorted(spellings), key=spellings.__getitem__)
        is_mixed = usual in (lower, title) and spellings[usual] < 0.9 * spellings.total()
        return (title, True) if is_mixed else (usual, False)
    if not (word.isupper() or word.istitle()):
        return word, False
    head, _, tail = word.partition("-")
    if head and tail:  # "NATO-VAL"
        text, is_opening = usual_case(words, analyzer, head)
        return f"{text}-{fold(tail)}", is_opening
    if analyzer and list(analyzer(lower)):
        return lower, False
    is_acronym = word.isupper() and len(word) <= _LONGEST_ACRONYM and not (analyzer and list(analyzer(title)))
    return (word, False) if is_acronym else (title, True)
