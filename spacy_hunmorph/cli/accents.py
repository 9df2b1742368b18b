"""Notices a text that was typed without its accents. A third of its lemmas would be wrong, with no sign of it."""

import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from operator import attrgetter
from typing import TypeVar

from purepos import Tagger
from purepos.formats.text import tidy
from purepos.support.vowels import bare
from spacy_hunmorph.documents.inputs import Part

Item = TypeVar("Item")

SAMPLE = 2000  # words from the start of each file
LEAST_WORDS, LEAST_SHARE = 3, 0.08  # that the corpus has mostly with accents
_USUAL = 10  # times as often with accents as without

_words = re.compile(r"[^\W\d_]+").findall


class AccentCheck:
    """The check looks at the start of each file, and gives its notice once."""

    def __init__(self, tagger: Tagger) -> None:
        self._tagger, self._is_done = tagger, not tagger.token_count

    def watching(self, part: Part) -> Part:
        """Returns the same file, whose start is looked at as it is read."""
        if part.passages is not None:
            return part._replace(passages=self._sampled(part.passages, attrgetter("text"), part.name))
        return part._replace(lines=self._sampled(part.lines, str, part.name)) if part.format == "tokens" else part

    def _sampled(self, items: Iterable[Item], text_of: Callable[[Item], str], name: str) -> Iterator[Item]:
        sample: list[str] = []
        for item in items:
            if len(sample) < SAMPLE and not self._is_done:
                sample += _words(tidy(text_of(item)[: 10 * SAMPLE]).lower())
                if len(sample) >= SAMPLE:
                    self._check(sample, name)
            yield item
        if len(sample) < SAMPLE and not self._is_done:
            self._check(sample, name)

    def _check(self, words: list[str], name: str) -> None:
        accented = sum(word.translate(self._baring) != word for word in words)
        if not self._baring or accented > LEAST_SHARE / 4 * len(words):
            return
        frequency = self._tagger.estimates().model.vocabularies.frequency
        bared = [word for word in words if self._accented.get(word, 0) > _USUAL * frequency(word)]
        if len(set(bared)) >= LEAST_WORDS and len(bared) >= LEAST_SHARE * len(words):
            self._is_done = True
            warnings.warn(
                f"{name} seems to lack its accents, as in {bared[0]!r}; --tolerant restores them", stacklevel=1
            )

    @cached_property
    def _baring(self) -> dict[int, str]:
        alphabet = self._tagger.estimates().model.alphabet
        return {
            ord(letter): bare(letter)
            for letter in alphabet.counts
            if bare(letter) != letter and alphabet.writes(letter) and letter.islower()
        }

    @cached_property
    def _accented(self) -> dict[str, float]:
        """Returns the frequency of each accented word, by its spelling without accents."""
        counts = self._tagger.estimates().model.word_counts
        pairs = sorted((count, word) for word, count in counts.items() if not word.isascii() and word.islower())
        return {spelling: count for count, word in pairs if (spelling := word.translate(self._baring)) != word}
