"""Splits a token into several words by a rule that may fit other tokens too.

One of the words is the host, and the others are clitics. Italian "considerarsi", which is "considerar" and "si", has
the rule "take -si off the end, and put the word si after the host". A token with no host, such as French "du" for "de"
and "le", has a rule for that token alone.
"""

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from purepos.spellings.characters import Alphabet
from purepos.tokens import normalise
from spacy_hunmorph.segmenter.split import Split, in_case_of, lowered


class SplitRule(NamedTuple):
    """A rule's strings are in lower case. Without a host, `ending` is the whole token."""

    front: str  # comes off the token
    ending: str
    before: tuple[str, ...]  # the words before the host
    tail: str  # goes onto the host
    after: tuple[str, ...]
    has_host: bool
    is_multiword: bool

    @classmethod
    def checked(cls, stored: Sequence[Any]) -> "SplitRule":
        """Returns the rule that a file holds, or raises ValueError."""
        front, ending, before, tail, after, has_host, is_multiword = stored
        words = [*before, *after]
        if set(map(type, (front, ending, tail, *words))) != {str} or not all(words) or len(words) + has_host < 2:
            raise ValueError("a rule for multiword tokens is malformed")
        return cls(front, ending, tuple(before), tail, tuple(after), bool(has_host), bool(is_multiword))

    def split(self, written: str, alphabet: Alphabet) -> Split | None:
        """Returns the words of a token that the rule fits, in its case. Words that spell it are its very pieces."""

        def standard(text: str) -> str:
            return text if text.isascii() else alphabet.folded(normalise(text))

        token = standard(written)
        host = token[len(self.front) : len(token) - len(self.ending)]
        words = [*self.before, *[host + self.tail] * self.has_host, *self.after]
        spelled = self.front + host * self.has_host + self.ending
        if lowered("".join(words)) == lowered(spelled) and len(spelled) == len(token):
            words = _pieces(written, words, standard)
        elif lowered(spelled) == lowered(token) and self.is_multiword:
            words = in_case_of(token, words)
        else:  # a rule fits whatever the digits are, and must not put its own in their place
            return None
        is_sound = all(word and word == word.strip() for word in words)
        return Split(tuple(words), self.is_multiword) if is_sound else None


def _pieces(written: str, words: list[str], standard: Callable[[str], str]) -> list[str]:
    """Cuts the written token into its words. Decomposed accents and invisible marks make a piece longer."""
    if len(written) == sum(map(len, words)):
        ends = list(accumulate(map(len, words)))
    else:
        end_of = {len(standard(written[:end])): end for end in range(1, len(written) + 1)}
        ends = [end_of.get(length, 0) for length in accumulate(map(len, words))]
    return [written[start:end] for start, end in pairwise([0, *ends])]
