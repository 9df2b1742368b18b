"""Letter case: which spellings of the dictionary a capitalised word may stand for."""

from collections.abc import Iterator
from enum import Enum, auto
from itertools import product

from spacy_hunmorph.analyzer.data.grammar import Grammar
from spacy_hunmorph.analyzer.data.languages import has_dotless_i
from spacy_hunmorph.analyzer.search.word_search import CAPITALISED, RECASED, TITLE

_MAX_SHARP_S = 5


class Case(Enum):
    """The pattern of capitals in a word: "ház", "Ház", "HÁZ" or "iPod"."""

    LOWER = auto()
    TITLE = auto()
    UPPER = auto()
    MIXED = auto()


class Casing:
    """Changes case letter for letter, so that offsets in a word survive: "ß" stays "ß" in capitals."""

    def __init__(self, grammar: Grammar) -> None:
        self._dotless = has_dotless_i(grammar)
        self._sharp_s = "CHECKSHARPS" in grammar.switches

    def lower(self, word: str) -> str:
        if self._dotless:
            word = word.replace("I", "ı")
        return word.replace("İ", "i").lower()

    def upper(self, word: str) -> str:
        if self._dotless:
            word = word.replace("i", "İ")
        upper = word.upper()
        if len(upper) == len(word):
            return upper
        return "".join(letter if len(letter.upper()) > 1 else letter.upper() for letter in word)

    def capitalise(self, word: str) -> str:
        return self.upper(word[:1]) + word[1:]

    def title(self, word: str) -> str:
        return word[:1] + self.lower(word)[1:] if word[:1].isupper() else self.capitalise(self.lower(word))

    def case_of(self, word: str) -> Case:
        if word.islower():
            return Case.LOWER
        lower = self.lower(word)
        if lower == word:
            return Case.LOWER
        if lower[1:] == word[1:]:
            return Case.TITLE
        return Case.UPPER if self.upper(word) == word else Case.MIXED

    def spellings(self, word: str) -> Iterator[tuple[str, int]]:
        """Each spelling to look up, the closest first, with the search options that go with it."""
        case = self.case_of(word)
        if case is Case.LOWER:
            yield word, 0
            return
        yield word, CAPITALISED | (TITLE if case is Case.TITLE else 0)
        if case is Case.MIXED:
            if word[0].isupper():  # "EBook" at the start of a sentence
                yield self.lower(word[0]) + word[1:], CAPITALISED | RECASED
            return
        lower = self.lower(word)
        if case is Case.UPPER:
            yield from ((spelling, CAPITALISED) for spelling in self._elided_or_sharp(word, lower))
            yield self.title(word), CAPITALISED | RECASED
        if word[0] != "İ" or self._dotless:
            # With CHECKSHARPS, KEEPCASE on a word with "ß" only bars that letter from capitals.
            may_keep = case is Case.TITLE and self._sharp_s and "ß" in word
            yield lower, CAPITALISED | (0 if may_keep else RECASED)

    def _elided_or_sharp(self, word: str, lower: str) -> Iterator[str]:
        article, apostrophe, name = lower.partition("'")
        if name:  # SANT'ELIA
            elided = article + apostrophe + self.capitalise(name)
            yield elided
            yield self.capitalise(elided)
        if self._sharp_s and "SS" in word:
            first, *pieces = lower.split("ss", _MAX_SHARP_S)
            for joints in product(("ß", "ss"), repeat=len(pieces)):
                if "ß" in joints:
                    sharp = first + "".join(joint + piece for joint, piece in zip(joints, pieces, strict=True))
                    yield sharp
                    yield self.capitalise(sharp)


def in_case_of(model: str, text: str) -> str:
    """The text in capitals, or with a first capital, if the model word is so written."""
    if model.isupper() and len(model) > 1:
        return text.upper()
    return text[:1].upper() + text[1:] if model[:1].isupper() else text
