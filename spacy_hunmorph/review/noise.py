"""Tells the sentences of a pool that are not its language: markup, code, tables and foreign text.

It needs no model. Marks and digits give away the first three. Foreign text has words that the dictionary lacks or,
where there is no dictionary, runs of letters that the rest of the pool lacks.
"""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache
from math import log, sqrt
from statistics import median

from purepos.tokens import Analyzer, normalise

LEAST_WORDY = 0.55  # the share of a sentence's characters that are in words
MOST_TECHNICAL = 0.04  # and of those that prose hardly has
LEAST_KNOWN = 0.6  # the share of its words that the dictionary knows, against the pool's median
MOST_STRANGE = 4  # median deviations
LEAST_POOL = 30  # sentences, for the pool's letters to say anything
LEAST_WORDS = 3

_technical = re.compile(r"[<>{}|=\\^~]|(?<!&)#|__|& ?[a-z]+ ?;|\( ?\)|\[ ?\[|\] ?\]|\* ?\*|://|\) ?;$").findall
_not_in_words = re.compile(r"[\d!#-&(-/:-@\[-_{-~]").findall


def noisy(pool: Sequence[Sequence[str]], analyzer: Analyzer | None) -> list[bool]:
    """Tells for each sentence whether it is noise."""
    verdicts = list(map(_is_no_prose, pool))
    prose = {at: words for at in range(len(pool)) if not verdicts[at] and len(words := _plain(pool[at])) >= LEAST_WORDS}
    if prose:
        texts = list(prose.values())
        foreign = _unknown(texts, analyzer) if analyzer else None
        for at, is_foreign in zip(prose, _strange(texts) if foreign is None else foreign, strict=True):
            verdicts[at] = is_foreign
    return verdicts


def _is_no_prose(words: Sequence[str]) -> bool:
    text = " ".join(words)
    size = len(text) - text.count(" ")
    technical = len(_technical(text))
    is_wordy = size - len(_not_in_words(text)) >= LEAST_WORDY * size and any(map(str.isalpha, text))
    return not is_wordy or technical > 3 or technical > MOST_TECHNICAL * size


def _plain(words: Sequence[str]) -> list[str]:
    """Returns the words that tell a language. Names do not, unless there is little else."""
    spelled = [word for word in words if word[:1].isalpha() and len(word) > 1]
    lower = [word for word in spelled if not word[0].isupper()]
    return lower if len(lower) >= LEAST_WORDS else spelled


def _unknown(texts: list[list[str]], analyzer: Analyzer) -> list[bool] | None:
    """Tells which texts have too many unknown words. Returns None if the analyzer knows too little to judge."""
    is_known = cache(lambda word: bool(list(analyzer(normalise(word)))))
    shares = [sum(map(_weight, filter(is_known, words))) / sum(map(_weight, words)) for words in texts]
    usual = sorted(shares)[3 * len(shares) // 4]  # not the median, as half of a scraped pool may be foreign
    return [share < LEAST_KNOWN * usual for share in shares] if usual > 0.6 else None


def _weight(word: str) -> int:
    """A short word may be known by chance, and a long one unknown for being a compound."""
    return min(len(word), 6)


def _strange(texts: list[list[str]]) -> list[bool]:
    if len(texts) < LEAST_POOL:
        return [False] * len(texts)
    surprise, sizes = _surprise({word.lower() for words in texts for word in words}), [len("".join(t)) for t in texts]
    means = [sum(surprise(word.lower()) for word in words) / size for words, size in zip(texts, sizes, strict=True)]
    usual = median(means)
    deviations = [(mean - usual) * sqrt(min(size, 60)) for mean, size in zip(means, sizes, strict=True)]
    limit = MOST_STRANGE * median(map(abs, deviations))
    return [deviation > limit for deviation in deviations]


def _surprise(vocabulary: set[str]) -> Callable[[str], float]:
    """Returns a word's surprisal, by a model of each letter after two others that leaves the word's counts out."""

    def runs(word: str) -> list[str]:
        return [f"  {word} "[at : at + 3] for at in range(len(word) + 1)]

    counts = Counter(run for word in vocabulary for run in runs(word))
    contexts = Counter(run[:2] for run in counts.elements())
    return cache(lambda word: -sum(log((counts[run] - 0.9) / (contexts[run[:2]] + 3)) for run in runs(word)))
