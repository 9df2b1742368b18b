"""Finds sentence starts in running text, by the marks that end sentences in the training corpus."""

import unicodedata
from collections.abc import Sequence

import numpy as np

from purepos.counts import Counts

_CLOSING = ("Pe", "Pf")  # Unicode's categories of closing brackets and quotes


class Splitter:
    def __init__(self, counts: Counts) -> None:
        after, size = counts.after, len(counts.words)
        total = np.bincount(after.rows[:, 0], after.counts, size)
        final = np.bincount(after.rows[:, 0], after.counts * (after.rows[:, 2] == 0), size)
        words = (counts.words[word] for word in np.flatnonzero(2 * final > total).tolist())
        self._stops = frozenset(word for word in words if not any(map(str.isalnum, word)))

    def starts(self, words: Sequence[str]) -> list[int]:
        """The positions, other than 0, at which a sentence seems to start."""
        stops = self._stops
        found = []
        for at, word in enumerate(words, 1):
            if word in stops:
                while at < len(words) and unicodedata.category(words[at][0]) in _CLOSING:
                    at += 1
                if at < len(words) and words[at] not in stops and not _runs_on(words[at : at + 2]):
                    found.append(at)
        return sorted(set(found))


def _runs_on(words: Sequence[str]) -> bool:
    """As after the question mark of: Jössz? – kérdezte."""
    if words[0] in (",", ";", ":"):
        return True
    return (words[0] if words[0][0].isalnum() else words[-1])[0].islower()
