"""How the words that the tagger sees lie among the Tokens of a Doc."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray
from spacy.attrs import IS_SPACE, ORTH, SENT_START, SPACY
from spacy.strings import get_string_id
from spacy.tokens import Doc

from purepos.model.form import Boundary
from purepos.spellings.characters import INVISIBLE
from purepos.spellings.line_breaks import LINE_END_HYPHENS
from spacy_hunmorph.pipeline import multiwords
from spacy_hunmorph.pipeline.host_tokens import Hints
from spacy_hunmorph.pipeline.quick_docs import mark_among


class Layout:
    """Holds a Doc's words, and what it says of their sentences.

    Whitespace is no word, nor is a lone invisible mark, and a Token like "du" is several.
    """

    def __init__(self, doc: Doc, hints: Hints | None = None) -> None:
        array: Any = doc.to_array([ORTH, SENT_START, SPACY, IS_SPACE])
        self.orths, marks, spaces, is_space = array.T
        mark_among(self.orths, _invisibles(), is_space)
        self.marks = marks.view(np.int64)  # a `Boundary` for each word
        self.spaces = spaces.astype(np.uint8)  # whether one follows it
        self.positions: NDArray[np.intp] | None = None  # of each word's Token; None where they are one to one
        self.merged: dict[int, multiwords.Multiword] = {}  # the Tokens that hold several words, by their first word
        self.is_open = np.count_nonzero(self.marks) < len(self.marks)  # whether the Doc lacks any boundary
        if (merged := multiwords.merged_in(doc)) or np.count_nonzero(is_space):
            self._rearrange(doc, is_space, merged)
        if hints:
            self._follow(doc, hints)

    def join_halves(self, doc: Doc, is_one_word: Callable[[str], bool]) -> None:
        """Where a tokenizer has left a word broken at the end of a line in two, each half is tagged as the word."""
        if self.positions is None:
            return
        for at in np.flatnonzero(np.diff(self.positions) == 2).tolist():
            before, after = self.positions[at : at + 2].tolist()
            if (head := doc[before].text)[-1] not in LINE_END_HYPHENS or "\n" not in doc[before + 1].text:
                continue
            is_apart = len(head) == 1 and at > 0 and not self.spaces[at - 1]  # the hyphen is a Token too
            if (is_apart or len(head) > 1) and is_one_word(form := doc[before - is_apart : after + 1].text):
                self.orths[[at - is_apart, at + 1]] = doc.vocab.strings.add(form)

    def _follow(self, doc: Doc, hints: Hints) -> None:
        positions = np.arange(len(doc)) if self.positions is None else self.positions
        guessed = np.full(len(self.marks), Boundary.INSIDE)
        guessed[positions.searchsorted(hints.sentence_starts)] = Boundary.START
        self.marks = np.where(self.marks == Boundary.UNDECIDED, guessed, self.marks)
        for position, word in hints.wholes.items():
            self.orths[positions.searchsorted(position)] = doc.vocab.strings.add(word)

    def _rearrange(self, doc: Doc, is_space: NDArray[np.uint64], merged: dict[int, multiwords.Multiword]) -> None:
        sizes = (is_space == 0).astype(np.intp)
        for position, token in merged.items():
            sizes[position] = len(token.words)
        self.positions = positions = np.repeat(np.arange(len(doc)), sizes)
        # A sentence may start with whitespace; the start then belongs to its first word.
        is_start = np.diff(np.cumsum(self.marks == Boundary.START)[positions], prepend=0) > 0
        self.marks = np.where(is_start, Boundary.START, self.marks[positions])
        self.spaces[:-1] |= is_space[1:] != 0
        self.orths, self.spaces = self.orths[positions], self.spaces[positions]
        for position, token in merged.items():
            first = int(positions.searchsorted(position))
            end = first + len(token.words)
            self.merged[first] = token
            self.orths[first:end] = np.array([doc.vocab.strings.add(word.form) for word in token.words], np.uint64)
            self.marks[first + 1 : end], self.spaces[first : end - 1] = Boundary.INSIDE, False

    def sentences(self, guessed: Iterable[int] = ()) -> Iterator[tuple[int, int]]:
        """Yields the start and the end of each sentence. A guessed start counts only where the Doc leaves it open."""
        starts = {0, len(self.marks), *np.flatnonzero(self.marks == Boundary.START).tolist()}
        return pairwise(sorted(starts.union(at for at in guessed if self.marks[at] == Boundary.UNDECIDED)))

    def boundaries(self, doc: Doc) -> NDArray[np.uint64]:
        """Returns the Doc's SENT_START, with what is open taken from `marks`. Whitespace goes with the text before."""
        if self.positions is None:
            return np.ascontiguousarray(self.marks).view(np.uint64)
        old: Any = doc.to_array(SENT_START)
        old = old.view(np.int64)
        new = np.full(len(doc), Boundary.INSIDE, np.int64)
        is_marked = np.diff(np.cumsum(old == Boundary.START)[self.positions], prepend=0) > 0
        new[self.positions[1:][((self.marks == Boundary.START) & ~is_marked)[1:]]] = new[0] = Boundary.START
        return np.where(old == Boundary.UNDECIDED, new, old).view(np.uint64)


@cache
def _invisibles() -> NDArray[np.uint64]:
    return np.sort(np.array(list(map(get_string_id, INVISIBLE)), np.uint64))
