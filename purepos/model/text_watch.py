"""Notices a text that is not like the model's, such as French for a Hungarian model. Its labels would be nonsense.

A word is strange if neither the corpus nor the dictionary knows it. Words with capitals don't count, as they may be
names. The watch adds up by how many the strange words exceed what the language's own texts may have, and each ordinary
text takes that sum back towards zero. So short texts add up, and a stray one is forgotten.
"""

import warnings
from collections.abc import Callable
from math import sqrt

from purepos.model.model import Model
from purepos.spellings.characters import script_of

NOTICE_START = "the text seems"

_LEAST_ALLOWED = 0.45  # the share of strange words in the language's own texts, if the model knew all of its corpus's
_LEAST_EXCESS, _MOST_EXCESS = 3.5, 20  # words
_LEAST_STRANGE, _LEAST_FOREIGN, _LEAST_LETTERS = 7, 3, 12  # distinct words; in another script; and their letters
_LEAST_CORPUS = 2000  # tokens, below which any text is strange
_SHOWN = 3


def _warn(notice: str) -> None:
    warnings.warn(notice, stacklevel=2)


class TextWatch:
    """It reports once. Threads may share it, since a count that they lose only delays the notice."""

    def __init__(self) -> None:
        self.report: Callable[[str], None] = _warn
        self.is_done = False
        self.start_over()

    def start_over(self) -> None:
        """Forgets the texts so far, as for a new file."""
        self._excess, self._ordinary, self._is_all_foreign = 0.0, 0, True
        self._strange: dict[str, None] = {}

    def hear(self, model: Model, count: int, strange: list[str]) -> None:
        """Takes in a text that has `count` words without capitals, of which these are strange."""
        if self.is_done or not count or not (strange or self._excess):
            self._ordinary += count
            return
        excess = self._excess + len(strange) - _LEAST_ALLOWED * count
        is_foreign = len(strange) == count and not any(map(model.alphabet.has_script_of, strange))
        if excess > 0 and not is_foreign:  # only now is the model's own share worth working out
            share = model.strange_share if model.ledger.token_count > _LEAST_CORPUS else 1
            excess -= (1 - _LEAST_ALLOWED) * share * count
        if excess <= 0:
            self._excess, self._ordinary, self._is_all_foreign, self._strange = 0, self._ordinary + count, True, {}
            return
        self._excess, self._is_all_foreign = excess, self._is_all_foreign and is_foreign
        self._strange = dict.fromkeys([*self._strange, *strange][-100:])
        # The more ordinary text there has been, the likelier it is that this is only a quotation.
        trust = sqrt(self._ordinary) / 8
        words = list(self._strange)
        if self._is_all_foreign:
            is_sure = excess > min(trust, _MOST_EXCESS) and len(words) >= _LEAST_FOREIGN
            is_sure = is_sure and sum(map(len, words)) >= _LEAST_LETTERS
        else:
            is_sure = excess > min(_LEAST_EXCESS + trust, _MOST_EXCESS) and len(words) >= _LEAST_STRANGE
        if is_sure:
            self.is_done = True
            self.report(_notice(model, words))


def _notice(model: Model, strange: list[str]) -> str:
    foreign = [word for word in strange if not model.alphabet.has_script_of(word)]
    if 2 * len(foreign) > len(strange):
        kind, strange = f"another script ({script_of(foreign[0][0])})", foreign
    else:
        kind = "another language or spelling"
    shown = ", ".join(repr(word[:30]) for word in strange[:_SHOWN])
    return f"{NOTICE_START} to be in {kind} than the model's, which does not know {shown}, so its labels will be wrong"
