"""Learns where a corpus writes a letter that another may stand for, as Latin "u" may for "v".

Each word has a plain spelling, in which the other letter stands throughout: "uiuit" for "vivit". A corpus that has "v"
between two vowels in nearly all its words would have it there in a new word too.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import chain

from purepos.support.vowels import is_vowel

_STRAY = 0.01  # the share of the lemmas, up to which a letter is no part of the corpus's spelling
_SURE = 4  # the odds for the letter, from which it is put in
_SMOOTHING = 2
_RULED_OUT = 20  # cases of a pair of neighbours, all without the letter
_SAMPLE = 5000  # words

Context = tuple[str, str | bool]  # the letters before, and those after or whether a vowel follows


class LetterPair:
    """A letter with the plain letters that may stand for it. All words are in lower case."""

    def __init__(self, letter: str, plain: str, lemmas: Iterable[str], words: Callable[[], Iterable[str]]) -> None:
        """The lemmas show a corpus's own spelling, where its words show that of each of its sources."""
        self.letter, self.plain, self._words = letter, plain, words
        self._places = re.compile(f"{letter}|{plain}").finditer
        self._lemmas = [lemma for lemma in lemmas if letter in lemma or plain in lemma]
        self.is_written = sum(letter in lemma for lemma in self._lemmas) >= _STRAY * len(self._lemmas)

    def as_usual(self, word: str) -> str:
        """Returns the word as the corpus would write it. Where the corpus varies, the word stays as it is."""
        is_told_apart = self.letter in word and self.plain in word  # as in "voluit", whose writer has both
        for start, end, before, after in [] if is_told_apart else reversed([*self._sites(word)]):
            if self._is_ruled_out(before, after):  # as in "SERVVS"
                word = word[:start] + self.plain + word[end:]
                continue
            general, by_stem, by_sequel = _contexts(before, after)
            if self._odds(general + by_stem) * self._odds(general + by_sequel) > _SURE * self._odds(general):
                word = word[:start] + self.letter + word[end:]
        return word

    def with_letter(self, word: str) -> Iterator[str]:
        """Yields the word with the letter in each one place where the corpus does not rule it out."""
        for start, end, before, after in self._sites(word):
            if word[start:end] == self.plain and not (self.is_written and self._is_ruled_out(before, after)):
                yield word[:start] + self.letter + word[end:]

    def _is_ruled_out(self, before: str, after: str) -> bool:
        (cases, marked), context = self._cases, (before[-1], is_vowel(after[0]))
        return context not in marked and cases[context] >= _RULED_OUT

    def _odds(self, contexts: list[Context]) -> float:
        """Each context backs off to the one before it."""
        (cases, marked), share = self._cases, 0.5
        for context in contexts:
            share = (marked.get(context, 0) + _SMOOTHING * share) / (cases.get(context, 0) + _SMOOTHING)
        return share / max(1 - share, 1e-9)

    def _sites(self, word: str) -> Iterator[tuple[int, int, str, str]]:
        for found in self._places(word):
            start, end = found.span()
            before, after = f"    {word[:start]}", f"{word[end:]}  "
            yield start, end, before.replace(self.letter, self.plain), after.replace(self.letter, self.plain)

    @cached_property
    def _cases(self) -> tuple[Counter[Context], Counter[Context]]:
        """These count how often each context occurs, and how often with the letter."""
        cases, marked = Counter[Context](), Counter[Context]()
        words = sorted([*self._lemmas, *(word for word in self._words() if self.letter in word or self.plain in word)])
        for word in words[:: len(words) // _SAMPLE + 1]:
            for start, _, before, after in self._sites(word):
                contexts = [*chain(*_contexts(before, after))]
                cases.update(contexts)
                if word[start] == self.letter:
                    marked.update(contexts)
        return cases, marked


def _contexts(before: str, after: str) -> tuple[list[Context], ...]:
    """Returns the general ones, those by which "silvis" speaks for "silva", and those by which "salva" does."""
    vowel = is_vowel(after[0])
    return (
        [("", vowel), (before[-1], vowel)],
        [(before[-2:], vowel), (before[-3:], vowel), (before[-4:], vowel)],
        [(before[-1], after[0]), (before[-1], after[:2])],
    )
