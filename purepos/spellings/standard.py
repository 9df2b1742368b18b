"""The standard spelling of a token, as far as the corpus and the dictionary show it.

"kutyákat😍" is read as "kutyákat", "BUDAPESTEN" in a headline as "Budapesten", and "1999." at the end of a sentence as
"1999". The model sees only the result, and the token's own form stays as it was.
"""

from enum import IntEnum
from typing import NamedTuple

from purepos.spellings import emoticons
from purepos.spellings.capitals import KnownWords, usual_case
from purepos.spellings.marks import seems_abbreviation, split_marks
from purepos.tokens import Analyzer

_RARELY_DOTTED = 10  # times as often without a stop as with one
_LONGEST_UNSEEN_ABBREVIATION = 3


class Spelling(NamedTuple):
    """What to look up."""

    text: str
    is_own_lemma: bool = False  # the token only behaves like that word, as one emoticon does like another


class Stop(IntEnum):
    """Whose a full stop is, when a tokenizer has left it on a word."""

    WORDS = 0  # "stb."
    EITHER = 1  # "1999."
    SENTENCES = 2  # "út."


class Spellings:
    """For one state of a model's words."""

    def __init__(self, words: KnownWords, analyzer: Analyzer | None) -> None:
        self._words, self._analyzer = words, analyzer

    def standard(self, token: str) -> Spelling:
        """A token of the corpus is its own."""
        words = self._words
        if words.has(token):
            return Spelling(token)
        if emoticons.is_emoticon(token):
            usual = max(emoticons.COMMONEST, key=lambda face: (words.frequency(face), face))
            return Spelling(usual, True) if words.has(usual) else Spelling(token)
        bare, trailer = split_marks(token)
        if bare == token:
            return Spelling(token)
        return self.standard(
            f"{bare}." if trailer[:1] == "." and words.frequency(f"{bare}.") > words.frequency(bare) else bare
        )

    def outside_headline(self, word: str) -> tuple[str, bool]:
        """Its usual case, and whether its capital is as uncertain as that of a sentence's first word."""
        return usual_case(self._words, self._analyzer, word)

    def stop_after(self, bare: str) -> Stop:
        """For the letters or digits before a stop."""
        if bare[-1].isdigit():
            return Stop.EITHER
        dotted, plain = self._words.frequency(f"{bare}."), self._words.frequency(bare)
        is_plain_word = not dotted and len(bare) > _LONGEST_UNSEEN_ABBREVIATION and "." not in bare
        if len(bare) > 1 and (plain > _RARELY_DOTTED * dotted or is_plain_word):
            return Stop.EITHER if seems_abbreviation(self._analyzer, bare) else Stop.SENTENCES
        return Stop.WORDS
