"""How a token is split into several words, as a rule that may fit other tokens too.

One of the words is the host, and the others are clitics. Italian "considerarsi", which is "considerar" and "si", gives
the rule "take -si off the end, and put the word si after the host". A token with no host, such as French "du" for "de"
and "le", gives a rule for that token alone.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from purepos.support.letters import shared_length
from purepos.tokens import normalise
from spacy_hunmorph.segmenter.split import Split, folded, in_case_of

LONGEST_AFFIX = 30
_SHORTEST_CHANGED_HOST = 3  # letters that a host must share with a token that its words do not spell


class SplitRule(NamedTuple):
    """All in lower case. Without a host, `ending` is the whole token."""

    front: str  # comes off the token
    ending: str
    before: tuple[str, ...]  # the words before the host
    tail: str  # goes onto the host
    after: tuple[str, ...]
    has_host: bool
    is_multiword: bool

    def split(self, written: str, standard: Callable[[str], str] = normalise) -> Split | None:
        """The words of a token that the rule fits, in the token's case. Words that spell it are its very pieces."""
        token = standard(written)
        host = token[len(self.front) : len(token) - len(self.ending)]
        words = [*self.before, *[host + self.tail] * self.has_host, *self.after]
        own = self.front + host * self.has_host + self.ending
        if folded("".join(words)) == folded(own) and len(own) == len(token):
            words = _pieces(written, words, standard)
        elif folded(own) == folded(token) and self.is_multiword:
            words = in_case_of(token, words)
        else:  # a rule fits whatever the digits are, and must not put its own in their place
            return None
        is_sound = all(word and word == word.strip() for word in words)
        return Split(tuple(words), self.is_multiword) if is_sound else None


def _pieces(written: str, words: list[str], standard: Callable[[str], str]) -> list[str]:
    """Decomposed accents and invisible marks make a written piece longer than its word."""
    if len(written) == sum(map(len, words)):
        ends = list(accumulate(map(len, words)))
    else:
        end_of = {len(standard(written[:end])): end for end in range(1, len(written) + 1)}
        ends = [end_of.get(length, 0) for length in accumulate(map(len, words))]
    return [written[start:end] for start, end in pairwise([0, *ends])]


def rules_of(splits: Iterable[tuple[str, Split]]) -> dict[tuple[str, Split], SplitRule]:
    """The rule of each token. Its host is the word that is part of the fewest distinct tokens."""
    distinct = {(token, split): tuple(map(folded, split.words)) for token, split in splits}
    spread = Counter(word for words in set(distinct.values()) for word in words)
    return {
        (token, split): _rule(folded(token), words, spread, split.is_multiword)
        for (token, split), words in distinct.items()
        if all(len(word) <= LONGEST_AFFIX for word in words)
    }


def _rule(token: str, words: Sequence[str], spread: Counter[str], is_multiword: bool) -> SplitRule:
    at = min(range(len(words)), key=lambda at: (spread[words[at]], -len(words[at])))
    host, before, after = words[at], tuple(words[:at]), tuple(words[at + 1 :])
    is_spelled = "".join(words) == token
    start = len("".join(before)) if is_spelled or not before else token.find(host[:_SHORTEST_CHANGED_HOST], 1)
    kept = shared_length(token[start:], host) if start >= 0 else 0
    if is_spelled or (kept >= _SHORTEST_CHANGED_HOST and kept < len(token)):
        return SplitRule(token[:start], token[start + kept :], before, host[kept:], after, True, is_multiword)
    return SplitRule("", token, (), "", tuple(words), False, is_multiword)
