"""The standard spellings that a word may stand for.

A beam search reads the word letter by letter, and either keeps each letter or applies an equivalence. A spelling costs
its changes plus its cost under the letter model. So "czukor" gives "cukor", by "cz" for "c", among others; the
dictionary then says which of them are words.
"""

from collections.abc import Iterable
from typing import Protocol

from purepos.support.vowels import bare
from spacy_hunmorph.analyzer.modes.suggestion.edits import single_edits
from spacy_hunmorph.analyzer.modes.tolerance.equivalences import Equivalences
from spacy_hunmorph.analyzer.modes.tolerance.letter_model import LetterModel
from spacy_hunmorph.analyzer.results.analysis import Analysis
from spacy_hunmorph.analyzer.search.selection import SearchControl

MAX_LENGTH = 60
SHORTEST_SLIP = 5  # one letter away from a shorter word there is always another
CLOSE = 1.5  # a spelling is kept if it costs at most this much more than the cheapest change that has a cost


_NO_COMPOUNDS = SearchControl(compounds=False)


class Speller(Protocol):
    """What the corrector asks of a dictionary. Every engine is one."""

    def spell(self, word: str) -> bool: ...
    def analyze(self, word: str, control: SearchControl) -> list[Analysis]: ...
    def simple_words(self, spellings: Iterable[str]) -> list[str]: ...


class Corrector:
    """Proposes standard spellings for words. Without a speller it can only apply the equivalences."""

    def __init__(self, equivalences: Equivalences, speller: Speller | None, words: Iterable[str]) -> None:
        """`words` show how the language is spelled."""
        self.letters = LetterModel(words)
        self._speller, self._slip_cost = speller, equivalences.general.get("slips")
        self._tables = [equivalences.table(self.letters.alphabet, lacks_accents) for lacks_accents in (False, True)]

    def standard_forms(self, word: str) -> list[str]:
        """With no context to go by: the dictionary's words that take the fewest changes."""
        assert self._speller
        spellings = list(
            {text: cost for text, cost, _ in reversed(self.spellings(word, has_no_accents(word)))}.items()
        )[::-1]
        found = [pair for pair in spellings if self._speller.analyze(pair[0], _NO_COMPOUNDS)]
        found = found or [pair for pair in spellings if self._speller.spell(pair[0])] or self.slips(word)
        least = min((cost for _, cost in found if cost), default=0)
        return [text for text, cost in sorted(found, key=lambda pair: pair[1]) if cost <= least + CLOSE]

    def spellings(self, word: str, lacks_accents: bool) -> list[tuple[str, float, float]]:
        """Each with the costs of its changes and of its letters; those that look most like the language first."""
        if len(word.lower()) != len(word) or len(word) > MAX_LENGTH:
            return []
        return self.letters.spellings(word, self._tables[lacks_accents])

    def slips(self, word: str) -> list[tuple[str, float]]:
        """The words that are one edit away. A word with a capital may be an unknown name, and gets none."""
        is_open = SHORTEST_SLIP <= len(word) <= MAX_LENGTH and word.isalpha() and word.islower()
        if not is_open or self._slip_cost is None or self._speller is None:
            return []
        found = self._speller.simple_words(dict.fromkeys(single_edits(word, "".join(self.letters.alphabet))))
        return [(text, self._slip_cost) for text in sorted(found, key=self.letters.word_cost)]


def has_no_accents(text: str) -> bool:
    """Whether the text could have been typed on a keyboard without accents."""
    return text.isascii() or all(bare(letter) == letter for letter in text)
