"""The standard spelling of a token, as far as the corpus and the dictionary show it.

"kutyákat😍" is read as "kutyákat", "BUDAPESTEN" in a headline as "Budapesten", and "1999." at the end of a sentence as
"1999". "кни́ги" loses its stress mark, and "isko-⏎lában" its break. The model sees only the result, and the token's own
form stays as it was.
"""

import re
from collections.abc import Callable
from enum import IntEnum
from typing import NamedTuple

from purepos.spellings import emoticons
from purepos.spellings.capitals import KnownWords, is_known, usual_case
from purepos.spellings.characters import Alphabet, without_invisible
from purepos.spellings.line_breaks import is_broken, unbroken
from purepos.spellings.marks import seems_abbreviation, split_marks
from purepos.spellings.variants import Variants
from purepos.tokens import Analyzer, normalise

_RARELY_DOTTED = 10  # times as often without a stop as with one
_LONGEST_UNSEEN_ABBREVIATION = 3
_RARE_VARIANT = 10  # times as often in the corpus's usual characters

_with_note = re.compile(r"([^\W\d_]{4,})[0-9]{1,2}").fullmatch  # "cikk11", but not "mp3"


class Spelling(NamedTuple):
    """What to look up."""

    text: str
    own_lemma: str | None = (
        None  # where the token only behaves like that word, as one emoticon or dash does like another
    )


class Stop(IntEnum):
    """Whose a full stop is, when a tokenizer has left it on a word."""

    WORDS = 0  # "stb."
    EITHER = 1  # "1999."
    SENTENCES = 2  # "út."


class _Ordinary(dict[str, bool]):
    """By character, whether it gives no reason to look for another spelling."""

    def __init__(self, alphabet: Alphabet) -> None:
        self._alphabet = alphabet

    def __missing__(self, letter: str) -> bool:
        alphabet = self._alphabet
        is_settled = alphabet.unstressed(alphabet.readings[letter]) == letter and not (
            letter == "I" and alphabet.is_dotless
        )
        return self.setdefault(letter, is_settled and (letter.isalpha() or letter.isdecimal() or letter == "-"))


class Spellings:
    """For one state of a model's words."""

    def __init__(
        self,
        words: KnownWords,
        analyzer: Analyzer | None,
        alphabet: Alphabet,
        variants: Variants,
        is_pronoun: Callable[[str], bool],
    ) -> None:
        self._words, self._analyzer, self.alphabet, self._is_pronoun = words, analyzer, alphabet, is_pronoun
        self.variants, self.is_ordinary = variants, _Ordinary(alphabet)

    def standard(self, token: str, is_opening: bool = False) -> Spelling:
        """A token of the corpus is its own, unless it is a rare variant of a common one."""
        words, folded = self._words, self.alphabet.folded(token)
        is_word = any(map(str.isalnum, folded))
        if words.has(token) and not (is_word and words.frequency(folded) > _RARE_VARIANT * words.frequency(token)):
            return Spelling(token)
        if folded != token and not is_word:
            return Spelling(self.standard(folded).text, without_invisible(token)) if folded else Spelling(token)
        if emoticons.is_emoticon(folded):
            usual = max(emoticons.COMMONEST, key=lambda face: (words.frequency(face), face))
            return Spelling(usual, folded) if words.has(usual) and not words.has(folded) else Spelling(folded)
        if words.has(folded):
            return Spelling(folded)
        bare, trailer = split_marks(self.whole(folded))
        if trailer[:1] == "." and words.frequency(f"{bare}.") > words.frequency(bare):
            bare += "."
        return Spelling(bare if words.has(bare) else self._known_variant(bare, is_opening))

    def whole(self, token: str) -> str:
        """With its characters folded, and in one piece if it was broken at the end of a line."""
        folded = self.alphabet.folded(token) or token
        return unbroken(folded, self._standing) if is_broken(folded) else folded

    def is_one_word(self, text: str) -> bool:
        """For two halves with a line's end between them: whether they make a word that is known."""
        word = self.whole(normalise(text))
        return bool(self._words.frequency(word)) or (("-" not in word or not word.islower()) and self._is_known(word))

    def _standing(self, word: str) -> float:
        return 2 * self._words.frequency(word) or self._is_known(word)

    def _is_known(self, word: str) -> bool:
        return is_known(self._words, self._analyzer, word)

    def _known_variant(self, word: str, is_opening: bool) -> str:
        """For a word that the corpus lacks."""
        alphabet = self.alphabet
        if variant := next(filter(self._words.frequency, alphabet.variants(word)), None):
            return variant
        if "I" in word and alphabet.is_dotless and (word.isupper() or (is_opening and word[0] == "I")):
            return self.in_usual_case(word)[0]
        if word[:1] == "-" and self._is_pronoun(last := alphabet.lower(word.rpartition("-")[2])):
            return last  # the hyphen of French "-elles" only ties it to its verb
        if (plain := alphabet.unstressed(word)) != word and not self._is_known(word):
            return plain if word.islower() or self._is_known(plain.lower()) else word  # "Gaudí" keeps its accent
        if (noted := _with_note(word)) and not self._words.frequency(word) and self._is_common_word(noted[1]):
            return noted[1]
        return word

    def _is_common_word(self, word: str) -> bool:
        """After a name the digits are a part of it, as in "Forma1" and "windows10"."""
        return word.islower() and self._is_known(word) and self.in_usual_case(word)[0] == word

    def in_usual_case(self, word: str) -> tuple[str, bool]:
        """Its usual case, and whether its capital is as uncertain as that of a sentence's first word."""
        if self.variants.has_any and word.isupper() and not self._words.frequency(word):
            title = self.alphabet.title(word)
            variant = self.variants.accented(word, True) or self.variants.of(title, self._is_known(title))
            word = word if variant == title else self.alphabet.title(variant)
        return usual_case(self._words, self._analyzer, self.alphabet, word)

    def stop_after(self, bare: str) -> Stop:
        """For the letters or digits before a stop."""
        if bare[-1].isdigit():
            return Stop.EITHER
        dotted, plain = self._words.frequency(f"{bare}."), self._words.frequency(bare)
        is_plain_word = not dotted and len(bare) > _LONGEST_UNSEEN_ABBREVIATION and "." not in bare
        if len(bare) > 1 and (plain > _RARELY_DOTTED * dotted or is_plain_word):
            return Stop.EITHER if seems_abbreviation(self._analyzer, bare) else Stop.SENTENCES
        return Stop.WORDS
