"""Reads a standard spelling that the corpus lacks as the one that it has: "jam" as "iam", or "ΔΡΟΜΟΥΣ" as "δρόμους".

`languages` says what may vary. The corpus's own words decide first, then the dictionary, and last the letters around.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, cached_property, partial
from itertools import chain, filterfalse

from purepos.spellings.capitals import KnownWords
from purepos.spellings.languages import Orthography
from purepos.spellings.letter_pairs import LetterPair
from purepos.tokens import Analyzer, is_address

_LONGEST_WORD = 40
_LONGEST_ACRONYM = 4
_ESTABLISHED = 10  # occurrences, from which a lemma is meant as it is spelled, as Russian "всё" is beside "все"

_is_numeral = re.compile(r"M*(C[MD]|D?C*)(X[CL]|L?X*)(I[XV]|V?I*)").fullmatch

Counted = Callable[[], dict[str, float]]  # gives a corpus's words or its lemmas, with their frequencies


class Variants:
    """The variants for one state of a model's words. Its tables are made when they are first needed."""

    def __init__(
        self, orthography: Orthography, known: KnownWords, analyzer: Analyzer | None, words: Counted, lemmas: Counted
    ) -> None:
        self._orthography, self._known, self._analyzer = orthography, known, analyzer
        self._words, self._lemmas = cache(words), cache(lemmas)
        self._optional = {pair[0]: pair[1:] for pair in orthography.optional.split()}
        self._substitutes = {pair[0]: pair[1:] for pair in orthography.substitutes.split()}
        self._plain = str.maketrans(self._optional | self._substitutes)
        self._bare = dict.fromkeys(map(ord, orthography.bare_capitals.split()))
        letters = [*chain(*self._optional.items(), *self._substitutes.items())]
        self._has_pair = re.compile("|".join(letters) or "(?!)").search
        self._has_letter = re.compile("|".join([*self._optional, *self._substitutes]) or "(?!)", re.IGNORECASE).search
        accents = "".join(orthography.one_only.split())
        self._second_accent = re.compile(rf"([{accents}][\w\u0300-\u036f]+)[{accents}]" if accents else "(?!)()")
        self.has_any, self.changes_lemmas = bool(orthography.witnesses), bool(self._optional)

    def of(self, word: str, is_analysed: bool) -> str:
        """Returns the spelling to look up for a word that the corpus lacks. The dictionary has it if `is_analysed`."""
        if self._orthography.one_only:
            letters = unicodedata.normalize("NFD", word)
            word = unicodedata.normalize("NFC", self._second_accent.sub(r"\1", letters))
        if (word.isupper() or (word[:1].isupper() and not is_analysed)) and (accented := self.accented(word, False)):
            return accented
        if not self._has_pair(lower := word.lower()) or len(word) > _LONGEST_WORD or self._known.frequency(word):
            return word
        if (is_analysed and not self._optional) or _is_code(word):
            return word
        return _in_case_of(word, self._respelled(word, lower, is_analysed))

    def _respelled(self, word: str, lower: str, is_analysed: bool) -> str:
        plain = lower.translate(self._plain)
        rivals = [own for own in (plain, self._words_with_letters.get(plain)) if own and self._known.frequency(own)]
        if rivals:
            return max(rivals, key=self._known.frequency)
        if is_analysed and plain == lower and not self._written_pairs:  # as most Russian words are
            return lower
        usual, pairs = lower.translate(self._strays), self._written_pairs
        for pair in pairs:
            usual = pair.as_usual(usual) if pair.letter in self._optional else usual
        if self._analyzer is None:
            return usual
        # A dictionary may have both spellings, each with its own lemma, so the corpus's kind is tried first.
        first = (own for pair in pairs for own in pair.with_letter(usual))
        last = (own for pair in self._pairs if not pair.is_written for own in pair.with_letter(plain))
        for spelling in chain(first, (usual, lower, plain), last):
            if is_analysed if spelling == lower else self._is_listed(_in_case_of(word, spelling)):
                return spelling
        return usual

    def lemma(self, lemma: str) -> str:
        """Returns a lemma as the corpus spells it, whichever spelling the word or the dictionary had."""
        if not self._has_pair(lower := lemma.lower()):
            return lemma
        counts, plain = self._lemmas(), lower.translate(self._plain)
        if counts.get(lemma, 0) >= _ESTABLISHED:
            return lemma
        marked = self._lemmas_with_letters.get(plain)
        if (marked is None and plain == lower) or _is_code(lemma):
            return lemma
        rivals = [_in_case_of(lemma, own) for own in (plain, marked) if own]
        if counts.get(commonest := max(rivals, key=lambda own: counts.get(own, 0))):
            return commonest
        return _in_case_of(lemma, lower.translate(self._strays))

    def accented(self, word: str, is_headline: bool) -> str | None:
        """Returns a known word that is this one with the accents that its capitals go without, if there is such."""
        if not self._bare or len(word) > _LONGEST_WORD or self._known.frequency(word):
            return None
        lower, capitals = word.lower(), len(word) if word.isupper() else word[0].isupper()
        if self._known.frequency(lower):  # a final sigma has hidden it
            return lower
        spellings = list(self._with_one_accent(lower, capitals))
        if known := [*filter(self._known.frequency, spellings)]:
            return self._as_known(max(known, key=self._known.frequency), capitals)
        if 1 < capitals <= _LONGEST_ACRONYM and not is_headline:
            return None
        if capitals > 1 and (usual := self._words_by_bare.get(self._without_accents(lower))):  # it has several
            return self._as_known(usual, capitals)
        for spelling in spellings if spellings and not self._is_listed(lower.capitalize()) else ():
            if self._is_listed(spelling.capitalize()):
                return spelling if capitals > 1 and self._is_listed(spelling) else spelling.capitalize()
        return None

    def _as_known(self, lower: str, capitals: int) -> str:
        return lower if capitals > 1 and self._known.has(lower) else lower.capitalize()

    def _with_one_accent(self, word: str, capitals: int) -> Iterator[str]:
        """An accent may make a diaeresis needless, as "Μάιος" does that of "ΜΑΪΟΣ"."""
        for letters in dict.fromkeys((word, self._without_accents(word[:capitals]) + word[capitals:])):
            for at in reversed(range(min(capitals, len(letters)))):
                for letter in _with_accents(letters[at], self._orthography.bare_capitals):
                    yield letters[:at] + letter + letters[at + 1 :]

    def _is_listed(self, word: str) -> bool:
        with suppress(LookupError):  # a table of just the words of a text is an analyzer too
            return bool(self._analyzer and list(self._analyzer(word)))
        return False

    def _without_accents(self, word: str) -> str:
        return unicodedata.normalize("NFD", word).translate(self._bare)

    @cached_property
    def _pairs(self) -> list[LetterPair]:
        lemmas, words = _lowered(self._lemmas if self._lemmas() else self._words), partial(_lowered, self._words)
        return [LetterPair(*pair, lemmas, words) for pair in (self._optional | self._substitutes).items()]

    @cached_property
    def _written_pairs(self) -> list[LetterPair]:
        return [pair for pair in self._pairs if pair.is_written]

    @cached_property
    def _strays(self) -> dict[int, str]:
        return {ord(pair.letter): pair.plain for pair in self._pairs if not pair.is_written}

    @cached_property
    def _words_by_bare(self) -> dict[str, str]:
        counts = self._words()
        accented = map(str.lower, _rarest_first({word: counts[word] for word in filterfalse(str.isascii, counts)}))
        return {self._without_accents(word): word for word in accented}

    @cached_property
    def _words_with_letters(self) -> dict[str, str]:
        return self._by_plain(self._words())

    @cached_property
    def _lemmas_with_letters(self) -> dict[str, str]:
        return self._by_plain(self._lemmas())

    def _by_plain(self, counts: dict[str, float]) -> dict[str, str]:
        """Gives, by its plain spelling, the commonest of the words that have any of the letters that vary."""
        marked = {word: counts[word] for word in filter(self._has_letter, counts)}
        return {word.translate(self._plain): word for word in map(str.lower, _rarest_first(marked))}


@cache
def _with_accents(letter: str, accents: str) -> list[str]:
    """Returns the single characters that the letter makes with any of the accents."""
    found = (unicodedata.normalize("NFC", letter + accent) for accent in accents.split())
    return [own for own in found if len(own) == 1]


def _is_code(word: str) -> bool:
    """The letters of "XIV" and of an address are not those of a word."""
    return bool(_is_numeral(word)) or is_address(word)


def _lowered(counted: Counted) -> set[str]:
    return set(map(str.lower, counted()))


def _rarest_first(counts: dict[str, float]) -> list[str]:
    return sorted(sorted(counts), key=counts.__getitem__)


def _in_case_of(word: str, lower: str) -> str:
    if lower == word.lower():
        return word
    if len(lower) == len(word):
        return "".join(new.upper() if old.isupper() else new for old, new in zip(word, lower, strict=True))
    return lower.upper() if word.isupper() else lower.capitalize() if word[0].isupper() else lower
