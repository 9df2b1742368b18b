"""How the words that the tagger sees lie among the Tokens of a Doc."""

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray
from spacy.attrs import IS_SPACE, ORTH, SENT_START, SPACY
from spacy.strings import get_string_id
from spacy.tokens import Doc

from purepos.model.form import Boundary, Column
from purepos.spellings.characters import INVISIBLE
from purepos.spellings.line_breaks import LINE_END_HYPHENS
from spacy_hunmorph.pipeline import multiwords
from spacy_hunmorph.pipeline.host_tokens import Hints
from spacy_hunmorph.pipeline.quick_docs import survey, word_rows

_COLUMNS = [ORTH, SENT_START, SPACY, IS_SPACE]
_INVISIBLE_CODES = np.array(sorted(map(get_string_id, INVISIBLE)), np.uint64).tobytes()


class Layout:
    """Holds a Doc's words, and what it says of their sentences.

    Whitespace is no word, nor is a lone invisible mark, and a Token like "du" is several.
    """

    def __init__(self, doc: Doc, hints: Hints | None = None) -> None:
        self.doc: Any = doc  # spaCy's stubs have the wrong type for arrays
        rows: Any = doc.to_array(_COLUMNS)
        self.rows: NDArray[np.uint64] = rows  # one for each word, with the columns of `Column`
        has_blank, self.is_open = survey(self.rows, _INVISIBLE_CODES)  # it is open if the Doc lacks any boundary
        self.positions: NDArray[np.intp] | None = None  # of each word's Token; None where they are one to one
        self.merged: dict[int, multiwords.Multiword] = {}  # the Tokens that hold several words, by their first word
        if (merged := doc.user_data and multiwords.merged_in(doc)) or has_blank:
            self._rearrange(doc, merged or {})
        if hints:
            self._follow(doc, hints)

    @property
    def orths(self) -> NDArray[np.uint64]:
        """Returns each word's hash. Like `marks` and `spaces`, it is a view of the rows."""
        return self.rows[:, Column.CODE]

    @property
    def marks(self) -> NDArray[np.int64]:
        """Returns a `Boundary` for each word."""
        return self.rows[:, Column.BOUNDARY].view(np.int64)

    @property
    def spaces(self) -> NDArray[np.uint64]:
        """Tells for each word whether a space follows it."""
        return self.rows[:, Column.SPACE_AFTER]

    def join_halves(self, is_one_word: Callable[[str], bool]) -> None:
        """Where a tokenizer has left a word broken at the end of a line in two, each half is tagged as the word."""
        if self.positions is None:
            return
        doc = self.doc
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
        self.marks[:] = np.where(self.marks == Boundary.UNDECIDED, guessed, self.marks)
        for position, word in hints.wholes.items():
            self.orths[positions.searchsorted(position)] = doc.vocab.strings.add(word)

    def _rearrange(self, doc: Doc, merged: dict[int, multiwords.Multiword]) -> None:
        codes = {at: [doc.vocab.strings.add(word.form) for word in token.words] for at, token in merged.items()}
        self.rows, self.positions = word_rows(self.rows, codes)
        self.merged = {int(self.positions.searchsorted(at)): token for at, token in merged.items()}

    def sentences(self, guessed: Iterable[int] = ()) -> Iterator[tuple[int, int]]:
        """Yields the start and the end of each sentence. A guessed start counts only where the Doc leaves it open."""
        starts = {0, len(self.marks), *np.flatnonzero(self.marks == Boundary.START).tolist()}
        return pairwise(sorted(starts.union(at for at in guessed if self.marks[at] == Boundary.UNDECIDED)))

    def boundaries(self) -> NDArray[np.uint64]:
        """Returns the Doc's SENT_START, with what is open taken from `marks`. Whitespace goes with the text before."""
        if self.positions is None:
            return np.ascontiguousarray(self.marks).view(np.uint64)
        old: Any = self.doc.to_array(SENT_START)
        old = old.view(np.int64)
        new = np.full(len(old), Boundary.INSIDE, np.int64)
        is_marked = np.diff(np.cumsum(old == Boundary.START)[self.positions], prepend=0) > 0
        new[self.positions[1:][((self.marks == Boundary.START) & ~is_marked)[1:]]] = new[0] = Boundary.START
        return np.where(old == Boundary.UNDECIDED, new, old).view(np.uint64)
