"""A model as raw counts. Learning is addition, forgetting is subtraction, and two models merge by addition."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from copy import copy
from hashlib import blake2b
from typing import Any

import numpy as np
from numpy.typing import NDArray

from purepos.edits import NO_EDIT, Edit
from purepos.options import Options
from purepos.tally import Names, Tally
from purepos.tokens import Tag

BOUNDARY: Tag = (None, "", None)  # before and after each sentence; no real tag has an empty XPOS
MAX_TAGS = 65_000  # the decoder keeps a tag in 16 bits

# Number 0 of each kind of name stands for "none".
FIRST_NAMES: dict[str, Any] = {
    "words": "",
    "lemmas": "",
    "tags": BOUNDARY,
    "edits": NO_EDIT,
    "signatures": (),
}


def layout(options: Options) -> dict[str, tuple[str | None, ...]]:
    """Each tally's columns, by the names that their numbers stand for."""
    return {
        # The last column says whether the word was capitalised at the start of a sentence.
        "lexicon": ("words", "tags", "lemmas", "edits", None),
        # The part of it that is newer than the rescorer.
        "recent": ("words", "tags", "lemmas", "edits", None),
        "ngrams": ("tags",) * (options.tag_order + 1),
        # A word, its tag, and its neighbours' tags from the nearest on.
        "before": ("words", "tags") + ("tags",) * max(1, options.emission_order - 1),
        "after": ("words", "tags", "tags"),
        # Hashes of the words and of the whole, which tell whether a sentence was learned and cannot bring it back.
        "sentences": (None, None),
        # What the analyzer said: a word, the candidate's place, its features and its lemma.
        "analyses": ("words", None, "signatures", "lemmas"),
    }


def fingerprint(parts: Iterable[str]) -> int:
    text = "\0".join(parts).encode(errors="surrogatepass")
    return int.from_bytes(blake2b(text, digest_size=4).digest(), "big") >> 1


class Counts:
    """Never changed once built. Sums share their names with the first operand, to which names are only added."""

    words: Names[str]
    lemmas: Names[str]
    tags: Names[Tag]
    edits: Names[Edit]
    signatures: Names[tuple[str, ...]]
    lexicon: Tally
    recent: Tally
    ngrams: Tally
    before: Tally
    after: Tally
    sentences: Tally
    analyses: Tally

    def __init__(self, options: Options) -> None:
        self.layout = layout(options)
        for name, first in FIRST_NAMES.items():
            setattr(self, name, Names([first]))
        for name, columns in self.layout.items():
            setattr(self, name, Tally.empty(len(columns)))

    def plus(self, other: "Counts", sign: int = 1) -> "Counts":
        if len(self.tags) + len(other.tags) > MAX_TAGS and len({*self.tags, *other.tags}) > MAX_TAGS:
            raise ValueError(f"a model holds at most {MAX_TAGS:,} tags; is the tag in the right column?")
        numbers = {name: getattr(self, name).numbers(getattr(other, name).values) for name in FIRST_NAMES}
        total = copy(self)
        for name, columns in self.layout.items():
            added = getattr(other, name).renumbered([numbers.get(column or "") for column in columns])
            if name == "analyses":  # facts, not counts: a word has them once
                added = added.where(~self.analysed()[added.rows[:, 0]] & (sign > 0))
            if len(added):
                setattr(total, name, getattr(self, name).plus(added, sign))
        if sign < 0:
            total.recent = total.recent.where(total.recent.counts > 0)
            if any((getattr(total, name).counts < 0).any() for name in self.layout):
                raise ValueError("cannot forget a sentence that was not learned")
            total.analyses = total.analyses.where(total.present()[total.analyses.rows[:, 0]])
        return total

    def without_analyses(self) -> "Counts":
        result = copy(self)
        result.analyses = Tally.empty(len(self.layout["analyses"]))
        return result

    def with_recent(self, recent: Tally | None) -> "Counts":
        result = copy(self)
        result.recent = Tally.empty(len(self.layout["recent"])) if recent is None else recent
        return result

    def present(self) -> NDArray[np.bool_]:
        """By word, whether it has any count."""
        return np.bincount(self.lexicon.rows[:, 0], minlength=len(self.words)) > 0

    def analysed(self) -> NDArray[np.bool_]:
        return np.bincount(self.analyses.rows[:, 0], minlength=len(self.words)) > 0

    def has_sentence(self, words: int, whole: int | None = None) -> bool:
        rows = self.sentences.rows
        start, end = bisect_left(rows[:, 0], words), bisect_right(rows[:, 0], words)
        return start < end if whole is None else whole in rows[start:end, 1]

    def canonical(self) -> "Counts":
        """The same counts with names sorted and unused ones dropped, whatever order they were learned in."""
        result = copy(self)
        numbers = {}
        for name in FIRST_NAMES:
            values = getattr(self, name).values
            is_used = np.zeros(len(values), bool)
            for tally, columns in self.layout.items():
                for at in (at for at, column in enumerate(columns) if column == name):
                    is_used[getattr(self, tally).rows[:, at]] = True
            used = (np.flatnonzero(is_used[1:]) + 1).tolist()
            # By ending, which is the order that the guessers want and that compresses best.
            key = _backwards if name in ("words", "lemmas") else repr
            order = [0, *(number for _, number in sorted((key(values[number]), number) for number in used))]
            numbers[name] = np.zeros(len(values), np.int32)
            numbers[name][order] = np.arange(len(order))
            setattr(result, name, Names(map(values.__getitem__, order)))
        for name, columns in self.layout.items():
            setattr(result, name, getattr(self, name).renumbered([numbers.get(c or "") for c in columns]))
        return result


def _backwards(word: str) -> str:
    return f"{word.lower()[::-1]}\0{word}"
