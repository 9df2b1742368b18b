"""The case that a word would have in plain text, where it stands in a headline or in a sentence with no capitals."""

import re
from collections import Counter
from itertools import chain
from typing import Protocol

from purepos.spellings.characters import Alphabet
from purepos.support.letters import Shape, fold
from purepos.tokens import Analyzer

_LONGEST_ACRONYM = 4
_joint = re.compile(r"(?<=.)[-'’](?=.)")


class KnownWords(Protocol):
    """Those of a corpus."""

    def has(self, word: str) -> bool:
        """In this very case."""

    def frequency(self, word: str) -> float:
        """In any case."""

    def casings(self, word: str) -> list[tuple[str, int, int]]:
        """Each spelling of these letters, with the `Shape` that it truly had and its count."""


def usual_case(words: KnownWords, analyzer: Analyzer | None, alphabet: Alphabet, word: str) -> tuple[str, bool]:
    """The spelling, and whether its capital is as uncertain as that of a sentence's first word."""
    lower = alphabet.lower(word)
    title = alphabet.title(lower)
    spellings: Counter[str] = Counter()
    # The model files "Işık" under another key than "ışık", so ask for each that differs.
    keys = {fold(own): own for own in (word, title, lower)}
    for text, shape, count in chain.from_iterable(map(words.casings, keys.values())):
        if alphabet.lower(text) == lower:
            spellings[lower if shape == Shape.LOWER else title if shape in (Shape.TITLE, Shape.OPENING) else text] += (
                count
            )
    if word.islower():
        return _unless_name(word, title, spellings, analyzer)
    if spellings:
        usual = max(sorted(spellings), key=spellings.__getitem__)
        is_mixed = usual in (lower, title) and spellings[usual] < 0.9 * spellings.total()
        return (title, True) if is_mixed else (usual, False)
    if not (word.isupper() or word.istitle()):
        return word, False
    if joint := _joint.search(word):  # "NATO-VAL", "ANKARA'DA"
        text, is_opening = usual_case(words, analyzer, alphabet, word[: joint.start()])
        return text + alphabet.lower(word[joint.start() :]), is_opening
    if analyzer and list(analyzer(lower)):
        return lower, False
    is_acronym = word.isupper() and len(word) <= _LONGEST_ACRONYM and not (analyzer and list(analyzer(title)))
    return (word, False) if is_acronym else (title, True)


def _unless_name(word: str, title: str, spellings: Counter[str], analyzer: Analyzer | None) -> tuple[str, bool]:
    """For a word in lower case, which may be a name if the corpus has it as one or the dictionary lacks it."""
    if spellings:
        usual = max(sorted(spellings), key=spellings.__getitem__)
        return (word, False) if spellings[word] >= spellings[usual] else (usual, spellings[word] > 0)
    if analyzer and word.isalpha() and not list(analyzer(word)):
        return title, not list(analyzer(title))
    return word, False


def is_known(words: KnownWords, analyzer: Analyzer | None, word: str) -> bool:
    """To the corpus in any case, or to the dictionary."""
    return bool(words.frequency(word) or (analyzer and list(analyzer(word))))
